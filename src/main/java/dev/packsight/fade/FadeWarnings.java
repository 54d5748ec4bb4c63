package dev.packsight.fade;

import dev.packsight.catalog.Warranty;
import dev.packsight.fade.law.Pace;
import dev.packsight.platform.Warning;
import dev.packsight.registry.InputRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What to know about one forecast: where it leaves the training data, and what had to be assumed. */
final class FadeWarnings {
    /** The temperatures of the published laws behind the prior. */
    private static final InputRange PUBLISHED_TEMPERATURES = new InputRange("temperatureC", 10, 60);

    private static final double NOTABLE_SHARE_OF_HOURS = 0.1;

    private FadeWarnings() {}

    static List<Warning> of(Subject subject, Forecast forecast, @Nullable FadeUsage usage) {
        List<Warning> warnings = new ArrayList<>(forecast.future().warnings());
        addConditions(subject, forecast.future(), warnings);
        if (usage != null && usage.hourlyTemperatureC() != null) {
            addHours(subject.answerer(), usage.hourlyTemperatureC(), warnings);
        }
        addEnd(subject, forecast, warnings);
        Warranty warranty = subject.type().warranty();
        if (warranty != null
                && warranty.distanceKm() != null
                && !forecast.timeline().known().contains(Axis.DISTANCE)
                && subject.past().checkups() > 0) {
            warnings.add(
                    new Warning(
                            "distance-assumed",
                            "The check-ups have no odometerKm, so the distance that counts towards the warranty is an estimate."));
        }
        return warnings;
    }

    /** A warning if any point lies far past the lives that were trained on. */
    static Optional<Warning> ofPoints(AnsweringModel answerer, List<FadeAnswer.FadePoint> points) {
        for (FadeAnswer.FadePoint point : points) {
            Optional<Warning> beyond = beyond(answerer, Axis.DAYS, point.ageDays())
                    .or(() -> beyond(answerer, Axis.FULL_CYCLES, point.equivalentFullCycles()));
            if (beyond.isPresent()) {
                return beyond;
            }
        }
        return Optional.empty();
    }

    private static Optional<Warning> beyond(AnsweringModel answerer, Axis axis, @Nullable Double value) {
        return answerer.range(axis.field)
                .filter(range -> value != null && value > 1.5 * range.max())
                .map(range -> new Warning(
                        "extrapolated",
                        "A point lies far past the longest life that the model was trained on, which reached %s %d."
                                .formatted(axis.field, Math.round(range.max()))));
    }

    private static void addConditions(Subject subject, FutureUse future, List<Warning> warnings) {
        AnsweringModel answerer = subject.answerer();
        Pace pace = future.middle();
        for (Condition condition : Condition.values()) {
            boolean stated = future.stated().contains(condition);
            boolean known = stated || subject.past().conditions().contains(condition);
            Optional<InputRange> range =
                    condition == Condition.TEMPERATURE ? temperatures(answerer) : answerer.range(condition.field);
            if (!condition.actsOverTime() && pace.cyclesPerDay() == 0) {
                continue;
            }
            if (known || (future.network() != null && !condition.actsOverTime())) {
                double value = condition.in(pace.stress());
                // A vehicle's temperature is a node, whose median is a little off the figure that was given.
                double slack = future.network() != null && condition == Condition.TEMPERATURE ? 0.2 : 1e-6;
                range.filter(seen -> value < seen.min() - slack || value > seen.max() + slack)
                        .flatMap(seen -> seen.check(value))
                        .ifPresent(warnings::add);
            }
            if (stated && range.isEmpty() && answerer.ref() != null) {
                warnings.add(new Warning(
                        "effect-not-learned",
                        "The model was trained without %s, so its effect comes from published values, against an assumed %s in training."
                                .formatted(
                                        condition.field,
                                        round(condition.in(
                                                answerer.model().typical().stress())))));
            }
            if (!known && condition == Condition.TEMPERATURE) {
                warnings.add(new Warning(
                        "temperature-assumed",
                        "No temperature is known, so the battery is taken to be as warm as %s (%s °C). Give temperatureC with the check-ups or the usage."
                                .formatted(
                                        answerer.ref() == null ? "a usual one" : "the model's usual one",
                                        round(pace.stress().temperatureC()))));
            }
        }
    }

    private static void addHours(AnsweringModel answerer, List<Double> hoursC, List<Warning> warnings) {
        temperatures(answerer).ifPresent(range -> {
            double share = (double) hoursC.stream()
                            .filter(hour -> hour < range.min() || hour > range.max())
                            .count()
                    / hoursC.size();
            if (share > NOTABLE_SHARE_OF_HOURS) {
                warnings.add(InputRange.warning(
                        "%d%% of hourlyTemperatureC lie outside the temperatures that the model knows, %s to %s °C. It does not model lithium plating in the cold."
                                .formatted(Math.round(100 * share), round(range.min()), round(range.max()))));
            }
        });
    }

    private static void addEnd(Subject subject, Forecast forecast, List<Warning> warnings) {
        FadeBounds end = FadeBounds.of(forecast.endDays());
        if (end == null || end.high() == null) {
            warnings.add(new Warning(
                    "beyond-horizon",
                    "The end of life may not come within 100 years, so %s null."
                            .formatted(end == null ? "its figures are" : "its upper bounds are")));
        } else if (subject.past().checkups() > 0 && end.value() <= forecast.lastDay()) {
            warnings.add(new Warning(
                    "end-of-life-reached",
                    "The battery had already reached its end of life by its last check-up; endOfLife says when."));
        }
        subject.answerer()
                .range(TrainingFleet.SOH)
                .filter(range -> range.min() > subject.type().endOfLifePercent() + 2)
                .ifPresent(range -> warnings.add(new Warning(
                        "end-of-life-extrapolated",
                        "No battery in training fell under %s%%, so a knee after that would come as a surprise."
                                .formatted(round(range.min())))));
    }

    private static Optional<InputRange> temperatures(AnsweringModel answerer) {
        return answerer.ref() == null
                ? Optional.of(PUBLISHED_TEMPERATURES)
                : answerer.range(Condition.TEMPERATURE.field);
    }

    private static String round(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }
}
