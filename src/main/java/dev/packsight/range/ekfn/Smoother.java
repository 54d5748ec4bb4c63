package dev.packsight.range.ekfn;

import java.util.function.DoubleSupplier;

/**
 * The E-step: the distribution of a journey's states given all its readings, by a square-root Rauch-Tung-Striebel
 * pass. Given the next state x', a state is normal with mean x + G·(x' − x⁻) and covariance D·Dᵀ.
 */
public final class Smoother {

    private final int states;
    private final int last;
    private final double[][] filtered;
    private final double[][] predicted;
    private final double[][] gains;
    private final double[][] roots;

    /** Filters forwards through the readings, one row a time. No process noise may be zero. */
    public Smoother(StateSpace model, Noise noise, double[][] readings) {
        states = noise.processSd().length;
        last = readings.length - 1;
        filtered = new double[last + 1][];
        predicted = new double[last][];
        gains = new double[last][states * states];
        roots = new double[last + 1][states * states];
        SquareRootFilter filter = new SquareRootFilter(states, readings[0].length);
        filter.start(noise);
        for (int time = 0; time <= last; time++) {
            filter.update(model, time, readings[time], noise);
            filtered[time] = filter.mean().clone();
            if (time < last) {
                keepBackwardStep(time, filter.predictJointly(model, time, noise));
                predicted[time] = filter.mean().clone();
            }
        }
        roots[last] = filter.root();
    }

    /** The mean of the state at each time. */
    public double[][] means() {
        return draw(() -> 0);
    }

    /** One whole path of states, by ancestral sampling backwards from standard normal draws. */
    double[][] draw(DoubleSupplier standardNormal) {
        double[][] path = new double[last + 1][];
        for (int time = last; time >= 0; time--) {
            double[] state = filtered[time].clone();
            for (int j = 0; j < states; j++) {
                double shock = standardNormal.getAsDouble();
                double surprise = time < last ? path[time + 1][j] - predicted[time][j] : 0;
                for (int i = 0; i < states; i++) {
                    state[i] += roots[time][i * states + j] * shock;
                    state[i] += time < last ? gains[time][i * states + j] * surprise : 0;
                }
            }
            path[time] = state;
        }
        return path;
    }

    /** The variance of each state at each time, from the root [D, G·S'] of its covariance. */
    public double[][] variances() {
        int width = 2 * states;
        double[][] variances = new double[last + 1][states];
        double[] later = new double[states * width];
        for (int time = last; time >= 0; time--) {
            double[] root = new double[states * width];
            for (int i = 0; i < states; i++) {
                System.arraycopy(roots[time], i * states, root, i * width, states);
                for (int j = 0; j < states && time < last; j++) {
                    for (int k = 0; k < states; k++) {
                        root[i * width + states + j] += gains[time][i * states + k] * later[k * width + j];
                    }
                }
                for (int j = 0; j < width; j++) {
                    variances[time][i] += root[i * width + j] * root[i * width + j];
                }
            }
            SquareRootFilter.triangularise(root, states, width, states);
            later = root;
        }
        return variances;
    }

    /** Solves G·S⁻ = Y by back substitution, and keeps D. */
    private void keepBackwardStep(int time, double[] joint) {
        int width = 2 * states;
        double[] gain = gains[time];
        for (int i = 0; i < states; i++) {
            int row = (states + i) * width;
            for (int j = states - 1; j >= 0; j--) {
                double rest = joint[row + j];
                for (int k = j + 1; k < states; k++) {
                    rest -= gain[i * states + k] * joint[k * width + j];
                }
                gain[i * states + j] = rest / joint[j * width + j];
            }
            System.arraycopy(joint, row + states, roots[time], i * states, states);
        }
    }
}
