package dev.packsight.fade.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.numerics.OneCore;
import dev.packsight.numerics.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The samplers against posteriors that are known in closed form. */
class SamplerTest {
    /** Two normal nodes with a correlation of 0.99 and scales 100 apart, and the logarithm of a Gamma(3, 1) node. */
    private static final Target RIDGE = x -> {
        double a = (x[0] - 5) / 2;
        double b = (x[1] + 1) / 0.02;
        return -(a * a - 2 * 0.99 * a * b + b * b) / (2 * (1 - 0.99 * 0.99)) + 3 * x[2] - Math.exp(x[2]);
    };

    @Test
    void theBlockSamplerRecoversANarrowRidgeAndASkewedNode() {
        double[][][] chains = sample();

        assertFollows(column(chains, x -> x[0]), new NormalDistribution(5, 2));
        assertFollows(
                column(chains, x -> (x[0] - 5) / 2 - (x[1] + 1) / 0.02), new NormalDistribution(0, Math.sqrt(0.02)));
        assertFollows(column(chains, x -> Math.exp(x[2])), new GammaDistribution(3, 1));
    }

    @Test
    void hamiltonianMovesRecoverABentRidge() {
        // x is standard normal, and y is normal about x² with a deviation of 0.5.
        SlopedTarget banana = new SlopedTarget() {
            @Override
            public double logDensity(double[] point) {
                return logDensity(point, new double[2]);
            }

            @Override
            public double logDensity(double[] point, double[] gradient) {
                double off = point[1] - point[0] * point[0];
                gradient[0] = 8 * off * point[0] - point[0];
                gradient[1] = -4 * off;
                return -point[0] * point[0] / 2 - 2 * off * off;
            }
        };
        Sampler sampler = Sampler.warmUp(() -> banana, new double[2], new double[] {2, 4}, 4, 7, Progress.NONE);
        sampler.startGliding(Progress.NONE);
        double[][][] chains = sampler.sample(4000, Progress.NONE);

        assertFollows(column(chains, x -> x[0]), new NormalDistribution(0, 1));
        assertFollows(column(chains, x -> x[1] - x[0] * x[0]), new NormalDistribution(0, 0.5));
    }

    @Test
    void theQuickFunctionsMatchTheLibraries() {
        for (double x = -750; x < 750; x += 0.0137) {
            double power = Math.exp(x);
            assertThat(Tabled.exp(x)).isCloseTo(power, within(Math.min(1e300, 1e-15 * power)));
            assertThat(Tabled.log(power)).isCloseTo(Math.log(power), within(1e-15 * (1 + Math.abs(x))));
        }
        for (double x = 1e-4; x < 1e4; x *= 1.1) {
            assertThat(Family.logGamma(x)).isCloseTo(Gamma.logGamma(x), within(1e-10));
        }
        assertThat(List.of(Tabled.exp(Double.NaN), Tabled.log(Double.NaN), Tabled.log(-1)))
                .allMatch(value -> value.isNaN());
    }

    @Test
    void theDrawsAreTheSameOnAnyNumberOfThreads() {
        assertThat(OneCore.get(SamplerTest::sample)).isDeepEqualTo(sample());
    }

    @Test
    void aFullConditionalRecoversConjugatePosteriors() {
        // A Gamma(2, 1) rate and Poisson counts 0, 1, 0; a Beta(2, 2) share and one success in six.
        FullConditional rate = new FullConditional(
                Family.GAMMA, x -> Family.GAMMA.logDensity(x, 2, Math.sqrt(2)) + Math.log(x) - 3 * x);
        FullConditional share = new FullConditional(
                Family.BETA, x -> Family.BETA.logDensity(x, 0.5, Math.sqrt(0.05)) + Math.log(x) + 5 * Math.log1p(-x));

        assertFollows(rate.sample(1, 1, 10_000, Streams.of(1, 0)), new GammaDistribution(3, 0.25));
        assertFollows(share.sample(0.5, 0.2, 10_000, Streams.of(1, 0)), new BetaDistribution(3, 7));
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void eachFamilyHasItsTextbookDensityAndDraws(Family family) {
        RealDistribution textbook = switch (family) {
            case NORMAL -> new NormalDistribution(0.4, 0.1);
            case GAMMA -> new GammaDistribution(16, 0.025);
            case BETA -> new BetaDistribution(9.2, 13.8);
            case RAYLEIGH -> new WeibullDistribution(2, 0.8 / Math.sqrt(Math.PI));
        };
        var random = Streams.of(2, 0);

        assertThat(family.logDensity(0.3, 0.4, 0.1)).isCloseTo(Math.log(textbook.density(0.3)), within(1e-10));
        assertFollows(
                IntStream.range(0, 10_000)
                        .mapToDouble(i -> family.draw(0.4, 0.1, random))
                        .toArray(),
                textbook);
        assertFollows(
                new FullConditional(family, x -> family.logDensity(x, 0.4, 0.1)).sample(0.6, 0.1, 10_000, random),
                textbook);
    }

    @Test
    void diagnosticsKnowAnAutoregressionAndChainsThatDisagree() {
        double[][] chains = IntStream.range(0, 4)
                .mapToObj(seed -> autoregression(0.8, 10_000, seed))
                .toArray(double[][]::new);
        assertThat(Convergence.of(chains).bulkSamples()).isCloseTo(40_000 * 0.2 / 1.8, within(450.0));
        assertThat(Convergence.of(chains).reached()).isTrue();

        double[] first = chains[0];
        chains[0] = Arrays.stream(first).map(x -> x + 1).toArray();
        assertThat(Convergence.of(chains).rHat()).isGreaterThan(1.02);
        chains[0] = Arrays.stream(first).map(x -> 3 * x).toArray();
        assertThat(Convergence.of(chains).rHat()).isGreaterThan(1.05);
        assertThat(Convergence.of(new double[4][100]).reached()).isFalse();
    }

    @Test
    void aSeriesIsReducedWhereItsAutocorrelationFallsUnderAFifth() {
        // 0.78^6 = 0.225 and 0.78^7 = 0.176.
        ReducedSeries series = ReducedSeries.of(autoregression(0.78, 140_000, 1));

        assertThat(series.lag()).isEqualTo(7);
        assertThat(series.blocks()).isEqualTo(20_000);
    }

    private static double[][][] sample() {
        return Sampler.warmUp(() -> RIDGE, new double[3], new double[] {5, 1, 1}, 4, 7, Progress.NONE)
                .sample(4000, Progress.NONE);
    }

    private static double[] column(double[][][] chains, ToDoubleFunction<double[]> figure) {
        return Arrays.stream(chains).flatMap(Arrays::stream).mapToDouble(figure).toArray();
    }

    private static void assertFollows(double[] draws, RealDistribution exact) {
        for (double percent : new double[] {5, 25, 50, 75, 95}) {
            assertThat(100 * exact.cumulativeProbability(StatUtils.percentile(draws, percent)))
                    .isCloseTo(percent, within(2.0));
        }
    }

    private static double[] autoregression(double kept, int length, int seed) {
        Random random = new Random(seed);
        double[] series = new double[length];
        for (int i = 1; i < length; i++) {
            series[i] = kept * series[i - 1] + random.nextGaussian();
        }
        return series;
    }
}
