package dev.packsight.stages.subspace;

import dev.packsight.numerics.NormalEquations;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;

/** Conjugate gradients over rotations, for equation 4. A rotation's first rows are the stationary sources. */
final class RotationDescent {

    private static final int MAX_ITERATIONS = 150;
    private static final double TOLERANCE = 1e-6;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double LEAST_ANGLE = 1e-9;

    private final double[][] means;
    private final double[][][] covariances;
    private final int sources;
    private final int size;

    RotationDescent(List<Epoch> whitened, int sources) {
        this.means = whitened.stream().map(epoch -> epoch.mean().toArray()).toArray(double[][]::new);
        this.covariances =
                whitened.stream().map(epoch -> epoch.covariance().getData()).toArray(double[][][]::new);
        this.sources = sources;
        this.size = means[0].length;
    }

    double[][] randomRotation(Random random) {
        double[][] entries = new double[size][size];
        for (double[] row : entries) {
            Arrays.setAll(row, column -> random.nextGaussian());
        }
        return new QRDecomposition(MatrixUtils.createRealMatrix(entries)).getQ().getData();
    }

    /** The nearest minimum, by Polak-Ribière directions and a backtracking search along each. */
    double[][] from(double[][] start) {
        double[][] rotation = start;
        double value = divergence(rotation);
        double[] gradient = gradient(rotation);
        double[] direction = new double[gradient.length];
        double memory = 0;
        double angle = 0.25;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            direction = downhill(gradient, direction, memory);
            double length = Math.sqrt(NormalEquations.dot(direction, direction));
            if (length < TOLERANCE) {
                break;
            }
            double slope = NormalEquations.dot(gradient, direction) / length;
            double[][] next;
            double nextValue;
            angle = Math.min(1, 4 * angle);
            do {
                angle /= 2;
                next = turned(rotation, direction, angle / length);
                nextValue = divergence(next);
            } while (!(nextValue <= value + SUFFICIENT_DECREASE * angle * slope) && angle > LEAST_ANGLE);
            if (!(nextValue < value - TOLERANCE * TOLERANCE) || (memory == 0 && nextValue > value * (1 - TOLERANCE))) {
                break;
            }
            double[] nextGradient = gradient(next);
            double gain = NormalEquations.dot(nextGradient, nextGradient) - NormalEquations.dot(nextGradient, gradient);
            memory = Math.max(0, gain / NormalEquations.dot(gradient, gradient));
            rotation = next;
            value = nextValue;
            gradient = nextGradient;
        }
        return rotation;
    }

    /** Σ KL(N(m, S) ‖ N(0, I)) = ½ Σ (mᵀm − ln det S), since the traces of whitened epochs sum to a constant. */
    double divergence(double[][] rotation) {
        double sum = 0;
        for (int epoch = 0; epoch < means.length; epoch++) {
            double[][] block = rotatedCovariance(rotation, epoch, sources);
            sum -= eliminate(block);
            for (int i = 0; i < sources; i++) {
                double mean = NormalEquations.dot(rotation[i], means[epoch]);
                sum += mean * mean;
            }
        }
        return sum / 2;
    }

    /** The derivative by the angle between each source s and each other row n: Σ (m_s m_nᵀ − S_ss⁻¹ S_sn). */
    double[] gradient(double[][] rotation) {
        int others = size - sources;
        double[] gradient = new double[sources * others];
        double[] mean = new double[size];
        for (int epoch = 0; epoch < means.length; epoch++) {
            double[][] block = rotatedCovariance(rotation, epoch, size);
            eliminate(block);
            for (int i = 0; i < size; i++) {
                mean[i] = NormalEquations.dot(rotation[i], means[epoch]);
            }
            for (int i = 0; i < gradient.length; i++) {
                int source = i / others;
                int other = sources + i % others;
                gradient[i] += mean[source] * mean[other] - block[source][other];
            }
        }
        return gradient;
    }

    /** Turns each source towards each other row by its angle. To first order this is exp(step · M) · B. */
    double[][] turned(double[][] rotation, double[] angles, double step) {
        int others = size - sources;
        double[][] turned = Arrays.stream(rotation).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < angles.length; i++) {
            double[] source = turned[i / others];
            double[] other = turned[sources + i % others];
            double tangent = step * angles[i];
            double cosine = 1 / Math.sqrt(1 + tangent * tangent);
            for (int column = 0; column < size; column++) {
                double before = source[column];
                source[column] = cosine * (before + tangent * other[column]);
                other[column] = cosine * (other[column] - tangent * before);
            }
        }
        return turned;
    }

    private static double[] downhill(double[] gradient, double[] previous, double memory) {
        double[] direction = new double[gradient.length];
        Arrays.setAll(direction, i -> memory * previous[i] - gradient[i]);
        if (NormalEquations.dot(direction, gradient) >= 0) {
            Arrays.setAll(direction, i -> -gradient[i]);
        }
        return direction;
    }

    /** The sources' rows of B S Bᵀ, as far as a column. */
    private double[][] rotatedCovariance(double[][] rotation, int epoch, int columns) {
        double[][] block = new double[sources][columns];
        double[] product = new double[size];
        for (int i = 0; i < sources; i++) {
            for (int k = 0; k < size; k++) {
                product[k] = NormalEquations.dot(covariances[epoch][k], rotation[i]);
            }
            for (int j = 0; j < columns; j++) {
                block[i][j] = NormalEquations.dot(product, rotation[j]);
            }
        }
        return block;
    }

    /** Reduces [S | R] to [I | S⁻¹R] in place, and returns ln det S. A covariance needs no pivoting. */
    private static double eliminate(double[][] block) {
        double logDeterminant = 0;
        for (int i = 0; i < block.length; i++) {
            double pivot = block[i][i];
            logDeterminant += StrictMath.log(pivot);
            for (int column = i; column < block[i].length; column++) {
                block[i][column] /= pivot;
            }
            for (int row = 0; row < block.length; row++) {
                double factor = row == i ? 0 : block[row][i];
                for (int column = i; column < block[i].length; column++) {
                    block[row][column] -= factor * block[i][column];
                }
            }
        }
        return logDeterminant;
    }
}
