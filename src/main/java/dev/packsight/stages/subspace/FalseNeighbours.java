package dev.packsight.stages.subspace;

import org.apache.commons.math3.stat.StatUtils;

/** The dimension of an embedding, after Kennel, Brown and Abarbanel. */
final class FalseNeighbours {

    private static final int MAX_DIMENSION = 5;
    private static final double DISTANCE_GROWTH = 15;
    private static final double ATTRACTOR_SIZES = 2;
    private static final double FEW = 0.01;

    private FalseNeighbours() {}

    /** The least dimension with few false neighbours. Noise never has few: then it is the last that still helped. */
    static int dimension(double[] series, int lag) {
        double share = share(series, lag, 1);
        int dimension = 1;
        while (share > FEW && dimension < MAX_DIMENSION && series.length > 2 * (dimension + 1) * lag) {
            double next = share(series, lag, dimension + 1);
            if (next > FEW && next > share - FEW) {
                break;
            }
            share = next;
            dimension++;
        }
        return dimension;
    }

    /** The share of nearest neighbours that one more coordinate drives apart. */
    static double share(double[] series, int lag, int dimension) {
        int points = series.length - dimension * lag;
        double variance = StatUtils.populationVariance(series);
        int falseOnes = 0;
        for (int i = 0; i < points; i++) {
            double nearest = Double.POSITIVE_INFINITY;
            double added = 0;
            for (int j = 0; j < points; j++) {
                double squared = 0;
                for (int k = 0; k < dimension; k++) {
                    double difference = series[i + k * lag] - series[j + k * lag];
                    squared += difference * difference;
                }
                // A rounded reading has exact twins, which say nothing of distance.
                if (squared > 0 && squared < nearest) {
                    nearest = squared;
                    added = series[i + dimension * lag] - series[j + dimension * lag];
                }
            }
            if (added * added > DISTANCE_GROWTH * DISTANCE_GROWTH * nearest
                    || nearest + added * added > ATTRACTOR_SIZES * ATTRACTOR_SIZES * variance) {
                falseOnes++;
            }
        }
        return (double) falseOnes / points;
    }
}
