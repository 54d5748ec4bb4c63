package dev.packsight.range.ekfn;

import java.util.Arrays;

/**
 * The square-root extended Kalman filter (equations 18 to 24). It carries a root S of the covariance P = S·Sᵀ, which
 * therefore cannot lose its positive definiteness. A step allocates nothing. Not thread-safe.
 */
final class SquareRootFilter {

    private final int states;
    private final double[] mean;
    private final double[] root;
    private final double[] prior;
    private final double[] transitionJacobian;
    private final double[] expected;
    private final double[] emissionJacobian;
    private final double[] projection;
    private final double[] stacked;

    SquareRootFilter(int states, int sensors) {
        this.states = states;
        mean = new double[states];
        root = new double[states * states];
        prior = new double[states];
        transitionJacobian = new double[states * states];
        expected = new double[sensors];
        emissionJacobian = new double[sensors * states];
        projection = new double[states];
        stacked = new double[4 * states * states];
    }

    void start(Noise noise) {
        System.arraycopy(noise.initialMean(), 0, mean, 0, states);
        System.arraycopy(noise.initialRoot(), 0, root, 0, root.length);
    }

    /** The state's mean. The array is the filter's own, and changes with the next step. */
    double[] mean() {
        return mean;
    }

    /** S, row by row. The array is the filter's own, and changes with the next step. */
    double[] root() {
        return root;
    }

    /** The time update from {@code time} to the next: x ← f(x, u), P ← F·P·Fᵀ + Q. */
    void predict(StateSpace model, int time, Noise noise) {
        predict(model, time, noise, states);
    }

    /**
     * The time update, which also returns a root [[S⁻, 0], [Y, D]] of the joint covariance of the new state and the
     * old, 2n by 2n, for the smoother.
     */
    double[] predictJointly(StateSpace model, int time, Noise noise) {
        int width = 2 * states;
        for (int i = 0; i < states; i++) {
            System.arraycopy(root, i * states, stacked, (states + i) * width, states);
            Arrays.fill(stacked, (states + i) * width + states, (states + i + 1) * width, 0);
        }
        predict(model, time, noise, width);
        return stacked;
    }

    private void predict(StateSpace model, int time, Noise noise, int rows) {
        model.transition(time, mean, prior, transitionJacobian);
        System.arraycopy(prior, 0, mean, 0, states);
        int width = 2 * states;
        // [F·S, √Q] is a root of the new covariance; triangularising makes it square again.
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                double sum = 0;
                for (int k = 0; k < states; k++) {
                    sum += transitionJacobian[i * states + k] * root[k * states + j];
                }
                stacked[i * width + j] = sum;
                stacked[i * width + states + j] = i == j ? noise.processSd()[i] : 0;
            }
        }
        triangularise(stacked, rows, width, states);
        for (int i = 0; i < states; i++) {
            System.arraycopy(stacked, i * width, root, i * states, states);
        }
    }

    /** The measurement update. R is diagonal, so sensors are taken one by one, and a missing one (NaN) is skipped. */
    void update(StateSpace model, int time, double[] readings, Noise noise) {
        model.emission(time, mean, expected, emissionJacobian);
        System.arraycopy(mean, 0, prior, 0, states);
        for (int sensor = 0; sensor < readings.length; sensor++) {
            if (!Double.isNaN(readings[sensor])) {
                update(sensor * states, readings[sensor] - expected[sensor], noise.sensorSd()[sensor]);
            }
        }
    }

    private void update(int jacobianRow, double priorInnovation, double sensorSd) {
        double innovation = priorInnovation;
        double variance = sensorSd * sensorSd;
        for (int j = 0; j < states; j++) {
            innovation -= emissionJacobian[jacobianRow + j] * (mean[j] - prior[j]);
            double sum = 0;
            for (int k = 0; k < states; k++) {
                sum += root[k * states + j] * emissionJacobian[jacobianRow + k];
            }
            projection[j] = sum; // B = Sᵀ·Hᵀ (21)
            variance += sum * sum; // G² = R + Bᵀ·B (22)
        }
        double step = innovation / variance;
        double shrink = 1 / (variance + sensorSd * Math.sqrt(variance));
        for (int i = 0; i < states; i++) {
            double gain = 0;
            for (int j = 0; j < states; j++) {
                gain += root[i * states + j] * projection[j];
            }
            mean[i] += gain * step; // (24)
            for (int j = 0; j < states; j++) {
                root[i * states + j] -= gain * shrink * projection[j]; // (23)
            }
        }
    }

    /** Makes the first {@code pivots} rows of A lower triangular by Householder reflections, which keep A·Aᵀ. */
    static void triangularise(double[] matrix, int rows, int width, int pivots) {
        for (int pivot = 0; pivot < pivots; pivot++) {
            int start = pivot * width + pivot;
            int length = width - pivot;
            double squares = 0;
            for (int j = 0; j < length; j++) {
                squares += matrix[start + j] * matrix[start + j];
            }
            if (squares == 0) {
                continue;
            }
            double diagonal = -Math.copySign(Math.sqrt(squares), matrix[start]);
            matrix[start] -= diagonal;
            double scale = 1 / (diagonal * matrix[start]);
            for (int row = pivot + 1; row < rows; row++) {
                int other = row * width + pivot;
                double dot = 0;
                for (int j = 0; j < length; j++) {
                    dot += matrix[other + j] * matrix[start + j];
                }
                dot *= scale;
                for (int j = 0; j < length; j++) {
                    matrix[other + j] += dot * matrix[start + j];
                }
            }
            matrix[start] = diagonal;
            Arrays.fill(matrix, start + 1, start + length, 0);
        }
    }
}
