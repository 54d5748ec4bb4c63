package dev.packsight.health.assessment;

import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Source;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The latest capacity from readings that come with no interval: uploaded ones, or full discharges. Their own scatter
 * around a robust line gives it one. Capacities are taken as logarithms, so that errors are shares.
 */
final class ReadingSeries {

    private static final int TREND_READINGS = 7;
    private static final int LEAST_FOR_TREND = 5;
    private static final int NOISE_READINGS = 20;

    /** The standard deviation of one reading, until the series shows its own; worth two readings. */
    private static final double ASSUMED_NOISE = 0.01;

    private static final double CALIBRATION_ERROR = 0.005;
    private static final double UNUSUAL_DEVIATIONS = 4;
    private static final double UNUSUAL_SHARE = 0.03;

    /** A step off the trend is real if the reading before lies within this share of it. */
    private static final double CONFIRMING_SHARE = 1.0 / 3;

    /** A discharge this far off the trend was cut short or did not start from full. */
    private static final double FAULTY_DISCHARGE_SHARE = 0.15;

    private static final List<Function<Position, @Nullable Double>> AXES = List.of(
            position -> position.cycle() == null ? null : position.cycle().doubleValue(),
            position ->
                    position.time() == null ? null : (double) position.time().getEpochSecond(),
            Position::ageDays,
            Position::equivalentFullCycles,
            Position::odometerKm);

    private final List<Checkup> readings;
    private final double[] places;
    private final double[] logs;

    /** The check-ups are of one source, in order, and at least one. */
    ReadingSeries(List<Checkup> checkups) {
        readings = checkups.subList(Math.max(0, checkups.size() - NOISE_READINGS), checkups.size());
        logs = readings.stream()
                .mapToDouble(reading -> Math.log(reading.capacityAh()))
                .toArray();
        places = AXES.stream()
                .map(axis -> readings.stream()
                        .mapToDouble(reading -> Objects.requireNonNullElse(axis.apply(reading.position()), Double.NaN))
                        .toArray())
                .filter(axis -> IntStream.range(1, axis.length).allMatch(index -> axis[index] > axis[index - 1]))
                .findFirst()
                .orElseGet(
                        () -> IntStream.range(0, logs.length).asDoubleStream().toArray());
    }

    Finding finding() {
        double last = logs[logs.length - 1];
        double noise = noise();
        if (logs.length < LEAST_FOR_TREND) {
            return new Finding(around(last, noise), evidence(1), List.of());
        }
        int used = Math.min(TREND_READINGS, logs.length);
        double trend = trend(logs.length - used);
        double surprise = Math.abs(last - trend);
        if (surprise <= Math.max(UNUSUAL_SHARE, UNUSUAL_DEVIATIONS * noise)) {
            // The line evens out noise, but may not pull further than noise can explain: the curve may have bent.
            double pull = Math.max(-noise, Math.min(noise, (trend - last) / 2));
            return new Finding(around(last + pull, 0.75 * noise), evidence(used), List.of());
        }
        boolean isFaulty = latest().source() == Source.DISCHARGE && surprise > FAULTY_DISCHARGE_SHARE;
        if (!isFaulty && Math.abs(last - logs[logs.length - 2]) < CONFIRMING_SHARE * surprise) {
            return new Finding(around(last, noise), evidence(used), List.of());
        }
        Estimate either = new Estimate(
                Math.exp(isFaulty ? trend : last),
                around(Math.min(last, trend), noise).low(),
                around(Math.max(last, trend), noise).high());
        return new Finding(
                either,
                evidence(used),
                List.of(new Warning(
                        "unusual-checkup",
                        String.format(
                                Locale.ROOT,
                                "The latest check-up gives %.4g Ah, and those before it lead to %.4g Ah. The interval holds both; another check-up will settle it.",
                                Math.exp(last),
                                Math.exp(trend)))));
    }

    private static Estimate around(double log, double noise) {
        return Estimate.ofNormal(log, Math.hypot(noise, CALIBRATION_ERROR)).map(Math::exp);
    }

    /** From how far each reading lies off the line through its neighbours (Gasser, Sroka and Jennen-Steinmetz). */
    private double noise() {
        double[] misses = IntStream.range(1, logs.length - 1)
                .mapToDouble(index -> {
                    double share = (places[index] - places[index - 1]) / (places[index + 1] - places[index - 1]);
                    double between = (1 - share) * logs[index - 1] + share * logs[index + 1];
                    return Math.abs(logs[index] - between) / Math.sqrt(1 + share * share + (1 - share) * (1 - share));
                })
                .toArray();
        if (misses.length < LEAST_FOR_TREND - 2) {
            return ASSUMED_NOISE;
        }
        double deviation = Quantiles.robustDeviation(Arrays.stream(misses));
        return Math.sqrt(
                (2 * ASSUMED_NOISE * ASSUMED_NOISE + misses.length * deviation * deviation) / (2 + misses.length));
    }

    /** The Theil-Sen line through the readings from one on, at the last. */
    private double trend(int first) {
        int end = logs.length;
        double slope = Quantiles.median(IntStream.range(first, end)
                .mapToObj(from -> IntStream.range(from + 1, end)
                        .mapToDouble(to -> (logs[to] - logs[from]) / (places[to] - places[from])))
                .flatMapToDouble(slopes -> slopes));
        return Quantiles.median(IntStream.range(first, end)
                .mapToDouble(index -> logs[index] + slope * (places[end - 1] - places[index])));
    }

    private Evidence evidence(int count) {
        Checkup last = latest();
        String kind = last.source() == Source.UPLOADED ? "uploaded reading" : "full discharge";
        return new Evidence(
                last.source(),
                count,
                readings.get(readings.size() - count).position().time(),
                last.position().time(),
                last.position().cycle(),
                count == 1
                        ? "The latest %s, taken to be good to about 1%%.".formatted(kind)
                        : "The latest %s, weighed against the trend and scatter of the last %d."
                                .formatted(kind, count));
    }

    private Checkup latest() {
        return readings.get(readings.size() - 1);
    }
}
