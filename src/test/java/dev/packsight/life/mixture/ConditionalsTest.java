package dev.packsight.life.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;

/** Each of the sampler's conditionals, beside a closed form or a quadrature that shares no code with it. */
class ConditionalsTest {
    private static final double[] VALUES = {2.05, 1.52, 1.31, 1.08, 1.12, 0.97};
    private static final double[] MEAN = {0.8, 1.2};
    private static final double[] SD = {0.5, 0.7};
    private static final int DRAWS = 20_000;

    private final RandomGenerator random = new MersenneTwister(1);

    @Test
    void theCubicsCoefficientsObeyTheAppendixOneByOne() {
        double[] priorMean = {1, -1, 0.5, 0};
        double[] priorSd = {1, 2, 3, 4};
        double[] other = {1.9, Double.NaN, 1.2, 1.15, 1.0, Double.NaN};
        Tally tally = Tally.of(VALUES);
        tally.add(other);
        double[] d = new Conditional(Shape.CUBIC.basis(6, 0), tally, 50, priorMean, priorSd).mean();

        // A joint normal's mean is the fixed point of its conditional means.
        for (int k = 0; k < 4; k++) {
            double above = priorMean[k] / (priorSd[k] * priorSd[k]);
            double below = 1 / (priorSd[k] * priorSd[k]);
            for (double[] curve : List.of(VALUES, other)) {
                for (int i = 0; i < 6; i++) {
                    double t = i / 5.0;
                    double others = d[0] + d[1] * t + d[2] * t * t + d[3] * t * t * t - d[k] * Math.pow(t, k);
                    above += Double.isNaN(curve[i]) ? 0 : 50 * (curve[i] - others) * Math.pow(t, k);
                    below += Double.isNaN(curve[i]) ? 0 : 50 * Math.pow(t, 2 * k);
                }
            }
            assertThat(d[k]).isCloseTo(above / below, within(1e-12));
        }
    }

    @Test
    void drawsHaveThePosteriorsCovariance() {
        RealMatrix design = design(-3);
        RealMatrix expected = new LUDecomposition(design.transpose()
                        .multiply(design)
                        .scalarMultiply(80)
                        .add(MatrixUtils.createRealDiagonalMatrix(new double[] {1 / 0.25, 1 / 0.49})))
                .getSolver()
                .getInverse();
        Conditional conditional = new Conditional(Shape.EXPONENTIAL.basis(6, -3), Tally.of(VALUES), 80, MEAN, SD);
        double[][] draws =
                Stream.generate(() -> conditional.draw(random)).limit(DRAWS).toArray(double[][]::new);

        assertThat(new Covariance(draws)
                        .getCovarianceMatrix()
                        .subtract(expected)
                        .getNorm())
                .isLessThan(0.03 * expected.getNorm());
    }

    @Test
    void theEvidenceIsTheMarginalNormalsDensity() {
        assertThat(new Conditional(Shape.EXPONENTIAL.basis(6, -3), Tally.of(VALUES), 80, MEAN, SD).logEvidence())
                .isCloseTo(Math.log(marginal(-3, 80)), within(1e-10));
    }

    @Test
    void thePrecisionIsTheAppendixsGamma() {
        double[] curve = {2, 1.5, 1.3, 1.1, 1.1, 1};
        double squares = 0.0025 + 0.0004 + 0.0001 + 0.0004 + 0.0004 + 0.0009;
        double scale = 1 / (squares / 2 + 1 / 40.0);
        double[] draws = draw(() -> prior(0).drawPrecision(curve, Tally.of(VALUES), random));

        assertThat(StatUtils.mean(draws) / (5 * scale)).isCloseTo(1, within(0.015));
        assertThat(StatUtils.variance(draws) / (5 * scale * scale)).isCloseTo(1, within(0.05));
    }

    @Test
    void theRateFollowsItsPosterior() {
        double[] rate = {-1};
        Prior prior = prior(0);
        double[] draws = draw(() -> rate[0] = prior.drawRate(rate[0], 200, Tally.of(VALUES), random));

        assertMoments(draws, r -> marginal(r, 200) * Math.exp(-(r + 3) * (r + 3) / 2), -9, 2);
    }

    @Test
    void theConcentrationFollowsEquationSix() {
        double[] draws = IntStream.range(0, 2500)
                .mapToDouble(i -> GibbsSampler.drawConcentration(12, 60, random))
                .toArray();

        // The chance of 12 tables in the Chinese restaurant, guest by guest, times the prior.
        assertMoments(
                draws,
                alpha -> Math.pow(alpha, 12)
                        * IntStream.range(0, 60)
                                .mapToDouble(n -> (n + 1) / (alpha + n))
                                .reduce(1, (a, b) -> a * b)
                        * Math.exp(-alpha / GibbsSampler.CONCENTRATION_SCALE),
                0,
                40);
    }

    @Test
    void theMonteCarloIntegralOfEquationEightIsTheQuadrature() {
        double integral = 0;
        for (double rate = -7.9; rate < 2; rate += 0.2) {
            for (double precision = 2; precision < 800; precision += 4) {
                double prior = Math.exp(-(rate + 3) * (rate + 3) / 2)
                        / Math.sqrt(2 * Math.PI)
                        * precision
                        * Math.exp(-precision / 40)
                        / 1600;
                integral += marginal(rate, precision) * prior * 0.2 * 4;
            }
        }
        assertThat(new Unseen(List.of(prior(DRAWS)), 6).logLikelihood(new Curve(List.of(VALUES))))
                .isCloseTo(Math.log(integral), within(0.03));
    }

    /** The rate is N(−3, 1), and the precision G(2, 40). */
    private Prior prior(int draws) {
        double[] rates = IntStream.range(0, draws)
                .mapToDouble(i -> random.nextGaussian() - 3)
                .toArray();
        double[] precisions = IntStream.range(0, draws)
                .mapToDouble(i -> -40 * Math.log(random.nextDouble() * random.nextDouble()))
                .toArray();
        return new Prior(Shape.EXPONENTIAL, MEAN, SD, -3, 1, 2, 40, 0, rates, precisions);
    }

    private static RealMatrix design(double rate) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, 6)
                .mapToObj(i -> new double[] {1, Math.exp(rate * i / 5)})
                .toArray(double[][]::new));
    }

    /** y ~ N(Xμ, XΣXᵀ + I/s). */
    private static double marginal(double rate, double precision) {
        RealMatrix scaled = design(rate).multiply(MatrixUtils.createRealDiagonalMatrix(SD));
        RealMatrix covariance = scaled.multiply(scaled.transpose())
                .add(MatrixUtils.createRealIdentityMatrix(6).scalarMultiply(1 / precision));
        return new MultivariateNormalDistribution(null, design(rate).operate(MEAN), covariance.getData())
                .density(VALUES);
    }

    private static double[] draw(DoubleSupplier source) {
        return IntStream.range(0, DRAWS).mapToDouble(i -> source.getAsDouble()).toArray();
    }

    private static void assertMoments(double[] draws, DoubleUnaryOperator density, double from, double to) {
        double[] moments = new double[3];
        for (int i = 0; i < 400; i++) {
            double x = from + (i + 0.5) * (to - from) / 400;
            double weight = density.applyAsDouble(x);
            Arrays.setAll(moments, k -> moments[k] + weight * Math.pow(x, k));
        }
        double mean = moments[1] / moments[0];
        double sd = Math.sqrt(moments[2] / moments[0] - mean * mean);
        assertThat(StatUtils.mean(draws)).isCloseTo(mean, within(0.12 * sd));
        assertThat(Math.sqrt(StatUtils.variance(draws))).isCloseTo(sd, within(0.08 * sd));
    }
}
