package dev.packsight.simulation;

import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;

/**
 * A pack's true capacity over its life: a calendar loss with the root of time, a cycling loss that grows almost with
 * the throughput, and in some packs a knee, after which the loss speeds up.
 *
 * @param calendarLoss the share lost to time in the first year
 * @param cyclingLoss the share lost to use in the first year
 * @param kneeYears the age at the knee
 */
record Ageing(double newAh, double calendarLoss, double cyclingLoss, double kneeYears) {

    private static final double CYCLING_EXPONENT = 0.85;
    private static final double KNEE_LOSS_PER_YEAR_SQUARED = 0.025;
    private static final double LEAST_HEALTH = 0.4;

    static Ageing draw(Duty duty, double kneeYears, Chance chance) {
        double heat = Math.pow(2, (duty.climate().meanC() - 15) / 14);
        double highSoc = 1 + (duty.targetPercent() - 90) / 60;
        double stress = (1 + 1.2 * duty.fastShare()) * Math.sqrt(heat);
        return new Ageing(
                SimulatedFleet.RATED_AH * chance.factor(0.006),
                0.016 * heat * highSoc * chance.factor(0.12),
                0.011 * stress * Math.pow(3.65 * duty.fullCyclesPerDay(), CYCLING_EXPONENT) * chance.factor(0.15),
                kneeYears);
    }

    double capacityAh(double years) {
        return newAh * (1 - loss(years));
    }

    /** The age at which the capacity falls to the end of life. */
    double lifeYears() {
        double lastAh = SimulatedFleet.RATED_AH * SimulatedFleet.END_OF_LIFE_PERCENT / 100;
        return UnivariateSolverUtils.solve(years -> capacityAh(years) - lastAh, 0, kneeYears + 10);
    }

    /** The resistance over that of a new pack. */
    double resistanceFactor(double years) {
        return 1 + 2.5 * loss(years);
    }

    double loss(double years) {
        double age = Math.max(0, years);
        return Math.min(
                1 - LEAST_HEALTH,
                calendarLoss * Math.sqrt(age)
                        + cyclingLoss * Math.pow(age, CYCLING_EXPONENT)
                        + KNEE_LOSS_PER_YEAR_SQUARED * Math.pow(Math.max(0, age - kneeYears), 2));
    }
}
