package dev.packsight.life.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How rests and capacities are read. */
class ReadingTest {
    private static final Grid GRID = new Grid(1560, 14, false);
    private static final DoubleUnaryOperator RELAXING = t -> 4.15 + 0.03 * Math.exp(-t / 500);

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 7, 50, 120, 170})
    void anySamplingGivesTheSameCurve(double stepS) {
        assertThat(GRID.curve(rest(RELAXING, stepS, 7200)).orElseThrow().channel(0))
                .containsExactly(Arrays.stream(GRID.timesS()).map(RELAXING).toArray(), within(6e-5));
    }

    @Test
    void aShortRestIsCompletedFromHowWholeOnesVary() {
        RestFiller filler = RestFiller.of(IntStream.range(0, 30)
                .mapToObj(i -> Arrays.stream(GRID.timesS())
                        .map(t -> 4.14 + 0.004 * (i % 5) + (0.02 + 0.001 * i) * Math.exp(-t / 500))
                        .toArray())
                .toList());
        double[] measured = GRID.curve(rest(RELAXING, 120, 600)).orElseThrow().channel(0);

        assertThat(measured[6]).isNaN();
        assertThat(filler.fill(measured)[13]).isCloseTo(RELAXING.applyAsDouble(1560), within(1e-4));
        assertThat(GRID.curve(rest(RELAXING, 10, 60))).isEmpty();
    }

    @Test
    void aLastSampleOfTheNextStepIsDropped() {
        assertThat(rest(t -> t == 1560 ? 4.05 : RELAXING.applyAsDouble(t), 120, 1560)
                        .durationS())
                .isEqualTo(1440);
        assertThat(rest(RELAXING, 120, 1560).durationS()).isEqualTo(1560);
    }

    @Test
    void oneBadCapacityIsNoDeath() {
        assertThat(death(1, 9, 8, -30, 7, 6)).isEmpty();
        assertThat(death(1, 9, 8, 7, -30)).isEmpty();
        assertThat(death(1, 1, -0.1, 0.8, 0.6, 0.3, 0, -0.2, 0.1, -0.4)).hasValue(6);
        assertThat(death(1, 2, 1, 0)).hasValue(3);
        assertThat(death(100, 9, 3, -1)).hasValue(275);
    }

    private static OptionalInt death(int every, double... margins) {
        return new CapacityReadings(
                        IntStream.rangeClosed(1, margins.length)
                                .map(i -> i * every)
                                .toArray(),
                        margins)
                .before(Integer.MAX_VALUE)
                .endOfLife();
    }

    private static Rest rest(DoubleUnaryOperator voltageV, double stepS, double durationS) {
        double[] timeS = IntStream.rangeClosed(0, (int) (durationS / stepS))
                .mapToDouble(i -> i * stepS)
                .toArray();
        return Rest.of(1, timeS, Arrays.stream(timeS).map(voltageV).toArray(), new double[timeS.length])
                .orElseThrow();
    }
}
