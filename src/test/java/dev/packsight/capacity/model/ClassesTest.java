package dev.packsight.capacity.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.numerics.Estimate;
import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class ClassesTest {

    private final Classes classes = new Classes(1.2, 2, 4);

    @Test
    void theProbabilitiesAreThoseOfTheIntervalsDistribution() {
        TDistribution student = new TDistribution(4);
        double scale = 0.1 / student.inverseCumulativeProbability(0.95);
        double[] below = Arrays.stream(new double[] {1.4, 1.6, 1.8})
                .map(edge -> student.cumulativeProbability((edge - 1.5) / scale))
                .toArray();

        assertThat(classes.probabilities(1.5, 0.1))
                .containsExactly(new double[] {0.05, 0.9, below[2] - below[1], 1 - below[2]}, within(1e-8));
    }

    @Test
    void aPosteriorIsSpreadEvenlyWithinEachClass() {
        Estimate estimate = classes.estimate(new double[] {0, 0.25, 0.75, 0});

        assertThat(new double[] {estimate.low(), estimate.value(), estimate.high()})
                .containsExactly(new double[] {1.44, 1.6 + 0.2 / 3, 1.8 - 0.2 / 15}, within(1e-12));
    }
}
