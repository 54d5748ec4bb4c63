package dev.packsight.fade.shape;

import java.util.Arrays;

/** Sums and products of small dense arrays. */
final class Matrices {

    private Matrices() {}

    /** Adds factor·term to the first elements of a sum. */
    static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < Math.min(sum.length, term.length); i++) {
            sum[i] += factor * term[i];
        }
    }

    /** Adds factor·term to the first rows and columns of a sum. */
    static void add(double[][] sum, double factor, double[][] term) {
        for (int i = 0; i < Math.min(sum.length, term.length); i++) {
            add(sum[i], factor, term[i]);
        }
    }

    /** Adds factor·v·vᵀ. */
    static void addOuter(double[][] sum, double factor, double[] vector) {
        for (int i = 0; i < Math.min(sum.length, vector.length); i++) {
            add(sum[i], factor * vector[i], vector);
        }
    }

    /** a + factor·b, of the size of a. */
    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        add(sum, factor, b);
        return sum;
    }

    static double[][] plus(double[][] a, double factor, double[][] b) {
        double[][] sum = copy(a);
        add(sum, factor, b);
        return sum;
    }

    static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /** The product with the first elements of a vector. */
    static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = Cholesky.dot(matrix[i], vector, matrix[i].length);
        }
        return product;
    }
}
