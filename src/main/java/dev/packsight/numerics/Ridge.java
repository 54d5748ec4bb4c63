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
        Scaler scaler = Scaler.fit(Arrays.asList(rows));
        double meanTarget = Arrays.stream(targets).average().orElseThrow();
        int features = rows[0].length;
        NormalEquations equations = new NormalEquations(features);
        for (int i = 0; i < features; i++) {
            equations.addPrior(i, 0, 1 / Math.sqrt(penalty));
        }
        for (int i = 0; i < rows.length; i++) {
            equations.add(scaler.scale(rows[i]), targets[i] - meanTarget, 1);
        }
        double[] coefficients = equations.solve();
        for (int i = 0; i < features; i++) {
            coefficients[i] /= scaler.sd()[i];
        }
        return new Ridge(meanTarget - NormalEquations.dot(coefficients, scaler.mean()), coefficients);
    }

    public double predict(double[] row) {
        return intercept + NormalEquations.dot(coefficients, row);
    }
}
