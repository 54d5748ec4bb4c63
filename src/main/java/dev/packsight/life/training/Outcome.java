package dev.packsight.life.training;

import dev.packsight.numerics.Estimate;
import dev.packsight.life.mixture.Lifetime;
import org.jspecify.annotations.Nullable;
/**
 * A method's answer for a battery that it had not seen, beside what happened.
 *
 * @param interval null for a method that gives none
 */
public record Outcome(String battery, int cyclesLeft, double predicted, @Nullable Estimate interval) {
    static Outcome of(String battery, int cyclesLeft, Lifetime lifetime) {
        Estimate estimate = lifetime.estimate();
        return new Outcome(battery, cyclesLeft, estimate.value(), estimate);
    }

    public double error() {
        return Math.abs(predicted - cyclesLeft);
    }
}
