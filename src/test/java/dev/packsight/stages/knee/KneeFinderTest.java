package dev.packsight.stages.knee;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KneeFinderTest {

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"300, 0.004", "30, 0.004"})
    void theIntervalCoversAPlantedKnee(int readings, double noise) {
        int covered = 0;
        for (int run = 0; run < 200; run++) {
            double turn = 0.5 + 0.25 * random.nextDouble();
            Knee knee = find(readings, noise, x -> 1 - 0.05 * x - 0.5 * Math.max(0, x - turn))
                    .orElseThrow();
            covered += knee.position().covers(turn) ? 1 : 0;
            assertThat(knee.confirmed()).isTrue();
            assertThat(knee.position().high() - knee.position().low()).isLessThan(0.12);
        }
        assertThat(covered).isBetween(168, 198);
    }

    @ParameterizedTest
    @CsvSource({"300, 0.002", "300, 0.02", "24, 0.002", "24, 0.015"})
    void aCurveWithNoKneeHasNone(int readings, double noise) {
        List<DoubleUnaryOperator> curves =
                List.of(x -> 1 - 0.2 * x, x -> 1 - 0.2 * Math.sqrt(x), x -> 1, x -> 1 - 0.05 * x - (x > 0.8 ? 0.1 : 0));
        for (DoubleUnaryOperator curve : curves) {
            assertThat(IntStream.range(0, 100)
                            .filter(run -> find(readings, noise, curve).isPresent())
                            .count())
                    .isLessThanOrEqualTo(2);
        }
    }

    @Test
    void theWarningStandsWhereThePastAloneFirstGaveIt() {
        double[] positions = IntStream.range(0, 500).asDoubleStream().toArray();
        double[] shares = Arrays.stream(positions)
                .map(x -> 1 - 1e-4 * x - 1e-3 * Math.max(0, x - 350) + 0.002 * random.nextGaussian())
                .toArray();
        int warnedAt = KneeFinder.find(positions, shares).orElseThrow().warnedAt();

        assertThat(warnedAt).isBetween(360, 400);
        assertThat(KneeFinder.find(Arrays.copyOf(positions, warnedAt), Arrays.copyOf(shares, warnedAt)))
                .isEmpty();
        assertThat(KneeFinder.find(Arrays.copyOf(positions, warnedAt + 1), Arrays.copyOf(shares, warnedAt + 1)))
                .hasValueSatisfying(knee -> assertThat(knee.confirmed()).isFalse());
    }

    private Optional<Knee> find(int readings, double noise, DoubleUnaryOperator curve) {
        double[] positions = IntStream.rangeClosed(1, readings)
                .mapToDouble(i -> (double) i / readings)
                .toArray();
        return KneeFinder.find(
                positions,
                Arrays.stream(positions)
                        .map(x -> curve.applyAsDouble(x) + noise * random.nextGaussian())
                        .toArray());
    }
}
