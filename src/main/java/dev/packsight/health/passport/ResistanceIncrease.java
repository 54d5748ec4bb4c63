package dev.packsight.health.passport;

import dev.packsight.catalog.Battery;
import dev.packsight.history.checkups.FieldMeasurements;
import dev.packsight.history.checkups.Resistance;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Segment;
import dev.packsight.numerics.Estimate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The passport's growth of internal resistance: the last fifth of a recording against its first. */
final class ResistanceIncrease {
    /** Resistance depends on both, so only like readings are compared. */
    private static final double LIKE_TEMPERATURE_C = 5;

    private static final double LIKE_STEP_RATIO = 1.5;

    private ResistanceIncrease() {}

    static @Nullable PassportValue of(FieldMeasurements field, Battery battery, List<Segment> recorded) {
        Instant start = recorded.get(0).start();
        Instant end = recorded.get(recorded.size() - 1).end();
        Duration fifth = Duration.between(start, end).dividedBy(5);
        Resistance first = field.resistance(
                        battery,
                        Span.of(
                                start,
                                start.plus(fifth.compareTo(Passports.STILL_NEW) < 0 ? fifth : Passports.STILL_NEW)))
                .orElse(null);
        Resistance last =
                field.resistance(battery, Span.of(end.minus(fifth), end)).orElse(null);
        if (first == null || last == null || !areAlike(first, last)) {
            return null;
        }
        double deviation = Math.hypot(logWidth(first.milliohm()), logWidth(last.milliohm())) / (2 * Estimate.Z_90);
        Estimate increase = Estimate.ofNormal(
                        Math.log(last.milliohm().value() / first.milliohm().value()), deviation)
                .map(log -> 100 * Math.expm1(log));
        return PassportValue.of("internalResistanceIncrease", increase, end);
    }

    private static boolean areAlike(Resistance first, Resistance last) {
        return Math.abs(Math.log(first.stepS() / last.stepS())) <= Math.log(LIKE_STEP_RATIO)
                && (first.temperatureC() == null
                        || last.temperatureC() == null
                        || Math.abs(first.temperatureC() - last.temperatureC()) <= LIKE_TEMPERATURE_C);
    }

    private static double logWidth(Estimate estimate) {
        return Math.log(estimate.high() / estimate.low());
    }
}
