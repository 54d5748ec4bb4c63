package dev.packsight.range;

import dev.packsight.range.training.Baseline;
import dev.packsight.range.training.ForwardValidation;
import dev.packsight.range.training.HeldOut;
import dev.packsight.range.training.LegLength;
import dev.packsight.registry.Evaluation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Words a {@link ForwardValidation} as a version's evaluation. */
final class RangeEvaluation {
    private static final String PROTOCOL =
            "Forward in time: the later 60%% of the trips, %s. Each is forecast from its distance, duration, climb, air temperature and"
                    + " first state of charge, and the vehicle's trips before it. errorPercent is the sum of the absolute errors of the"
                    + " trips' falls over the sum of the falls, biasPercent the same with signs (positive is optimistic), rmsePercent"
                    + " their root mean square in points, and coveragePercent the share inside a 90%% interval that was set on earlier"
                    + " trips. Those are for a leg for each step; fiveMinuteLegs and oneLeg name the same for coarser plans.";

    private RangeEvaluation() {}

    static Evaluation of(String method, ForwardValidation forward, Map<Baseline, List<HeldOut>> baselines) {
        Map<String, Double> metrics = new HashMap<>();
        for (LegLength length : LegLength.values()) {
            Map<String, Double> own = metrics(forward.forecasts(length));
            own.put("coveragePercent", forward.coveragePercent(length));
            if (length != LegLength.STEP) {
                own.remove("rmsePercent");
            }
            own.forEach((name, value) -> metrics.put(named(length, name), value));
        }
        List<Evaluation.Score> others = new ArrayList<>();
        baselines.forEach(
                (baseline, forecasts) -> others.add(new Evaluation.Score(baseline.label(), metrics(forecasts))));
        // It needs only the distance, so it is the same at every coarseness.
        Map<String, Double> recent = metrics(forward.recentUsePerKm());
        for (LegLength length : LegLength.values()) {
            Stream.of("errorPercent", "biasPercent")
                    .filter(recent::containsKey)
                    .forEach(name -> recent.put(named(length, name), recent.get(name)));
        }
        others.add(new Evaluation.Score("recent use per km", recent));
        String heldOut = forward.holdsOutVehicles()
                ? "in three groups of whole vehicles, each by a fit to the other vehicles' earlier trips"
                : "in three periods, each by a fit to the trips before it";
        return new Evaluation(PROTOCOL.formatted(heldOut), new Evaluation.Score(method, metrics), others);
    }

    private static Map<String, Double> metrics(List<HeldOut> forecasts) {
        Map<String, Double> metrics = new HashMap<>();
        if (!forecasts.isEmpty()) {
            metrics.put("errorPercent", HeldOut.errorPercent(forecasts));
            metrics.put("biasPercent", HeldOut.biasPercent(forecasts));
            metrics.put("rmsePercent", HeldOut.rmse(forecasts));
        }
        return metrics;
    }

    private static String named(LegLength length, String metric) {
        return switch (length) {
            case STEP -> metric;
            case FIVE_MINUTES -> "fiveMinuteLegs" + StringUtils.capitalize(metric);
            case WHOLE -> "oneLeg" + StringUtils.capitalize(metric);
        };
    }
}
