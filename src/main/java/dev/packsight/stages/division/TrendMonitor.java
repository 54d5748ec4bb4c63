package dev.packsight.stages.division;

import dev.packsight.stages.subspace.Hotelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The default rule: a stage ends where two observations running leave its trend the same way. It looks at each once,
 * in order, so later ones cannot move a boundary.
 *
 * @param window how many observations a stage learns from before it tests any
 * @param resolutions for each feature, the change that is too small to matter
 */
record TrendMonitor(int window, double[] resolutions) {

    /** A lone observation as unlikely as this is a fault, and would blunt the stage's test if it were learned from. */
    private static final double OUTLIER = 1e-4;

    /** One observation's test, and the larger tail probability of it and the next; 1 unless they depart alike. */
    private record Verdict(Trend.Departure departure, double pairProbability) {}

    Division divide(List<Observation> observations, double significance) {
        Division division = Division.untested(observations.size());
        Map<Hotelling, Double> limits = new HashMap<>();
        List<Observation> stage = new ArrayList<>();
        for (int i = 0; i < observations.size(); i++) {
            Verdict verdict = advance(stage, observations, i);
            if (verdict == null) {
                continue;
            }
            record(division, i, verdict.departure(), limits, significance);
            if (verdict.pairProbability() < significance) {
                stage.removeIf(observations.get(i)::equals);
                Trend before = trend(stage, observations.subList(i, i + 2));
                if (before != null) {
                    record(division, i + 1, before.departure(observations.get(i + 1)), limits, significance);
                }
                division.starts().add(i);
                stage = new ArrayList<>(List.of(observations.get(i)));
            }
        }
        return division;
    }

    /** The significance above which the observations would be split. */
    double splitsAbove(List<Observation> observations) {
        List<Observation> stage = new ArrayList<>();
        double least = 1;
        for (int i = 0; i < observations.size(); i++) {
            Verdict verdict = advance(stage, observations, i);
            least = verdict == null ? least : Math.min(least, verdict.pairProbability());
        }
        return least;
    }

    private static void record(
            Division division,
            int index,
            Trend.Departure departure,
            Map<Hotelling, Double> limits,
            double significance) {
        division.statistics()[index] = departure.statistic();
        division.limits()[index] = limits.computeIfAbsent(departure.distribution(), known -> known.limit(significance));
    }

    /** Tests one observation if the stage is long enough, and adds it to the stage unless it is an outlier. */
    private @Nullable Verdict advance(List<Observation> stage, List<Observation> observations, int index) {
        List<Observation> pair = observations.subList(index, Math.min(index + 2, observations.size()));
        Trend trend = stage.size() < window ? null : trend(stage, pair);
        if (trend == null) {
            stage.add(pair.get(0));
            return null;
        }
        Trend.Departure first = trend.departure(pair.get(0));
        double probability = first.probability();
        if (probability > OUTLIER) {
            stage.add(pair.get(0));
        }
        Trend.Departure second = pair.size() == 2 ? trend.departure(pair.get(1)) : null;
        return new Verdict(
                first, second != null && first.pointsLike(second) ? Math.max(probability, second.probability()) : 1);
    }

    /** The trend of the features that the pair and enough of the stage have, or null if there are none. */
    private @Nullable Trend trend(List<Observation> stage, List<Observation> pair) {
        int enough = window * 2 / 3;
        int[] columns = IntStream.range(0, resolutions.length)
                .filter(column -> measured(pair, column) == pair.size() && measured(stage, column) >= enough)
                .toArray();
        List<Observation> complete = new ArrayList<>(stage);
        for (int column : columns) {
            complete.removeIf(one -> !Double.isFinite(one.features()[column]));
        }
        return columns.length == 0 || complete.size() < columns.length + 4
                ? null
                : new Trend(complete, columns, resolutions);
    }

    private static int measured(List<Observation> observations, int column) {
        int count = 0;
        for (Observation observation : observations) {
            count += Double.isFinite(observation.features()[column]) ? 1 : 0;
        }
        return count;
    }
}
