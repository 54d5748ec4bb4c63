package dev.packsight.fade.law;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.numerics.Progress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;

/** Simulation-based calibration (Talts et al., 2018): a truth drawn from the prior has a uniform rank in its posterior. */
final class Calibration {
    private static final int DRAWS = 39;
    private static final int BINS = 5;

    private Calibration() {}

    /** For each parameter, the p-value of a chi-squared test of its ranks. */
    static Map<String, Double> pValues(int fleets) {
        long[][] counts = new long[Parameter.ALL.size()][BINS];
        Random random = new Random(1);
        for (int fleet = 0; fleet < fleets; fleet++) {
            double[] truth = Stream.generate(() -> Parameter.ALL.stream()
                            .mapToDouble(parameter -> parameter.at(random.nextGaussian()))
                            .toArray())
                    .filter(Parameter::allows)
                    .findFirst()
                    .orElseThrow();
            List<Life> lives = IntStream.range(0, 4)
                    .mapToObj(i -> Lives.draw(
                            truth,
                            new Pace(
                                    new Stress(15 + 7 * i, 0, 0.5 + i % 2, 1, 0.8 - 0.1 * i, 0.5, 0.8),
                                    0.3 * (i % 3),
                                    0),
                            6,
                            random))
                    .toList();
            double[][] draws =
                    Fit.of(Method.DEFAULT, lives, 600, fleet, Progress.NONE).draws(DRAWS);
            for (Parameter parameter : Parameter.ALL) {
                long rank = Arrays.stream(draws)
                        .filter(draw -> parameter.in(draw) < parameter.in(truth))
                        .count();
                counts[parameter.index()][(int) (rank * BINS / (DRAWS + 1))]++;
            }
        }
        double[] uniform = new double[BINS];
        Arrays.fill(uniform, 1);
        Map<String, Double> pValues = new LinkedHashMap<>();
        Parameter.ALL.forEach(parameter ->
                pValues.put(parameter.label, new ChiSquareTest().chiSquareTest(uniform, counts[parameter.index()])));
        return pValues;
    }

    /** At the 1% level over all parameters together. */
    static void assertUniform(Map<String, Double> pValues) {
        assertThat(pValues).allSatisfy((name, p) -> assertThat(p).as(name).isGreaterThan(0.01 / pValues.size()));
    }
}
