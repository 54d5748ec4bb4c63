package dev.packsight.simulation;

/** A BMS's state of charge: a count of the measured current that drifts, and is corrected in jumps. */
final class Gauge {

    private static final double CORRECTION_POINTS_PER_S = 2.5 / 60;

    private final Sensors sensors;
    private final Chance chance;
    private double percent;
    private double believedAh = SimulatedFleet.RATED_AH;
    private double pendingPoints;

    Gauge(Sensors sensors, double percent, Chance chance) {
        this.sensors = sensors;
        this.percent = percent;
        this.chance = chance;
    }

    /** The BMS follows the capacity as its own sensor sees it, with a lasting error and one of the day. */
    void learn(double trueAh) {
        believedAh = trueAh * sensors.currentGain() * sensors.socScale() * chance.factor(0.01);
    }

    void count(double measuredA, double seconds) {
        double correction =
                Math.copySign(Math.min(Math.abs(pendingPoints), CORRECTION_POINTS_PER_S * seconds), pendingPoints);
        pendingPoints -= correction;
        percent = Math.max(0, Math.min(100, percent + correction + 100 * measuredA * seconds / 3600 / believedAh));
    }

    /** Starts a jump to what the voltage suggests. */
    void correct(double truePercent) {
        pendingPoints = truePercent + chance.normal(1.2) - percent;
    }

    void reset(double knownPercent) {
        percent = Math.max(0, Math.min(100, knownPercent));
        pendingPoints = 0;
    }

    /** Whole percent, on a scale that is true at its ends. */
    double reportedPercent() {
        double warp = Math.sin(2 * Math.PI * percent / 100 + sensors.socWarpPhase()) - Math.sin(sensors.socWarpPhase());
        return Math.max(0, Math.min(100, Math.round(percent + sensors.socWarpPoints() * warp)));
    }
}
