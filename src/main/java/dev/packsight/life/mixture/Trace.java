package dev.packsight.life.mixture;

import dev.packsight.numerics.NormalEquations;

/**
 * One channel of a behaviour: a characteristic curve with independent Gaussian noise (equations 2 and 3).
 *
 * @param coefficients those of the shape's terms
 * @param rate of an exponential, per length of the window
 * @param mean the curve at each point
 */
public record Trace(double[] coefficients, double rate, double noiseSd, double[] mean) {
    static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    static double[] meanOf(double[][] basis, double[] coefficients) {
        double[] mean = new double[basis.length];
        for (int i = 0; i < mean.length; i++) {
            mean[i] = NormalEquations.dot(basis[i], coefficients);
        }
        return mean;
    }

    /** Over the points that were measured. */
    double squaredError(double[] values) {
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            double error = values[i] - mean[i];
            if (!Double.isNaN(error)) {
                sum += error * error;
            }
        }
        return sum;
    }
}
