package dev.packsight.stages.subspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.numerics.NormalEquations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubspaceTest {

    /** From adfuller(y, maxlag=5, autolag=None) of statsmodels 0.15. */
    @ParameterizedTest
    @CsvSource({"0.6, -4.255202671632391, true", "1, -1.9507499836409024, false"})
    void theDickeyFullerTestAgreesWithStatsmodels(double memory, double statistic, boolean stationary) {
        double[] series = noise(200);
        for (int i = 1; i < series.length; i++) {
            series[i] += memory * series[i - 1];
        }

        assertThat(DickeyFuller.statistic(series, 5)).isCloseTo(statistic, within(1e-9));
        assertThat(DickeyFuller.criticalValue(194)).isCloseTo(-2.8765564361715534, within(1e-9));
        assertThat(DickeyFuller.isStationary(series)).isEqualTo(stationary);
    }

    /** From scipy.stats.f.ppf. */
    @Test
    void theLimitAgreesWithScipy() {
        assertThat(Hotelling.predictionLimit(3, 2475, 0.05)).isCloseTo(7.835004320194617, within(1e-6));
        assertThat(Hotelling.predictionLimit(2, 20, 0.01)).isCloseTo(13.32860571714117, within(1e-6));
        assertThat(new Hotelling(2, 19).tail(13.32860571714117 / 1.05)).isCloseTo(0.01, within(1e-9));
    }

    /** From the entropies of numpy.histogram2d. */
    @Test
    void theLagAgreesWithNumpy() {
        double[] series = noise(2000);
        Arrays.setAll(series, i -> series[i] + Math.sin(2 * Math.PI * i / 41.3));

        assertThat(MutualInformation.nats(series, 1)).isCloseTo(0.614724793, within(1e-9));
        assertThat(MutualInformation.nats(series, 8)).isCloseTo(0.2015881224, within(1e-9));
        assertThat(MutualInformation.firstMinimum(series)).isEqualTo(8);
    }

    @Test
    void knownSystemsGetTheirKnownDimensions() {
        double[] logistics = Arrays.copyOf(new double[] {0.3}, 1000);
        double[] henons = Arrays.copyOf(new double[] {0.1, 0.1}, 1000);
        for (int i = 1; i < 1000; i++) {
            logistics[i] = 3.9 * logistics[i - 1] * (1 - logistics[i - 1]);
            henons[i] = i < 2 ? henons[i] : 1 - 1.4 * henons[i - 1] * henons[i - 1] + 0.3 * henons[i - 2];
        }

        assertThat(FalseNeighbours.dimension(logistics, 1)).isEqualTo(1);
        assertThat(FalseNeighbours.dimension(henons, 1)).isEqualTo(2);
        assertThat(FalseNeighbours.dimension(lorenz(), 5)).isEqualTo(3);
    }

    @Test
    void anEmbeddingStacksDelayedCopies() {
        assertThat(new Embedding(2, 2).apply(new double[][] {{1, 2, 3, 4}, {5, 6, 7, 8}}, 9))
                .isDeepEqualTo(new double[][] {{1, 3, 5, 7}, {2, 4, 6, 8}});
    }

    @Test
    void bothFormsRecoverAPlantedSubspace() {
        Random random = new Random(3);
        double[][] entries = new double[6][];
        Arrays.setAll(entries, i -> random.doubles(6, -1, 1).toArray());
        RealMatrix mixing = MatrixUtils.createRealMatrix(entries)
                .add(MatrixUtils.createRealIdentityMatrix(6).scalarMultiply(2));
        List<double[][]> cycles =
                Stream.generate(() -> cycle(mixing, random)).limit(30).toList();
        double[][] truth = Arrays.copyOf(MatrixUtils.inverse(mixing).getData(), 2);

        double descent =
                degreesBetween(StationarySubspace.byDescent(cycles, 2, 10, 0).projection(), truth);
        double eigen = degreesBetween(
                StationarySubspace.byEigenvectors(List.of(cycles)).first(2).projection(), truth);

        System.out.printf("Planted subspace missed by %.2f° (descent) and %.2f° (eigenvectors)%n", descent, eigen);
        assertThat(descent).isLessThan(3);
        assertThat(eigen).isLessThan(3);
    }

    @Test
    void theGradientIsThatOfTheDivergence() {
        Random random = new Random(5);
        RotationDescent descent = new RotationDescent(
                Stream.generate(() -> Epoch.of(cycle(MatrixUtils.createRealIdentityMatrix(6), random)))
                        .limit(4)
                        .toList(),
                2);
        double[][] rotation = descent.randomRotation(random);
        double[] direction = random.doubles(8, -1, 1).toArray();

        double change = descent.divergence(descent.turned(rotation, direction, 1e-6))
                - descent.divergence(descent.turned(rotation, direction, -1e-6));

        assertThat(NormalEquations.dot(descent.gradient(rotation), direction)).isCloseTo(change / 2e-6, within(1e-6));
    }

    @Test
    void sourcesWithAUnitRootAreNotCounted() {
        Random random = new Random(7);
        List<double[][]> cycles = new ArrayList<>();
        for (int cycle = 0; cycle < 9; cycle++) {
            double[][] points = new double[200][4];
            for (int i = 1; i < points.length; i++) {
                for (int source = 0; source < 4; source++) {
                    points[i][source] = (source < 2 ? 0 : points[i - 1][source]) + random.nextGaussian();
                }
            }
            cycles.add(points);
        }

        assertThat(new StationarySubspace(
                                MatrixUtils.createRealIdentityMatrix(4).getData())
                        .countStationary(cycles))
                .isEqualTo(2);
    }

    /** Two sources that are the same in every cycle, and four whose mean and spread are not. */
    private static double[][] cycle(RealMatrix mixing, Random random) {
        double[] means = random.doubles(6, -2, 2).toArray();
        double[] spreads = random.doubles(6, 0.3, 2).toArray();
        double[][] points = new double[500][];
        Arrays.setAll(
                points,
                point -> mixing.operate(IntStream.range(0, 6)
                        .mapToDouble(i -> i < 2 ? random.nextGaussian() : means[i] + spreads[i] * random.nextGaussian())
                        .toArray()));
        return points;
    }

    private static double degreesBetween(double[][] rows, double[][] others) {
        double[] cosines =
                new SingularValueDecomposition(basis(rows).transpose().multiply(basis(others))).getSingularValues();
        return Math.toDegrees(Math.acos(cosines[cosines.length - 1]));
    }

    private static RealMatrix basis(double[][] rows) {
        return new QRDecomposition(MatrixUtils.createRealMatrix(rows).transpose())
                .getQ()
                .getSubMatrix(0, rows[0].length - 1, 0, rows.length - 1);
    }

    /** Lorenz's x, every 0.03 time units. */
    private static double[] lorenz() {
        double[] series = new double[2000];
        double x = -8;
        double y = -8;
        double z = 26;
        for (int step = 0; step < 30 * series.length; step++) {
            double dx = 10 * (y - x);
            double dy = x * (28 - z) - y;
            z += 0.001 * (x * y - 8 * z / 3);
            x += 0.001 * dx;
            y += 0.001 * dy;
            series[step / 30] = x;
        }
        return series;
    }

    /** Park and Miller's generator, which gives the same numbers in any language. */
    private static double[] noise(int size) {
        double[] noise = new double[size];
        long state = 1;
        for (int i = 0; i < size; i++) {
            state = state * 48271 % 2147483647;
            noise[i] = state / 2147483647.0 - 0.5;
        }
        return noise;
    }
}
