package dev.packsight.stages.subspace;

import dev.packsight.numerics.Quantiles;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Phase-space reconstruction by delays (equation 1).
 *
 * @param lag the delay, in samples
 * @param dimension the number of delayed copies of each variable
 */
public record Embedding(int lag, int dimension) {

    /**
     * The greatest lag and dimension over the variables, each variable's being the median over the cycles.
     *
     * @param cycles the samples, by cycle and variable
     */
    public static Embedding choose(List<double[][]> cycles) {
        int lag = 1;
        int dimension = 2;
        for (int index = 0; index < cycles.get(0).length; index++) {
            int variable = index;
            int own = median(cycles.stream().mapToInt(cycle -> MutualInformation.firstMinimum(cycle[variable])));
            lag = Math.max(lag, own);
            dimension = Math.max(
                    dimension,
                    median(cycles.stream().mapToInt(cycle -> FalseNeighbours.dimension(cycle[variable], own))));
        }
        // The two maxima may come from different variables, and together must leave half of the shortest cycle.
        int shortest = cycles.stream().mapToInt(cycle -> cycle[0].length).min().orElseThrow();
        return new Embedding(Math.max(1, Math.min(lag, shortest / 2 / (dimension - 1))), dimension);
    }

    /** How many points a series of this length gives. */
    public int points(int samples) {
        return Math.max(0, samples - (dimension - 1) * lag);
    }

    /** The first points of the reconstruction, a row each, with each variable's copies side by side. */
    public double[][] apply(double[][] variables, int atMost) {
        double[][] rows = new double[Math.min(atMost, points(variables[0].length))][variables.length * dimension];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].length; column++) {
                rows[row][column] = variables[column / dimension][row + column % dimension * lag];
            }
        }
        return rows;
    }

    private static int median(IntStream values) {
        return (int) Quantiles.nearest(values.asDoubleStream(), 0.5);
    }
}
