package dev.packsight.life;

import dev.packsight.life.LifeAnswer.LifeCosts;
import dev.packsight.life.mixture.Lifetime;
import dev.packsight.platform.Problem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a caller weighs: to replace a battery now, or keep it until the next look, so many cycles on. */
record Stakes(int withinCycles, double failureCost, double cycleCost) {
    static final Stakes USUAL = new Stakes(50, 100, 1);

    private static final int MOST_CYCLES = 1_000_000;
    private static final double MOST_COST = 1e12;
    private static final int STEPS = 200;

    static Stakes of(@Nullable Integer withinCycles, @Nullable Double failureCost, @Nullable Double cycleCost) {
        if (withinCycles != null && (withinCycles < 1 || withinCycles > MOST_CYCLES)) {
            throw Problem.badRequest(
                    "withinCycles is %d, but must be from 1 to %d.".formatted(withinCycles, MOST_CYCLES));
        }
        return new Stakes(
                Objects.requireNonNullElse(withinCycles, USUAL.withinCycles),
                cost("failureCost", failureCost, USUAL.failureCost),
                cost("cycleCost", cycleCost, USUAL.cycleCost));
    }

    /** The life thrown away is E[min(L, w)], the sum of P(L > k) for k below w. */
    LifeCosts costs(Lifetime lifetime) {
        long end = Math.min(withinCycles, (long) lifetime.horizon() + 1);
        long step = 1 + end / STEPS;
        double cycles = 0;
        for (long from = 0; from < end; from += step) {
            long count = Math.min(step, end - from);
            cycles += count * (1 - lifetime.within(from + (count - 1) / 2));
        }
        return new LifeCosts(
                failureCost * Histogram.rounded(lifetime.within(withinCycles)), cycleCost * Histogram.rounded(cycles));
    }

    private static double cost(String name, @Nullable Double given, double usual) {
        if (given != null && (given.isNaN() || given < 0 || given > MOST_COST)) {
            throw Problem.badRequest(name + " is " + given + ", but must be from 0 to 1e12.");
        }
        return Objects.requireNonNullElse(given, usual);
    }
}
