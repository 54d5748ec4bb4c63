package dev.packsight.life.mixture;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Kaplan and Meier's estimate of a distribution, from values of which some are only lower bounds.
 *
 * @param values where it has mass, rising
 * @param masses the probability of each; they sum to less than 1 if the greatest observation is a bound
 */
public record Survival(double[] values, double[] masses) {
    /** An observed value, or a bound that the value exceeds. */
    public record Observation(double value, boolean exact) {}

    private static final int TAIL_POINTS = 8;
    private static final double NO_MASS = 1e-9;

    static Survival of(List<Observation> observations) {
        List<Observation> sorted = observations.stream()
                .sorted(Comparator.comparingDouble(Observation::value).thenComparing(one -> !one.exact()))
                .toList();
        SortedMap<Double, Double> masses = new TreeMap<>();
        double surviving = 1;
        for (int i = 0; i < sorted.size(); i++) {
            if (sorted.get(i).exact()) {
                double mass = surviving / (sorted.size() - i);
                masses.merge(sorted.get(i).value(), mass, Double::sum);
                surviving -= mass;
            }
        }
        return of(masses);
    }

    /**
     * Like {@link #of(List)}, but the mass beyond the greatest bound is placed too: as in the wider population where
     * that reaches further, and else in an exponential tail whose mean is a third of the bound.
     */
    public static Survival completed(List<Observation> observations, @Nullable Survival population) {
        Survival known = of(observations);
        double left = 1 - known.atMost(Double.POSITIVE_INFINITY);
        if (left < NO_MASS) {
            return known;
        }
        double bound =
                observations.stream().mapToDouble(Observation::value).max().orElseThrow();
        SortedMap<Double, Double> masses = new TreeMap<>();
        for (int i = 0; i < known.values.length; i++) {
            masses.put(known.values[i], known.masses[i]);
        }
        double beyond = population == null ? 0 : 1 - population.atMost(bound);
        for (int i = 0; i < TAIL_POINTS; i++) {
            double share = (i + 0.5) / TAIL_POINTS;
            double value = population != null && beyond > NO_MASS
                    ? population.quantile(1 - beyond * share)
                    : Math.ceil(bound - (bound + 1) / 3 * Math.log(share));
            masses.merge(value, left / TAIL_POINTS, Double::sum);
        }
        return of(masses);
    }

    double atMost(double value) {
        double sum = 0;
        for (int i = 0; i < values.length && values[i] <= value; i++) {
            sum += masses[i];
        }
        return sum;
    }

    /** The greatest value, if the mass does not reach that far. */
    public double quantile(double probability) {
        double sum = 0;
        for (int i = 0; i < values.length - 1; i++) {
            sum += masses[i];
            if (sum >= probability) {
                return values[i];
            }
        }
        return values[values.length - 1];
    }

    private static Survival of(SortedMap<Double, Double> masses) {
        return new Survival(
                masses.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                masses.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
}
