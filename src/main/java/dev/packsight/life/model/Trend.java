package dev.packsight.life.model;

import java.util.function.IntToDoubleFunction;

/**
 * A straight line through a series, with weights that fade into the past.
 *
 * @param mean the weighted mean of the values
 * @param meanCycle that of their cycles
 * @param slope per cycle; it tends to 0 where the series is short
 */
record Trend(double mean, double meanCycle, double slope) {
    private static final double FADED = 1e-4;

    /** The weights of the last of these cycles, which fall by e over {@code fadeCycles}, and sum to 1. */
    static double[] weights(int[] cycles, double fadeCycles) {
        double[] weights = new double[cycles.length];
        double sum = 0;
        for (int i = cycles.length - 1; i >= 0; i--) {
            weights[i] = Math.exp((cycles[i] - cycles[cycles.length - 1]) / fadeCycles);
            sum += weights[i];
            if (weights[i] < FADED) {
                break;
            }
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= sum;
        }
        return weights;
    }

    static Trend of(int[] cycles, IntToDoubleFunction values, double[] weights) {
        double mean = 0;
        double meanCycle = 0;
        for (int i = cycles.length - 1; i >= 0 && weights[i] > 0; i--) {
            mean += weights[i] * values.applyAsDouble(i);
            meanCycle += weights[i] * cycles[i];
        }
        double covariance = 0;
        double variance = 0.5;
        for (int i = cycles.length - 1; i >= 0 && weights[i] > 0; i--) {
            covariance += weights[i] * (cycles[i] - meanCycle) * (values.applyAsDouble(i) - mean);
            variance += weights[i] * (cycles[i] - meanCycle) * (cycles[i] - meanCycle);
        }
        return new Trend(mean, meanCycle, covariance / variance);
    }

    double at(double cycle) {
        return mean + slope * (cycle - meanCycle);
    }
}
