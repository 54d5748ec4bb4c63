package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Instants;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Decides whether a recording's state of charge is in percent, a fraction, or millionths. */
final class SocScale {
    private static final int SHORT_BATCH = 60;
    private static final long RECENT_MICROS = 3600 * Instants.MICROS_PER_SECOND;

    private final Battery battery;
    private final Recording recording;
    private final SampleHistory history;
    private final Magnitudes soc;
    private final @Nullable Boolean wasFraction;

    /** {@code wasFraction} is what the battery's earlier uploads showed, if they showed it. */
    SocScale(
            Battery battery,
            Recording recording,
            SampleHistory history,
            Magnitudes soc,
            @Nullable Boolean wasFraction) {
        this.battery = battery;
        this.recording = recording;
        this.history = history;
        this.soc = soc;
        this.wasFraction = wasFraction;
    }

    /** Sets the rescaling, and returns whether the logger is now known to write fractions. */
    @Nullable
    Boolean judge(Plausibility plausibility, Notes notes) {
        long small = soc.count(value -> value <= 1.005);
        long large = soc.count(value -> value > 1.005 && value <= 100);
        if (2 * soc.count(value -> value > 1e4 && value <= 1e6) > soc.size()) {
            plausibility.socIsPartsPerMillion();
        } else if (large > small / 100) {
            return false;
        } else if (small > 0 && isFraction(notes)) {
            plausibility.socIsFraction();
            return true;
        }
        return wasFraction;
    }

    /** Values up to 1 are fractions, or the percentages of a pack that is running out. */
    private boolean isFraction(Notes notes) {
        if (Boolean.TRUE.equals(wasFraction)) {
            return true;
        }
        double given = soc.quantile(0.5);
        double stored = storedSocNearby();
        if (!Double.isNaN(stored)) {
            return Math.abs(100 * given - stored) < Math.abs(given - stored);
        }
        boolean expectsPercent = wasFraction != null
                || recording.table().columns().header(Field.SOC).equals(Field.SOC.key());
        boolean onlyTenths = soc.count(value -> Math.rint(10 * value) / 10 != value) == 0;
        if (soc.count(value -> value < 1) > 0 && !(expectsPercent && onlyTenths && soc.size() <= SHORT_BATCH)) {
            return true;
        }
        notes.warn(
                "percent-assumed",
                "The state of charge is at most 1 throughout, and was taken as percent. If it is a"
                        + " fraction, add ' (fraction)' to its header, as in 'soc (fraction)'.");
        return false;
    }

    /** The stored state of charge in the hour before the recording, else during or just after it; NaN if none. */
    private double storedSocNearby() {
        if (!recording.table().timeline().hasClock()) {
            return Double.NaN;
        }
        long start = recording.firstMicros();
        double[] before = history.before(battery, start + 1)
                .between(start - RECENT_MICROS, start)
                .numbers(Channel.SOC_PERCENT);
        return Arrays.stream(before)
                .filter(Double::isFinite)
                .reduce((earlier, later) -> later)
                .orElseGet(() -> {
                    Iterator<Samples> after = history.scan(battery, new Span(start, start + RECENT_MICROS))
                            .iterator();
                    double[] soc = (after.hasNext() ? after.next() : Samples.EMPTY).numbers(Channel.SOC_PERCENT);
                    return Arrays.stream(soc)
                            .filter(Double::isFinite)
                            .findFirst()
                            .orElse(Double.NaN);
                });
    }
}
