package dev.packsight.stages.subspace;

import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** The augmented Dickey-Fuller test of a unit root, with a constant. */
final class DickeyFuller {

    private DickeyFuller() {}

    /** Whether a unit root is rejected at 5%, with the cube root of the length as the number of lags. */
    static boolean isStationary(double[] series) {
        int lags = (int) Math.cbrt(series.length - 1.0);
        int rows = series.length - 1 - lags;
        return rows > lags + 2 && statistic(series, lags) < criticalValue(rows);
    }

    /** The t ratio of γ in Δy(t) = α + γ y(t−1) + Σ δ(i) Δy(t−i); NaN for a series without noise. */
    static double statistic(double[] series, int lags) {
        double[] changes = new double[series.length - 1 - lags];
        double[][] regressors = new double[changes.length][1 + lags];
        for (int row = 0; row < changes.length; row++) {
            int t = row + lags + 1;
            changes[row] = series[t] - series[t - 1];
            regressors[row][0] = series[t - 1];
            for (int i = 1; i <= lags; i++) {
                regressors[row][i] = series[t - i] - series[t - i - 1];
            }
        }
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression(1e-10);
        regression.newSampleData(changes, regressors);
        try {
            return regression.estimateRegressionParameters()[1]
                    / regression.estimateRegressionParametersStandardErrors()[1];
        } catch (SingularMatrixException deterministic) {
            return Double.NaN;
        }
    }

    /** MacKinnon's (2010) response surface at 5%. */
    static double criticalValue(int rows) {
        double inverse = 1.0 / rows;
        return -2.86154 - inverse * (2.8903 + inverse * (4.234 + inverse * 40.040));
    }
}
