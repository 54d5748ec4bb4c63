package dev.packsight.fade.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.fade.mcmc.Streams;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;

class ShapeTest {

    private final UniformRandomProvider random = Streams.of(1, 0);
    private final NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);

    @Test
    void theGradientIsThatOfDifferences() {
        double[] shape = ShapePrior.CELLS.mean();
        FadeCurve curve = new FadeCurve(shape);
        double wear = curve.wearAt(12.3) - curve.wearAt(1.4);
        double[] slopes = curve.gradient(1.4, 12.3);
        for (int i = 1; i < shape.length; i++) {
            double[] moved = shape.clone();
            moved[i] += 1e-6;
            FadeCurve other = new FadeCurve(moved);
            assertThat((12.3 - other.lossAt(other.wearAt(1.4) + wear)) / 1e-6).isCloseTo(slopes[i], within(1e-4));
        }
    }

    /** An observation y of the shape with covariance R is, about the centre, normal with covariance R + D. */
    @Test
    void integratingADeviationOutAddsItsCovariance() {
        double[] y = {1, -2};
        double[] centre = {0.3, 0.4};
        double[][] noise = {{0.5, 0.2}, {0.2, 1}};
        double[][] deviation = {{2, -0.7}, {-0.7, 3}};
        double[][] precision = new Cholesky(noise).inverse();
        double atZero = Math.log(new MultivariateNormalDistribution(new double[2], noise).density(y));

        Likelihood marginal = new Likelihood(precision, Matrices.times(precision, y), atZero)
                .integrate(new Cholesky(deviation).inverse())
                .ofCentre();

        assertThat(marginal.logAt(centre))
                .isCloseTo(
                        Math.log(new MultivariateNormalDistribution(centre, Matrices.plus(noise, 1, deviation))
                                .density(y)),
                        within(1e-9));
    }

    @Test
    void intervalsCoverNineInTenOfCurvesThatAreDrawnFromThePrior() {
        Population prior = Population.of(ShapePrior.CELLS);
        int covered = 0;
        for (int cell = 0; cell < 200; cell++) {
            double[] shape = Matrices.plus(
                    deviation(Matrices.plus(prior.covariance(), 1, prior.meanCovariance())), 1, prior.mean());
            FadeCurve truth = new FadeCurve(shape);
            BatteryPosterior posterior = new BatteryPosterior(readings(truth, 8), prior);
            double wear = truth.wearAt(15);
            covered += Estimate.ofDraws(IntStream.range(0, 200)
                                    .mapToDouble(i -> posterior.draw(i, random).lastingPercent(wear))
                                    .toArray())
                            .covers(shape[0] - 15)
                    ? 1
                    : 0;
        }
        assertThat(covered).isBetween(165, 192);
    }

    @Test
    void livingBatteriesTeachWhereKneesBeginAndWhereNoneDoes() {
        assertThat(shareWithKneeByTen(onset -> onset)).isGreaterThan(0.2);
        assertThat(shareWithKneeByTen(onset -> Knees.NONE)).isLessThan(0.05);
    }

    /** Of 30 cells that have lost 14 points, every other may have had a knee between 4 and 8. */
    private double shareWithKneeByTen(IntUnaryOperator onset) {
        List<CapacitySeries> cells = IntStream.range(0, 30)
                .mapToObj(i -> Matrices.plus(
                        ShapePrior.CELLS.mean(), 1, Knees.bend(i % 2 == 0 ? onset.applyAsInt(5 + i % 5) : Knees.NONE)))
                .map(shape -> readings(new FadeCurve(shape), 14))
                .toList();
        PopulationFit fit = PopulationFit.converging(ShapePrior.CELLS, cells, 2, 0, Progress.NONE);
        assertThat(fit.converged()).as("%s", fit.summaries()).isTrue();
        return Arrays.stream(
                        fit.population().knees().get(Population.KNEE_DRAWS / 2).onsetShares(), 1, FadeCurve.bandOf(10))
                .sum();
    }

    private double[] deviation(double[][] covariance) {
        return new Cholesky(new Cholesky(covariance).inverse()).draw(new double[FadeCurve.SIZE], normal::sample);
    }

    private CapacitySeries readings(FadeCurve curve, double lossPoints) {
        double[] wear = IntStream.range(0, 25)
                .mapToDouble(i -> i * curve.wearAt(lossPoints) / 24)
                .toArray();
        double[] ones = DoubleStream.generate(() -> 1).limit(wear.length).toArray();
        double[] soh = Arrays.stream(wear)
                .map(at -> curve.initialPercent() - curve.lossAt(at) + 0.09 * normal.sample())
                .toArray();
        return new CapacitySeries(wear, wear, soh, ones, new double[wear.length], 0, true);
    }
}
