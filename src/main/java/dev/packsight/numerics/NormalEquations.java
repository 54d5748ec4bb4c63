package dev.packsight.numerics;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/** Weighted least squares with Gaussian priors, gathered one row at a time: (XᵀWX + Λ) β = XᵀWy + Λμ. */
public final class NormalEquations {

    /** How many times stiffer than the data a coefficient is held once it has hit its floor. */
    private static final double PIN = 1e9;

    private final double[][] lower;
    private final double[] right;

    public NormalEquations(int coefficients) {
        lower = new double[coefficients][coefficients];
        right = new double[coefficients];
    }

    /** Adds the observation {@code row · β = target}, whose weight is one over its variance. */
    public void add(double[] row, double target, double weight) {
        for (int i = 0; i < right.length; i++) {
            double weighted = weight * row[i];
            if (weighted == 0) {
                continue;
            }
            double[] line = lower[i];
            for (int j = 0; j <= i; j++) {
                line[j] += weighted * row[j];
            }
            right[i] += weighted * target;
        }
    }

    /** Adds the belief that one coefficient is normal with this mean and standard deviation. */
    public void addPrior(int coefficient, double mean, double sd) {
        lower[coefficient][coefficient] += 1 / (sd * sd);
        right[coefficient] += mean / (sd * sd);
    }

    /** The posterior mean of the coefficients. */
    public double[] solve() {
        return solve(symmetric(), right);
    }

    /** Like {@link #solve()}, but a coefficient that falls below its floor is held there and the rest are refitted. */
    public double[] solveAbove(double[] floors) {
        double[][] matrix = symmetric();
        double[] vector = right.clone();
        boolean[] pinned = new boolean[vector.length];
        while (true) {
            double[] solution = solve(matrix, vector);
            int worst = -1;
            double deepest = 0;
            for (int i = 0; i < solution.length; i++) {
                double depth = (floors[i] - solution[i]) * Math.sqrt(matrix[i][i]);
                if (pinned[i]) {
                    solution[i] = floors[i];
                } else if (depth > deepest) {
                    deepest = depth;
                    worst = i;
                }
            }
            if (worst < 0) {
                return solution;
            }
            pinned[worst] = true;
            vector[worst] += PIN * matrix[worst][worst] * floors[worst];
            matrix[worst][worst] *= 1 + PIN;
        }
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private double[][] symmetric() {
        double[][] matrix = new double[right.length][right.length];
        for (int i = 0; i < right.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = lower[i][j];
                matrix[j][i] = lower[i][j];
            }
        }
        return matrix;
    }

    private static double[] solve(double[][] matrix, double[] vector) {
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1e-12, 0)
                .getSolver()
                .solve(new ArrayRealVector(vector))
                .toArray();
    }
}
