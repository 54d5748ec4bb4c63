package dev.packsight.ingest.samples;

import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.platform.Instants;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks a recording's current and its counters against each other, and against the rated capacity. */
final class CounterScale {
    private static final double DOUBTFUL_RATIO = 5;
    private static final long HOUR_MICROS = 3600 * Instants.MICROS_PER_SECOND;
    private static final List<Field> COUNTERS =
            List.of(Field.CHARGE_COUNTER, Field.DISCHARGE_COUNTER, Field.COUNTER, Field.NET_COUNTER);

    private final double ratedAh;
    private final Recording recording;
    private final ScannedTable table;
    private final Function<Field, Magnitudes> sizes;

    CounterScale(double ratedAh, Recording recording, Function<Field, Magnitudes> sizes) {
        this.ratedAh = ratedAh;
        this.recording = recording;
        table = recording.table();
        this.sizes = sizes;
    }

    /** Where counter and current differ a thousandfold, the rated capacity tells which of the two is wrong. */
    void judge(Evidence evidence, Plausibility plausibility, Notes notes) {
        double ratio = evidence.counterRatio();
        double largest = COUNTERS.stream()
                .filter(table::has)
                .mapToDouble(field -> sizes.apply(field).quantile(0.99))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        boolean saysMilli = COUNTERS.stream().anyMatch(this::saysMilli);
        double rate = sizes.apply(Field.CURRENT).quantile(0.9) / ratedAh;
        if (isAboutAThousand(ratio) && saysMilli(Field.CURRENT) && rate < 0.01 && largest < 100 * ratedAh) {
            plausibility.rescale(Field.CURRENT, 1e3, "the counters rise a thousand times as fast");
        } else if (isAboutAThousand(1 / ratio) && !saysMilli && rate > 10) {
            plausibility.rescale(Field.CURRENT, 1e-3, "the counters rise a thousand times as slowly");
        } else if (isAboutAThousand(ratio) || isAboutAThousand(1 / ratio)) {
            COUNTERS.forEach(
                    field -> plausibility.rescale(field, ratio > 1 ? 1e-3 : 1e3, "the current moves another charge"));
        } else if (saysMilli(Field.CURRENT)
                && rate < 0.005
                && table.columns().layout().currentSign() == null
                && spansItsVoltage()) {
            String why = "a battery of " + ratedAh + " Ah does not run down on so little";
            Stream.concat(Stream.of(Field.CURRENT), COUNTERS.stream())
                    .forEach(field -> plausibility.rescale(field, 1e3, why));
        } else if (!table.has(Field.CURRENT) && saysMilli && isAboutAThousand(ratedAh / largest)) {
            COUNTERS.forEach(field -> plausibility.rescale(field, 1e3, "the type's capacity is " + ratedAh + " Ah"));
        } else if (ratio > DOUBTFUL_RATIO || ratio < 1 / DOUBTFUL_RATIO) {
            notes.warn(
                    "counter-doubtful",
                    String.format(
                            Locale.ROOT,
                            "The counters rise %.3g times as fast as the current explains, and Ah follow the counters. Check the units of the time, the current and the counters.",
                            ratio));
        } else if (Double.isNaN(largest) && evidence.passedAh() > 0.02 * ratedAh) {
            plausibility.blankCounters();
        }
    }

    /** Whether the voltage moves as in a real discharge, within hours. */
    private boolean spansItsVoltage() {
        Magnitudes voltage = sizes.apply(Field.VOLTAGE);
        double hours = (double) (recording.lastMicros() - recording.firstMicros()) / HOUR_MICROS;
        return voltage.quantile(0.95) > 1.1 * voltage.quantile(0.05)
                && sizes.apply(Field.CURRENT).quantile(0.9) * hours < 0.02 * ratedAh;
    }

    private boolean saysMilli(Field field) {
        return table.columns()
                .find(field)
                .filter(column -> column.unit().factor() == 1e-3)
                .isPresent();
    }

    private static boolean isAboutAThousand(double ratio) {
        return ratio > 500 && ratio < 2000;
    }
}
