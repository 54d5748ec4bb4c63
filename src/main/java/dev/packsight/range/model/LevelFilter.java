package dev.packsight.range.model;

import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows a vehicle's level of use from trip to trip: a new driver, a load, the season. The level is an Ornstein-Uhlenbeck
 * process over the charge used. Kalman filters for several sizes of its swing, none among them, run side by side and are
 * averaged by their likelihood, so a steady vehicle is not made to follow noise.
 */
final class LevelFilter {
    private static final double[] SWING_SD = {0, 0.03, 0.06, 0.12, 0.25};
    private static final double[] SWING_PRIOR = {0.5, 0.25, 0.15, 0.07, 0.03};
    /** The charge, in percent of the pack, over which the level's correlation falls to 1/e. */
    private static final double MEMORY_PERCENT = 500;
    /** Huber's threshold, in standard deviations. */
    private static final double OUTLIER_Z = 2;

    /**
     * One trip.
     *
     * @param share how much more it used than the vehicle's lasting habits explain
     * @param variance the variance of that share by chance
     * @param chargePercent its size
     */
    record Observation(double share, double variance, double chargePercent) {}

    private LevelFilter() {}

    /** The level after the last of these trips, as a share. */
    static double level(List<Observation> trips) {
        double noise = noiseRatio(trips);
        double[] levels = new double[SWING_SD.length];
        double[] logWeights = new double[SWING_SD.length];
        for (int i = 0; i < levels.length; i++) {
            double swing = SWING_SD[i] * SWING_SD[i];
            double variance = swing;
            logWeights[i] = Math.log(SWING_PRIOR[i]);
            for (Observation trip : trips) {
                double kept = Math.exp(-trip.chargePercent() / MEMORY_PERCENT);
                levels[i] *= kept;
                variance = kept * kept * variance + (1 - kept * kept) * swing;
                double total = variance + noise * trip.variance();
                double z = Math.abs(trip.share() - levels[i]) / Math.sqrt(total);
                logWeights[i] -= Math.log(total) / 2 + (z <= OUTLIER_Z ? z * z / 2 : OUTLIER_Z * (z - OUTLIER_Z / 2));
                double gain = Math.min(1, OUTLIER_Z / z) * variance / total;
                levels[i] += gain * (trip.share() - levels[i]);
                variance *= 1 - gain;
            }
        }
        double most = Arrays.stream(logWeights).max().orElseThrow();
        double[] weights =
                Arrays.stream(logWeights).map(log -> Math.exp(log - most)).toArray();
        return NormalEquations.dot(weights, levels) / Arrays.stream(weights).sum();
    }

    /** How much noisier than stated the trips are. Differences of neighbours show it, whatever the level does. */
    private static double noiseRatio(List<Observation> trips) {
        double sd = Quantiles.robustDeviation(IntStream.range(1, trips.size())
                .mapToDouble(i -> (trips.get(i).share() - trips.get(i - 1).share())
                        / Math.sqrt(trips.get(i).variance() + trips.get(i - 1).variance())));
        return sd > 1 ? sd * sd : 1;
    }
}
