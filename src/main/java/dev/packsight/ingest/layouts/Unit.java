package dev.packsight.ingest.layouts;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.ingest.files.Numbers;
import org.apiguardian.api.API;

/**
 * A unit, and how it converts: (value + offset) * factor is in the channel's own.
 *
 * @param label how it is written in a receipt
 */
public record Unit(String label, double factor, double offset) {
    static final Unit NONE = new Unit("", 1, 0);

    public boolean converts() {
        return factor != 1 || offset != 0;
    }

    public double convert(double value) {
        if (offset != 0) {
            // A sum near zero keeps the noise of its larger terms, which rounding by digits would not remove.
            return Math.rint((value + offset) * factor * 1e6) / 1e6 + 0.0;
        }
        return factor == 1 ? value : Numbers.tidy(value * factor);
    }

    /** A value that was converted from another unit, as it is if it was in this one. */
    @API(status = INTERNAL)
    public double insteadOf(Unit taken, double value) {
        return convert(taken.converts() ? Numbers.tidy(value / taken.factor - taken.offset) : value);
    }
}
