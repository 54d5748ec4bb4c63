package dev.packsight.numerics;

import java.util.Arrays;

/**
 * Linear regression with a penalty on the standardised coefficients and a free intercept.
 *
 * @param intercept the prediction where every feature is zero
 * @param coefficients the change of the prediction per unit of each feature
 */
public record Ridge(double intercept, double[] coefficients) {

    /** Minimises the sum of squared errors plus {@code penalty} (above zero) times the squared coefficients. */
    public static Ridge fit(double[][] rows, double[] targets, double penalty) {
        double[] weights = new double[rows.length];
        Arrays.fill(weights, 1);
        return fit(rows, targets, weights, penalty);
    }

    /** The same, with a weight on each row's squared error. */
    public static Ridge fit(double[][] rows, double[] targets, double[] weights, double penalty) {
        int features = rows[0].length;
        double allWeight = Arrays.stream(weights).sum();
        double meanTarget = NormalEquations.dot(weights, targets) / allWeight;
        double[] mean = new double[features];
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < features; i++) {
                mean[i] += weights[row] * rows[row][i] / allWeight;
            }
        }
        Scaler scaler = new Scaler(mean, Scaler.fit(Arrays.asList(rows)).sd());
        NormalEquations equations = new NormalEquations(features);
        for (int i = 0; i < features; i++) {
            equations.addPrior(i, 0, 1 / Math.sqrt(penalty));
        }
        for (int i = 0; i < rows.length; i++) {
            equations.add(scaler.scale(rows[i]), targets[i] - meanTarget, weights[i]);
        }
        double[] coefficients = equations.solve();
        for (int i = 0; i < features; i++) {
            coefficients[i] /= scaler.sd()[i];
        }
        return new Ridge(meanTarget - NormalEquations.dot(coefficients, mean), coefficients);
    }

    public double predict(double[] row) {
        return intercept + NormalEquations.dot(coefficients, row);
    }
}
