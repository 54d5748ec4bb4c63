package dev.packsight.life.mixture;

import org.apache.commons.math3.random.RandomGenerator;

/** Weights that are known by their logarithms, up to a constant. */
final class LogWeights {
    /** A weight this far below the greatest is lost in rounding. */
    private static final double NEGLIGIBLE = -40;

    private LogWeights() {}

    /** Turns the logarithms into probabilities, in place, and returns the logarithm of their sum. */
    static double normalise(double[] weights) {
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
    static int draw(double[] logs, RandomGenerator random) {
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
}
