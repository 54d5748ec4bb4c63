package dev.packsight.simulation;

import dev.packsight.history.checkups.Conditions;

/**
 * The work that a car is given.
 *
 * @param motorwayShare the share of its roads that are motorways
 * @param hilliness the standard deviation of their grade
 * @param fastShare the share of its charges that are at a DC charger
 * @param plugInPercent the SoC under which it is charged in the evening
 * @param targetPercent the SoC that a slow charge stops at
 */
record Duty(
        Climate climate,
        double kmPerDay,
        double motorwayShare,
        double hilliness,
        double fastShare,
        double plugInPercent,
        double targetPercent) {

    private static final double AH_PER_KM = 0.47;
    private static final double FAST_TARGET_PERCENT = 85;

    static Duty draw(int number, Chance chance) {
        return new Duty(
                Climate.DEPOTS.get(Math.floorMod(number - 1, Climate.DEPOTS.size())),
                chance.between(45, 115),
                chance.between(0.03, 0.3),
                chance.between(0.005, 0.03),
                0.7 * Math.pow(chance.between(0, 1), 2),
                chance.between(45, 70),
                80 + 10 * chance.below(3));
    }

    double fullCyclesPerDay() {
        return kmPerDay * AH_PER_KM / SimulatedFleet.RATED_AH;
    }

    /** The usual charge drawn between two charges, as a share of the rated capacity. */
    double depthPercent() {
        return Math.min(85, targetPercent - plugInPercent + 50 * fullCyclesPerDay());
    }

    double chargesPerDay() {
        return 100 * fullCyclesPerDay() / depthPercent();
    }

    double targetPercent(Charger charger) {
        return charger == Charger.DC ? FAST_TARGET_PERCENT : targetPercent;
    }

    /** The use, as a workshop would sum it up for a stretch of time with this mean air temperature. */
    Conditions conditions(double airC) {
        double depthPercent = depthPercent();
        return new Conditions(
                tenths(airC + 2),
                tenths(10 * (0.2 + 0.7 * fastShare)) / 10,
                tenths(3 + 4 * motorwayShare) / 10,
                tenths(targetPercent - depthPercent / 2),
                tenths(depthPercent));
    }

    private static double tenths(double value) {
        return Math.rint(10 * value) / 10;
    }
}
