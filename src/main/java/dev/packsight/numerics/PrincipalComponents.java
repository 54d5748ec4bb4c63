package dev.packsight.numerics;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Principal component analysis of centred, unscaled rows.
 *
 * @param mean each column's mean
 * @param axes the unit directions of greatest variance, the greatest first; each one's largest entry is positive
 * @param variances the sample variance along each axis
 * @param totalVariance the sum of the columns' sample variances
 */
public record PrincipalComponents(double[] mean, double[][] axes, double[] variances, double totalVariance) {

    /** Finds at most {@code components} axes of rows without missing values. */
    public static PrincipalComponents fit(double[][] rows, int components) {
        int columns = rows[0].length;
        double[] mean = new double[columns];
        for (int i = 0; i < rows.length; i++) {
            for (int column = 0; column < columns; column++) {
                mean[column] += (rows[i][column] - mean[column]) / (i + 1);
            }
        }
        Array2DRowRealMatrix covariance = new Array2DRowRealMatrix(covariance(rows, mean), false);
        EigenDecomposition eigen = new EigenDecomposition(covariance);
        double[][] axes = new double[Math.min(components, columns)][];
        double[] variances = new double[axes.length];
        for (int i = 0; i < axes.length; i++) {
            axes[i] = withFixedSign(eigen.getEigenvector(i).toArray());
            variances[i] = Math.max(0, eigen.getRealEigenvalue(i));
        }
        return new PrincipalComponents(mean, axes, variances, covariance.getTrace());
    }

    /** The row's coordinate on each axis. */
    public double[] project(double[] row) {
        double[] scores = new double[axes.length];
        for (int i = 0; i < axes.length; i++) {
            for (int column = 0; column < mean.length; column++) {
                scores[i] += axes[i][column] * (row[column] - mean[column]);
            }
        }
        return scores;
    }

    /** The share of the total variance that lies along one axis, or 0 if nothing varies. */
    public double share(int axis) {
        return totalVariance > 0 ? variances[axis] / totalVariance : 0;
    }

    private static double[][] covariance(double[][] rows, double[] mean) {
        double[][] covariance = new double[mean.length][mean.length];
        double[] centred = new double[mean.length];
        for (double[] row : rows) {
            for (int i = 0; i < mean.length; i++) {
                centred[i] = row[i] - mean[i];
                for (int j = 0; j <= i; j++) {
                    covariance[i][j] += centred[i] * centred[j];
                }
            }
        }
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] /= Math.max(1, rows.length - 1);
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }

    private static double[] withFixedSign(double[] axis) {
        double largest = 0;
        for (double entry : axis) {
            largest = Math.abs(entry) > Math.abs(largest) ? entry : largest;
        }
        return largest < 0 ? Arrays.stream(axis).map(entry -> -entry).toArray() : axis;
    }
}
