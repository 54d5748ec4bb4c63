package dev.packsight.simulation;

/**
 * The errors that stay with one car for life.
 *
 * @param currentGain the measured current over the true one
 * @param socScale the capacity that the BMS counts with, over the one that its own sensor would measure
 * @param socWarpPoints how far the reported SoC bends away from a straight scale
 * @param socWarpPhase where along the scale it does
 */
record Sensors(double currentGain, double currentOffsetA, double socScale, double socWarpPoints, double socWarpPhase) {

    static Sensors draw(Chance chance) {
        return new Sensors(
                chance.factor(0.005),
                chance.normal(0.05),
                chance.factor(0.004),
                chance.normal(0.4),
                chance.between(0, 2 * Math.PI));
    }
}
