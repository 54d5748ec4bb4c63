package dev.packsight.fade.shape;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The factor L of a positive definite matrix L·Lᵀ. Commons Math has one too, but it gives neither L⁻¹·v nor the factor
 * of a leading block, and every step here needs one of them.
 */
final class Cholesky {

    /** Rounding can leave a pivot of a nearly singular matrix at or under zero. */
    private static final double LEAST_PIVOT = 1e-12;

    private final double[][] lower;

    Cholesky(double[][] matrix) {
        this(matrix, matrix.length);
    }

    /** Of the first rows and columns. Only the lower triangle is read. */
    Cholesky(double[][] matrix, int size) {
        lower = new double[size][];
        for (int i = 0; i < size; i++) {
            double[] row = Arrays.copyOf(matrix[i], i + 1);
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - dot(row, lower[j], j)) / lower[j][j];
            }
            row[i] = Math.sqrt(Math.max(LEAST_PIVOT * matrix[i][i], row[i] - dot(row, row, i)));
            lower[i] = row;
        }
    }

    /** L⁻¹·v */
    double[] whiten(double[] vector) {
        double[] white = new double[lower.length];
        for (int i = 0; i < white.length; i++) {
            white[i] = (vector[i] - dot(lower[i], white, i)) / lower[i][i];
        }
        return white;
    }

    /** L⁻ᵀ·v */
    double[] backSolve(double[] vector) {
        double[] solution = Arrays.copyOf(vector, lower.length);
        for (int i = solution.length - 1; i >= 0; i--) {
            double[] row = lower[i];
            double value = solution[i] / row[i];
            solution[i] = value;
            for (int j = 0; j < i; j++) {
                solution[j] -= row[j] * value;
            }
        }
        return solution;
    }

    double[] solve(double[] vector) {
        return backSolve(whiten(vector));
    }

    /** A draw from the normal distribution that has this matrix A as its precision, and the mean A⁻¹·shift. */
    double[] draw(double[] shift, DoubleSupplier standardNormal) {
        double[] white = whiten(shift);
        for (int i = 0; i < white.length; i++) {
            white[i] += standardNormal.getAsDouble();
        }
        return backSolve(white);
    }

    double[][] inverse() {
        double[][] inverse = new double[lower.length][];
        for (int i = 0; i < inverse.length; i++) {
            double[] unit = new double[lower.length];
            unit[i] = 1;
            inverse[i] = solve(unit);
        }
        return inverse;
    }

    double diagonal(int i) {
        return lower[i][i];
    }

    /** Half the logarithm of the matrix's determinant. */
    double logRoot() {
        double product = 1;
        for (int i = 0; i < lower.length; i++) {
            product *= lower[i][i];
        }
        return Math.log(product);
    }

    /** The scalar product of the first elements. */
    static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
