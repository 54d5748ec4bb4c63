package dev.packsight.life.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.life.mixture.Survival.Observation;
import dev.packsight.numerics.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Distributions of the cycles left, beside figures that are known. */
class LivesTest {
    @Test
    void kaplanMeierGivesThePublishedCurveOfFreireichsTrial() {
        List<Observation> weeks = Stream.concat(
                        IntStream.of(6, 6, 6, 7, 10, 13, 16, 22, 23).mapToObj(week -> new Observation(week, true)),
                        IntStream.of(6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35)
                                .mapToObj(week -> new Observation(week, false)))
                .toList();
        Survival survival = Survival.of(weeks);

        assertThat(IntStream.of(6, 7, 10, 13, 16, 22, 23)
                        .mapToDouble(week -> 1 - survival.atMost(week))
                        .toArray())
                .containsExactly(new double[] {0.857, 0.807, 0.753, 0.690, 0.627, 0.538, 0.448}, within(0.0006));
        Survival completed = Survival.completed(weeks, null);
        assertThat(completed.atMost(35)).isCloseTo(1 - 0.448, within(0.0006));
        assertThat(completed.atMost(1000)).isCloseTo(1, within(1e-12));
    }

    @Test
    void aBehaviourOfSurvivorsAloneTakesThePopulationsLongerLives() {
        Lives lives = Lives.of(
                List.of(new Observation(50, true), new Observation(400, true), new Observation(100, false)),
                new int[] {0, 0, 1},
                2,
                5);
        assertThat(lives.of(1).quantile(0.5)).isCloseTo(400, within(0.1));
    }

    @Test
    void theKernelIsNormalAndIsReflectedAtZero() {
        assertThat(at(25, 300).of(0).estimate()).isEqualTo(new Estimate(300, 259, 341));
        // A half-normal's median is 0.6745 σ, counted from half a cycle before the first whole one.
        assertThat(at(25, 0).of(0).quantile(0.5)).isCloseTo(0.6745 * 25 - 0.5, within(0.1));
    }

    @Test
    void theBeliefIsShiftedByTheRealGapAndDoesNotNarrowByRepetition() {
        Belief belief = new Belief(at(10, 300, 280), 1);
        belief.observe(100, new double[] {1, 0, 0});
        belief.observe(130, new double[] {0, 1, 0});

        // The geometric mean of N(270, 10²) and N(280, 10²) is N(275, 10²).
        assertThat(belief.carried().quantile(0.5)).isCloseTo(275, within(0.1));
        assertThat(belief.carried().quantile(0.8413)).isCloseTo(285, within(0.1));
        assertThat(belief.fromLatest().quantile(0.5)).isCloseTo(280, within(0.1));
    }

    @Test
    void survivingRulesOutTheShorterMode() {
        Lives lives = at(10, 100, 400);
        Lifetime either = lives.of(0).mix(lives.of(1), 0.3);

        assertThat(either.within(250)).isCloseTo(0.7, within(1e-6));
        assertThat(either.after(250).quantile(0.5)).isCloseTo(150, within(0.1));
        assertThat(either.after(900).estimate().high()).isZero();
    }

    /** A behaviour for each life. */
    private static Lives at(double kernelCycles, int... cycles) {
        return Lives.of(
                Arrays.stream(cycles)
                        .mapToObj(life -> new Observation(life, true))
                        .toList(),
                IntStream.range(0, cycles.length).toArray(),
                cycles.length,
                kernelCycles);
    }
}
