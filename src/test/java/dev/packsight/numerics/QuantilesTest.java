package dev.packsight.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;

class QuantilesTest {

    private final Random random = new Random(1);

    @Test
    void agreeWithCommonsMath() {
        for (int count = 1; count < 40; count++) {
            double[] values = random.doubles(count, -3, 5).toArray();
            assertThat(Quantiles.median(values)).isEqualTo(new Median().evaluate(values));
            assertThat(Quantiles.of(Arrays.stream(values), 0.9))
                    .isCloseTo(
                            new Percentile(90)
                                    .withEstimationType(Percentile.EstimationType.R_7)
                                    .evaluate(values),
                            within(1e-12));
        }
    }

    @Test
    void leaveOutWhatIsMissing() {
        assertThat(Quantiles.median(new double[] {4, Double.NaN, 1})).isEqualTo(2.5);
        assertThat(Quantiles.median(new double[] {Double.NaN})).isNaN();
        assertThat(Quantiles.nearest(DoubleStream.empty(), 0.5)).isNaN();
    }

    @Test
    void theNearestIsOneOfTheValues() {
        assertThat(Quantiles.nearest(DoubleStream.of(9, 1, 2, 4), 0.5)).isEqualTo(4);
        assertThat(Quantiles.nearest(DoubleStream.of(1, 2, Double.POSITIVE_INFINITY), 0.95))
                .isInfinite();
    }

    @Test
    void theRobustDeviationIgnoresOutliers() {
        DoubleStream noise =
                DoubleStream.generate(() -> 3 * random.nextGaussian()).limit(20_000);
        assertThat(Quantiles.robustDeviation(DoubleStream.concat(noise, DoubleStream.of(1e9, -1e9))))
                .isCloseTo(3, within(0.1));
    }
}
