package dev.packsight.stages.subspace;

import dev.packsight.numerics.NormalEquations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The directions in which cycles are alike (equation 5).
 *
 * @param projection a row for each source, whitening included: B<sub>s</sub>W
 */
public record StationarySubspace(double[][] projection) {

    /** Minimises equation 4 from several random rotations, and keeps the best. */
    static StationarySubspace byDescent(List<double[][]> cycles, int sources, int restarts, long seed) {
        List<Epoch> epochs = cycles.stream().map(Epoch::of).toList();
        Epoch average = Epoch.average(epochs);
        RealMatrix whitening = whitening(average);
        RotationDescent descent = new RotationDescent(
                epochs.stream()
                        .map(epoch -> epoch.transformed(whitening, average.mean()))
                        .toList(),
                sources);
        Random random = new Random(seed);
        double[][] best = IntStream.range(0, restarts)
                .mapToObj(restart -> descent.from(descent.randomRotation(random)))
                .min(Comparator.comparingDouble(descent::divergence))
                .orElseThrow();
        return new StationarySubspace(MatrixUtils.createRealMatrix(Arrays.copyOf(best, sources))
                .multiply(whitening)
                .getData());
    }

    /**
     * All directions, the most stationary first, from the second-order expansion of equation 4. That is an eigenproblem
     * and has one answer. Each battery's cycles are compared with its own average.
     */
    public static StationarySubspace byEigenvectors(List<List<double[][]>> batteries) {
        List<List<Epoch>> groups = batteries.stream()
                .map(cycles -> cycles.stream().map(Epoch::of).toList())
                .toList();
        RealMatrix whitening =
                whitening(Epoch.average(groups.stream().map(Epoch::average).toList()));
        int size = whitening.getRowDimension();
        RealMatrix scatter = MatrixUtils.createRealMatrix(size, size);
        for (List<Epoch> group : groups) {
            Epoch average = Epoch.average(group);
            RealMatrix usual = average.transformed(whitening, average.mean()).covariance();
            for (Epoch epoch : group) {
                Epoch white = epoch.transformed(whitening, average.mean());
                RealVector shift = white.mean();
                RealMatrix spread = white.covariance().subtract(usual);
                scatter = scatter.add(shift.outerProduct(shift))
                        .add(spread.multiply(spread).scalarMultiply(0.5));
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(scatter.add(scatter.transpose()));
        double[][] projection = new double[size][];
        Arrays.setAll(
                projection,
                i -> whitening.preMultiply(eigen.getEigenvector(size - 1 - i)).toArray());
        return new StationarySubspace(projection);
    }

    /** How many sources have no unit root in most cycles: at least one, and fewer than all. */
    public int countStationary(List<double[][]> cycles) {
        int count = 0;
        for (double[] source : projection) {
            long stationary = cycles.stream()
                    .map(points -> Arrays.stream(points)
                            .mapToDouble(point -> NormalEquations.dot(source, point))
                            .toArray())
                    .filter(DickeyFuller::isStationary)
                    .count();
            count += 2 * stationary > cycles.size() ? 1 : 0;
        }
        return Math.max(1, Math.min(count, projection.length - 1));
    }

    public StationarySubspace first(int sources) {
        return new StationarySubspace(Arrays.copyOf(projection, sources));
    }

    /** The sources at one point. */
    public double[] project(double[] point) {
        double[] sources = new double[projection.length];
        Arrays.setAll(sources, i -> NormalEquations.dot(projection[i], point));
        return sources;
    }

    /** The inverse of the covariance's Cholesky factor. Any other root differs by a rotation, which B absorbs. */
    private static RealMatrix whitening(Epoch average) {
        return MatrixUtils.inverse(new CholeskyDecomposition(average.covariance(), 1e-9, 0).getL());
    }
}
