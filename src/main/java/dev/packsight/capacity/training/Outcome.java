package dev.packsight.capacity.training;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Finding;
import dev.packsight.numerics.Best;
import dev.packsight.numerics.Estimate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * One method's answer for one example.
 *
 * @param errorPercent the absolute error, in percent of the rated capacity
 * @param rightClass whether the likeliest class was the true one
 * @param covered whether the interval held the truth; false without one
 * @param widthPercent the interval's width, in percent of the rated capacity; NaN without one
 */
public record Outcome(Example example, double errorPercent, boolean rightClass, boolean covered, double widthPercent) {

    /** The model's outcome for each example that it can answer. */
    public static List<Outcome> of(CapacityModel model, List<Example> examples) {
        return examples.stream()
                .flatMap(example -> model.find(example.charge()).map(finding -> of(model, example, finding)).stream())
                .toList();
    }

    static Outcome ofPoint(CapacityModel model, Example example, double estimateAh) {
        return new Outcome(
                example,
                100 * Math.abs(estimateAh - example.capacityAh()) / model.ratedAh(),
                model.classes().of(estimateAh) == model.classes().of(example.capacityAh()),
                false,
                Double.NaN);
    }

    /** The metrics, by name; one that does not apply is NaN. */
    public static Map<String, Double> metrics(List<Outcome> outcomes) {
        double widthPercent = mean(outcomes, Outcome::widthPercent);
        double coveragePercent = mean(outcomes, outcome -> outcome.covered ? 100 : 0);
        return new TreeMap<>(Map.of(
                "charges",
                (double) outcomes.size(),
                "meanAbsoluteErrorPercent",
                mean(outcomes, Outcome::errorPercent),
                "accuracyPercent",
                mean(outcomes, outcome -> outcome.rightClass ? 100 : 0),
                "coveragePercent",
                Double.isNaN(widthPercent) ? Double.NaN : coveragePercent,
                "intervalWidthPercent",
                widthPercent));
    }

    /** Each battery's mean error. */
    public static Map<String, Double> errorsByBattery(List<Outcome> outcomes) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        outcome -> outcome.example.battery(), Collectors.averagingDouble(Outcome::errorPercent)));
    }

    private static Outcome of(CapacityModel model, Example example, Finding finding) {
        Estimate estimate = finding.capacityAh();
        return new Outcome(
                example,
                ofPoint(model, example, estimate.value()).errorPercent,
                Best.likeliest(finding.probabilities()) == model.classes().of(example.capacityAh()),
                estimate.covers(example.capacityAh()),
                100 * (estimate.high() - estimate.low()) / model.ratedAh());
    }

    private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return outcomes.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}
