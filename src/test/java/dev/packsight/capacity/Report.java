package dev.packsight.capacity;

import dev.packsight.capacity.training.Outcome;
import dev.packsight.numerics.Estimate;
import dev.packsight.support.Answers;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Prints the figures of an evaluation. */
final class Report {

    private Report() {}

    static void line(String format, Object... values) {
        System.out.println("capacity: " + String.format(Locale.ROOT, format, values));
    }

    static Map<String, Double> outcomes(String name, List<Outcome> outcomes) {
        Map<String, Double> metrics = Outcome.metrics(outcomes);
        line(
                "%-62s n %4d  error %5.3f  accuracy %5.1f  coverage %5.1f  width %5.2f",
                name,
                outcomes.size(),
                metrics.get("meanAbsoluteErrorPercent"),
                metrics.get("accuracyPercent"),
                metrics.get("coveragePercent"),
                metrics.get("intervalWidthPercent"));
        return metrics;
    }

    /** Scores an answer of the route against the truth. */
    static Outcome outcome(JsonNode answer, double trueAh, double ratedAh) {
        Estimate estimate = Answers.estimate(answer.get("capacityAh"));
        List<JsonNode> classes = List.copyOf(answer.get("classes").values());
        long trueClass = classes.stream()
                .skip(1)
                .filter(one -> trueAh >= one.get("fromAh").asDouble())
                .count();
        JsonNode likeliest = Collections.max(
                classes,
                Comparator.comparingDouble(one -> one.get("probability").asDouble()));
        return new Outcome(
                null,
                100 * Math.abs(estimate.value() - trueAh) / ratedAh,
                classes.indexOf(likeliest) == trueClass,
                estimate.covers(trueAh),
                100 * (estimate.high() - estimate.low()) / ratedAh);
    }
}
