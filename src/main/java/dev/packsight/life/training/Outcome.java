package dev.packsight.life.training;

import dev.packsight.life.mixture.Lifetime;
import dev.packsight.numerics.Estimate;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A method's answer for a battery that it had not seen, beside what happened.
 *
 * @param interval null for a method that gives none
 */
public record Outcome(
        String battery,
        int cyclesLeft,
        double predicted,
        @Nullable Estimate interval) {
    static Outcome of(String battery, int cyclesLeft, Lifetime lifetime) {
        Estimate estimate = lifetime.estimate();
        return new Outcome(battery, cyclesLeft, estimate.value(), estimate);
    }

    /** By names that carry their unit; NaN where there is nothing to count. */
    public static Map<String, Double> metrics(List<Outcome> outcomes) {
        return Map.of(
                "maeCycles", meanError(outcomes),
                "maeLast50Cycles",
                        meanError(outcomes.stream()
                                .filter(one -> one.cyclesLeft < 50)
                                .toList()),
                "maeLast100Cycles",
                        meanError(outcomes.stream()
                                .filter(one -> one.cyclesLeft < 100)
                                .toList()),
                "biasCycles", mean(outcomes, one -> one.predicted - one.cyclesLeft),
                "coveragePercent", mean(outcomes, Outcome::coveredPercent));
    }

    static double meanError(List<Outcome> outcomes) {
        return mean(outcomes, Outcome::error);
    }

    public double error() {
        return Math.abs(predicted - cyclesLeft);
    }

    private double coveredPercent() {
        if (interval == null) {
            return Double.NaN;
        }
        return interval.covers(cyclesLeft) ? 100 : 0;
    }

    private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return outcomes.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}
