package dev.packsight.numerics;

import org.apache.commons.math3.random.RandomGenerator;

/** Weights that are known by their logarithms, up to a constant. */
public final class LogWeights {
    /** A weight this far below the greatest is lost in rounding. */
    private static final double NEGLIGIBLE = -40;

    private LogWeights() {}

    /** Turns the logarithms into probabilities, in place, and returns the logarithm of their sum. */
    public static double normalise(double[] weights) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (double log : weights) {
            greatest = Math.max(greatest, log);
        }
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double log = weights[i] - greatest;
            weights[i] = log > NEGLIGIBLE ? Math.exp(log) : 0;
            sum += weights[i];
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= sum;
        }
        return greatest + Math.log(sum);
    }

    /** Draws an index, and overwrites the weights. */
    public static int draw(double[] logs, RandomGenerator random) {
        normalise(logs);
        double left = random.nextDouble();
        int drawn = 0;
        for (int i = 0; i < logs.length && left >= 0; i++) {
            if (logs[i] > 0) {
                drawn = i;
                left -= logs[i];
            }
        }
        return drawn;
    }

    /** The logarithm of the weights' sum, which is −∞ for no weight at all. */
    public static double logSum(double[] logs) {
        return normalise(logs.clone());
    }

    /** The indices at evenly spaced quantiles of the weights. */
    public static int[] systematic(double[] logs, int count) {
        double[] shares = logs.clone();
        normalise(shares);
        int[] picked = new int[count];
        int index = 0;
        double reached = shares[0];
        for (int i = 0; i < count; i++) {
            while (reached < (i + 0.5) / count && index < shares.length - 1) {
                reached += shares[++index];
            }
            picked[i] = index;
        }
        return picked;
    }
}
