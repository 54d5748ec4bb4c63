package dev.packsight.life.training;

import dev.packsight.numerics.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's analysis of one method's held-out answers (figures 6 to 10). A rate with no case to count is null.
 *
 * @param byTrueLife for bands of the true cycles left, the error and the risk of early replacement
 * @param byPredictedLife for bands of the predicted cycles left, the risk of late replacement
 * @param thresholds for each threshold of replacement, true against false positives
 */
public record Decisions(
        String method, List<TrueBand> byTrueLife, List<PredictedBand> byPredictedLife, List<Threshold> thresholds) {
    /** The paper's threshold of replacement, in cycles. */
    static final int REPLACE_BELOW = 50;

    private static final int MOST_BANDS = 20;
    private static final int BAND_CYCLES = 25;

    /** How often the prediction was below {@link #REPLACE_BELOW}; in a band above that, each such case is too early. */
    record TrueBand(int fromCycles, int toCycles, int cases, double maeCycles, double replacedPercent) {}

    /** How often the truth was below {@link #REPLACE_BELOW}; in a band above that, each such case is too late. */
    record PredictedBand(int fromCycles, int toCycles, int cases, double failingPercent) {}

    /** How often the prediction was below so many cycles, when the truth was too and when it was not. */
    record Threshold(
            int cycles,
            @Nullable Double truePositivePercent,
            @Nullable Double falsePositivePercent) {}

    public static Decisions of(String method, List<Outcome> outcomes) {
        int longest = outcomes.stream().mapToInt(Outcome::cyclesLeft).max().orElse(0);
        int width = BAND_CYCLES * (1 + longest / (BAND_CYCLES * MOST_BANDS));
        List<TrueBand> byTruth = new ArrayList<>();
        bands(outcomes, Outcome::cyclesLeft, width)
                .forEach((from, band) -> byTruth.add(new TrueBand(
                        from,
                        from + width - 1,
                        band.size(),
                        tenths(Outcome.meanError(band)),
                        percent(band, one -> one.predicted() < REPLACE_BELOW))));
        List<PredictedBand> byPrediction = new ArrayList<>();
        bands(outcomes, Outcome::predicted, width)
                .forEach((from, band) -> byPrediction.add(new PredictedBand(
                        from, from + width - 1, band.size(), percent(band, one -> one.cyclesLeft() < REPLACE_BELOW))));
        List<Threshold> thresholds = IntStream.concat(
                        IntStream.of(10, REPLACE_BELOW),
                        IntStream.rangeClosed(1, longest / width).map(i -> i * width))
                .distinct()
                .sorted()
                .mapToObj(cycles ->
                        new Threshold(cycles, positives(outcomes, cycles, true), positives(outcomes, cycles, false)))
                .toList();
        return new Decisions(method, byTruth, byPrediction, thresholds);
    }

    private static SortedMap<Integer, List<Outcome>> bands(
            List<Outcome> outcomes, ToDoubleFunction<Outcome> cycles, int width) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        one -> width * (int) (cycles.applyAsDouble(one) / width), TreeMap::new, Collectors.toList()));
    }

    private static @Nullable Double positives(List<Outcome> outcomes, int cycles, boolean truly) {
        List<Outcome> cases = outcomes.stream()
                .filter(one -> (one.cyclesLeft() < cycles) == truly)
                .toList();
        return cases.isEmpty() ? null : percent(cases, one -> one.predicted() < cycles);
    }

    private static double percent(List<Outcome> cases, Predicate<Outcome> holds) {
        return tenths(100.0 * cases.stream().filter(holds).count() / cases.size());
    }

    private static double tenths(double value) {
        return Decimals.round(value, 1);
    }
}
