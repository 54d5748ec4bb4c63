package dev.packsight.fade.vehicle;

import dev.packsight.physics.RoadLoad;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A sample of driving, at even steps.
 *
 * @param gradeRad the road's mean slope
 */
public record Trace(double[] speedMs, double stepS, double gradeRad) {
    /** Stands in when none is given: runs from stop to stop, in town and on the open road. */
    public static final Trace MIXED = mixed();

    public double meanSpeedMs() {
        return StatUtils.mean(speedMs);
    }

    /** The power at the wheels in each step, negative while braking. */
    double[] wheelPowerW(RoadLoad vehicle) {
        double[] powers = new double[speedMs.length - 1];
        Arrays.setAll(
                powers,
                i -> vehicle.powerW(
                        midSpeedMs(i), (speedMs[i + 1] - speedMs[i]) / stepS, gradeRad, RoadLoad.AIR_DENSITY_KGM3));
        return powers;
    }

    double midSpeedMs(int step) {
        return (speedMs[step] + speedMs[step + 1]) / 2;
    }

    private static Trace mixed() {
        double[] topSpeedsMs = {9, 14, 11, 25, 14, 8, 17, 12};
        double gentleMs2 = 0.8;
        int runS = 150;
        int stopS = 20;
        double[] speeds = new double[4 * topSpeedsMs.length * runS];
        Arrays.setAll(
                speeds,
                second -> Math.max(
                        0,
                        Math.min(
                                topSpeedsMs[second / runS % topSpeedsMs.length],
                                gentleMs2 * Math.min(second % runS, runS - stopS - second % runS))));
        return new Trace(speeds, 1, 0);
    }
}
