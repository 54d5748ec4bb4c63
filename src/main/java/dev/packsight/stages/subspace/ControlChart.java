package dev.packsight.stages.subspace;

import dev.packsight.numerics.PrincipalComponents;
import java.util.Arrays;
import java.util.List;

/** One stage's normal invariants, and how far a later cycle strays from them (section III.C, steps 1 to 5). */
public final class ControlChart {

    private static final double EXPLAINED_VARIANCE = 0.85;

    private final Embedding embedding;
    private final int points;
    private final StationarySubspace subspace;
    private final PrincipalComponents components;
    private final int retained;
    private final double limit;

    /** Learns from a window of cycles, each given by variable and sample. */
    public ControlChart(
            List<double[][]> window, Embedding embedding, int sources, double significance, int restarts, long seed) {
        List<double[][]> cycles = synchronised(window, embedding);
        this.embedding = embedding;
        this.points = cycles.get(0).length;
        int kept = Math.min(sources, cycles.get(0)[0].length - 1);
        this.subspace = StationarySubspace.byDescent(cycles, kept, restarts, seed);
        double[][] invariants =
                cycles.stream().flatMap(Arrays::stream).map(subspace::project).toArray(double[][]::new);
        this.components = PrincipalComponents.fit(invariants, kept);
        this.retained = retained(components);
        this.limit = Hotelling.predictionLimit(retained, invariants.length, significance);
    }

    /** The cycles' reconstructions, each cut to the length of the shortest. */
    public static List<double[][]> synchronised(List<double[][]> cycles, Embedding embedding) {
        int shortest = cycles.stream()
                .mapToInt(cycle -> embedding.points(cycle[0].length))
                .min()
                .orElseThrow();
        return cycles.stream().map(cycle -> embedding.apply(cycle, shortest)).toList();
    }

    /** The share of the cycle's points whose T² (equation 8) is over the limit. */
    public double abnormalityRate(double[][] cycle) {
        return Arrays.stream(embedding.apply(cycle, points))
                .mapToDouble(point -> statistic(point) > limit ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    private double statistic(double[] point) {
        double[] scores = components.project(subspace.project(point));
        double sum = 0;
        for (int i = 0; i < retained; i++) {
            sum += scores[i] * scores[i] / components.variances()[i];
        }
        return sum;
    }

    private static int retained(PrincipalComponents components) {
        int count = 0;
        for (double share = 0; share < EXPLAINED_VARIANCE && count < components.axes().length; count++) {
            share += components.share(count);
        }
        return count;
    }
}
