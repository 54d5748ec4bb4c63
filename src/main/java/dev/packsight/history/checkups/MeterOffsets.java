package dev.packsight.history.checkups;

import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.jspecify.annotations.Nullable;

/**
 * Tells a charger's losses from a pack's ageing, by a Kalman filter over one battery's charges:
 *
 * <pre>ln(capacity shown by charge i) = level(tᵢ) + Σ offsets of its assumptions + scatter</pre>
 *
 * The level moves slowly, along a trend, and the offsets not at all. A step that comes with another charger thus goes to
 * that charger's offset. A charge counted by its current has no offsets, and so calibrates the others.
 */
final class MeterOffsets {
    private static final int LEVEL = 0;
    private static final int TREND = 1;

    /** The work grows with the square. Chargers beyond it are rare ones, and count as scatter. */
    private static final int MOST_STATES = 48;

    /** A random walk's variance in a year: 0.3% in a month, as in {@link ChargePool}. */
    private static final double LEVEL_VARIANCE_PER_YEAR = 12 * 0.003 * 0.003;

    private static final double TREND_DEVIATION_PER_YEAR = 0.03;
    private static final double TREND_VARIANCE_PER_YEAR = 0.01 * 0.01;

    /** Between charges, with the unevenness of the SoC scale; as a share and as points of SoC. */
    private static final double SCATTER = 0.015;

    private static final double SCATTER_POINTS = 0.5;
    private static final double OUTLIER_DEVIATIONS = 2.5;

    private final Map<String, Integer> states = new HashMap<>();
    private final double[] mean;
    private final double[][] covariance;
    private @Nullable Instant now;

    /**
     * The charges are in order. A charger may be far lossier than is usual, so an offset that turns out larger than its
     * deviation is given that size in a second run, as under a prior with heavy tails.
     */
    static MeterOffsets of(List<MeteredCharge> charges) {
        MeterOffsets first = new MeterOffsets(charges, MeteredCharge.Assumption::deviation);
        return new MeterOffsets(
                charges,
                assumption -> Math.max(
                        assumption.deviation(),
                        Math.abs(first.mean[Objects.requireNonNull(first.states.get(assumption.name()))])));
    }

    private MeterOffsets(List<MeteredCharge> charges, ToDoubleFunction<MeteredCharge.Assumption> deviation) {
        Map<MeteredCharge.Assumption, Long> uses = charges.stream()
                .flatMap(charge -> charge.assumptions().stream())
                .map(assumption -> new MeteredCharge.Assumption(assumption.name(), assumption.deviation()))
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()));
        List<MeteredCharge.Assumption> kept = uses.keySet().stream()
                .sorted(Comparator.comparing((MeteredCharge.Assumption assumption) ->
                                assumption.name().startsWith("charger "))
                        .thenComparing(assumption -> -uses.getOrDefault(assumption, 0L)))
                .limit(MOST_STATES)
                .toList();
        int size = kept.size() + 2;
        mean = new double[size];
        covariance = new double[size][size];
        mean[LEVEL] = Quantiles.median(
                charges.subList(0, Math.min(5, charges.size())),
                charge -> Math.log(charge.count().capacityAh()));
        covariance[LEVEL][LEVEL] = 1;
        covariance[TREND][TREND] = square(TREND_DEVIATION_PER_YEAR);
        for (MeteredCharge.Assumption assumption : kept) {
            int state = states.size() + 2;
            states.put(assumption.name(), state);
            covariance[state][state] = square(deviation.applyAsDouble(assumption));
        }
        for (MeteredCharge charge : charges) {
            predict(charge.end());
            update(charge);
        }
    }

    /** The charge's count without the offsets that all of the charges show it to have. */
    ChargeCount corrected(MeteredCharge charge) {
        ChargeCount count = charge.count();
        return new ChargeCount(
                count.capacityAh() * Math.exp(-dot(loadings(List.of(charge)), mean)),
                count.socPoints(),
                count.fromPercent(),
                count.toPercent(),
                count.countingError());
    }

    /** The standard deviation that is left of these charges' mean offset: √(hᵀPh). */
    double remainingError(List<MeteredCharge> charges) {
        double[] loadings = loadings(charges);
        return Math.sqrt(Math.max(0, dot(loadings, times(loadings))));
    }

    private void predict(Instant time) {
        double years = now == null ? 0 : Math.max(0, Instants.daysBetween(now, time)) / 365.25;
        now = time;
        mean[LEVEL] += years * mean[TREND];
        for (int state = 0; state < mean.length; state++) {
            covariance[LEVEL][state] += years * covariance[TREND][state];
        }
        for (double[] row : covariance) {
            row[LEVEL] += years * row[TREND];
        }
        covariance[LEVEL][LEVEL] += years * LEVEL_VARIANCE_PER_YEAR;
        covariance[TREND][TREND] += years * TREND_VARIANCE_PER_YEAR;
    }

    private void update(MeteredCharge charge) {
        ChargeCount count = charge.count();
        double[] loadings = loadings(List.of(charge));
        loadings[LEVEL] = 1;
        double[] gain = times(loadings);
        double innovation = Math.log(count.capacityAh()) - dot(loadings, mean);
        double expected = dot(loadings, gain)
                + square(SCATTER)
                + square(SCATTER_POINTS / count.socPoints())
                + square(count.countingError());
        // An outlier counts as if it were that much less sure.
        double variance = Math.max(expected, square(innovation / OUTLIER_DEVIATIONS));
        for (int row = 0; row < mean.length; row++) {
            mean[row] += gain[row] * innovation / variance;
            for (int column = 0; column < mean.length; column++) {
                covariance[row][column] -= gain[row] * gain[column] / variance;
            }
        }
    }

    /** How much each offset bears on the charges, weighted by their SoC. */
    private double[] loadings(List<MeteredCharge> charges) {
        double points = charges.stream()
                .mapToDouble(charge -> charge.count().socPoints())
                .sum();
        double[] loadings = new double[mean.length];
        for (MeteredCharge charge : charges) {
            for (MeteredCharge.Assumption assumption : charge.assumptions()) {
                Integer state = states.get(assumption.name());
                if (state != null) {
                    loadings[state] += assumption.loading() * charge.count().socPoints() / points;
                }
            }
        }
        return loadings;
    }

    private double[] times(double[] vector) {
        return Arrays.stream(covariance).mapToDouble(row -> dot(row, vector)).toArray();
    }

    private static double dot(double[] one, double[] other) {
        return new ArrayRealVector(one, false).dotProduct(new ArrayRealVector(other, false));
    }

    private static double square(double value) {
        return value * value;
    }
}
