package dev.packsight.health;

import java.util.Arrays;

/** Sums and samples over weights that are given as logarithms. */
final class Weights {
    private Weights() {}

    static double logSum(double[] logs) {
        double most = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
        return Double.isInfinite(most)
                ? most
                : most
                        + Math.log(Arrays.stream(logs)
                                .map(log -> Math.exp(log - most))
                                .sum());
    }

    /** The indices at evenly spaced quantiles of the weights. */
    static int[] systematic(double[] logs, int count) {
        double total = logSum(logs);
        int[] picked = new int[count];
        int index = 0;
        double reached = Math.exp(logs[0] - total);
        for (int i = 0; i < count; i++) {
            while (reached < (i + 0.5) / count && index < logs.length - 1) {
                reached += Math.exp(logs[++index] - total);
            }
            picked[i] = index;
        }
        return picked;
    }
}
