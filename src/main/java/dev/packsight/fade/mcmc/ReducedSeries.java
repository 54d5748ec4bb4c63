package dev.packsight.fade.mcmc;

import org.apache.commons.math3.stat.StatUtils;

/**
 * A long series as the means of blocks that are nearly independent. A block is as long as the first lag at which the
 * autocorrelation (equation 17) falls under 0.2.
 *
 * @param lag the length of a block
 * @param blocks how many there are
 * @param mean the mean of the whole series
 * @param blockSd the standard deviation of the blocks' means
 */
public record ReducedSeries(int lag, int blocks, double mean, double blockSd) {
    private static final double UNCORRELATED = 0.2;

    /** Past this lag the search takes steps of a hundredth of the lag, so that a slow series costs no more. */
    private static final int EXACT_LAGS = 100;

    public static ReducedSeries of(double[] series) {
        double mean = StatUtils.mean(series);
        double variance = autocovariance(series, mean, 0);
        int lag = 1;
        while (lag < series.length / 2
                && variance > 1e-18
                && autocovariance(series, mean, lag) >= UNCORRELATED * variance) {
            lag += Math.max(1, lag / EXACT_LAGS);
        }
        double[] means = new double[series.length / lag];
        for (int block = 0; block < means.length; block++) {
            means[block] = StatUtils.mean(series, block * lag, lag);
        }
        return new ReducedSeries(lag, means.length, mean, Math.sqrt(StatUtils.variance(means)));
    }

    public double standardError() {
        return blockSd / Math.sqrt(blocks);
    }

    static double autocovariance(double[] series, double mean, int lag) {
        double sum = 0;
        for (int i = lag; i < series.length; i++) {
            sum += (series[i] - mean) * (series[i - lag] - mean);
        }
        return sum / series.length;
    }
}
