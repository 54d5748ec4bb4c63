package dev.packsight.registry;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a version does on data that it was not fitted to, beside simpler methods.
 *
 * @param protocol how data was held out, and what the metrics mean
 * @param model the version's own metrics, by names that carry their unit
 * @param baselines the same metrics for other methods
 */
public record Evaluation(String protocol, Score model, List<Score> baselines) {

    /**
     * One method's results.
     *
     * @param method its name
     * @param metrics its results, by names that carry their unit
     */
    public record Score(String method, Map<String, Double> metrics) {

        /** A metric that could not be computed is left out. */
        public Score {
            metrics = new TreeMap<>(metrics);
            metrics.values().removeIf(value -> !Double.isFinite(value));
        }
    }
}
