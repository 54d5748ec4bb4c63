package dev.packsight.life.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.numerics.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curves from known behaviours, whose number the sampler is not told. */
class GibbsSamplerTest {
    @ParameterizedTest
    @CsvSource({"1, 2, 1", "3, 1, 2", "3, 2, 3", "5, 1, 4", "5, 2, 5", "8, 1, 6", "8, 2, 7", "12, 2, 8"})
    void findsThem(int behaviours, int channels, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        // Their shares differ, and so do their noise and the lengths of the rests.
        int[] truth = random.doubles(600)
                .mapToInt(u -> (int) (behaviours * Math.pow(u, 1.5)))
                .toArray();
        List<Curve> curves =
                Arrays.stream(truth).mapToObj(j -> curve(j, channels, random)).toList();

        GibbsSampler.Clustering found = GibbsSampler.run(curves, 25, new MersenneTwister(seed), Progress.NONE);

        double index = adjustedRandIndex(truth, found.assignments());
        System.out.printf("%d behaviours, %d channels: adjusted Rand index %.3f%n", behaviours, channels, index);
        assertThat(behaviours == 1 ? found.mixture().sharePercent(0) / 100 : index)
                .isGreaterThanOrEqualTo(0.9);
        Trace commonest = found.mixture().behaviours().get(0).traces().get(0);
        assertThat(commonest.rate()).isCloseTo(-3, within(0.15));
        assertThat(commonest.noiseSd()).isCloseTo(0.01, within(0.001));
        double[] memberships = found.mixture().classifier().apply(curve(behaviours + 3, channels, random));
        assertThat(memberships[memberships.length - 1])
                .as("a behaviour that it never saw")
                .isGreaterThan(0.5);
    }

    @Test
    void theIndexIsHubertAndArabies() {
        // As scikit-learn's adjusted_rand_score gives it.
        assertThat(adjustedRandIndex(new int[] {0, 0, 1, 2}, new int[] {0, 0, 1, 1}))
                .isCloseTo(4 / 7.0, within(1e-12));
    }

    private static Curve curve(int j, int channels, SplittableRandom random) {
        int measured = random.nextInt(10, 15);
        double[] voltage = new double[14];
        double[] temperature = new double[14];
        for (int i = 0; i < 14; i++) {
            double t = i < measured ? i / 13.0 : Double.NaN;
            voltage[i] = 16.9
                    - 0.03 * j
                    + (0.7 + 0.05 * (j % 3)) * Math.exp((-3 - 0.3 * j) * t)
                    + (0.01 + 0.002 * (j % 2)) * random.nextGaussian();
            temperature[i] = 35 + 0.3 * j + (4 + j % 2) * t - 15 * t * t + 7 * t * t * t + 0.2 * random.nextGaussian();
        }
        return new Curve(List.of(voltage, temperature).subList(0, channels));
    }

    private static double adjustedRandIndex(int[] a, int[] b) {
        double both = pairs(a.length, i -> List.of(a[i], b[i]));
        double inA = pairs(a.length, i -> a[i]);
        double inB = pairs(a.length, i -> b[i]);
        double chance = inA * inB / pairs(a.length, i -> 0);
        return (both - chance) / ((inA + inB) / 2 - chance);
    }

    private static double pairs(int count, Function<Integer, Object> group) {
        return IntStream.range(0, count)
                .boxed()
                .collect(Collectors.groupingBy(group, Collectors.counting()))
                .values()
                .stream()
                .mapToDouble(n -> n * (n - 1) / 2.0)
                .sum();
    }
}
