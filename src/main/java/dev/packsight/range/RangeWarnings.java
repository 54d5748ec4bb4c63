package dev.packsight.range;

import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import dev.packsight.range.model.Course;
import dev.packsight.range.model.Extent;
import dev.packsight.range.model.Forecast;
import dev.packsight.range.model.InputEffect;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.PackWear;
import dev.packsight.range.model.Plan;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Route;
import dev.packsight.registry.InputRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Words what a user should know about a forecast. */
final class RangeWarnings {

    private RangeWarnings() {}

    /** Refuses an input that the model does not know, and warns of one that it cannot use or has not seen so large. */
    static List<Warning> ofInputs(List<Leg> legs, RangeModel model) {
        Map<String, Warning> warnings = new TreeMap<>();
        for (int index = 0; index < legs.size(); index++) {
            for (Map.Entry<String, Double> given : legs.get(index).inputs().entrySet()) {
                ofInput(index, given.getKey(), given.getValue(), model)
                        .ifPresent(warning -> warnings.putIfAbsent(given.getKey(), warning));
            }
        }
        return List.copyOf(warnings.values());
    }

    static List<Warning> ofCourse(Forecast forecast) {
        List<Warning> warnings = new ArrayList<>();
        for (Course.Outside outside : forecast.outside()) {
            Extent trained = outside.trained();
            Extent planned = outside.planned();
            double value =
                    planned.high() - trained.high() > trained.low() - planned.low() ? planned.high() : planned.low();
            new InputRange(trained.quantity().field(), trained.low(), trained.high())
                    .check(value)
                    .ifPresent(warnings::add);
        }
        Course course = forecast.course();
        if (course != null && course.run().route().gradeLimited()) {
            warnings.add(
                    new Warning("grade-limited", "A climbM is steeper than 15% of its distance, and was cut to that."));
        }
        return warnings;
    }

    static List<Warning> of(Forecast forecast, Plan plan) {
        List<Warning> warnings = ofCourse(forecast);
        Double reserveAtKm = forecast.reserveAtKm();
        if (reserveAtKm != null) {
            warnings.add(new Warning(
                    "below-reserve",
                    String.format(
                            Locale.ROOT,
                            "The charge is expected to fall below %.0f%% after about %.0f km. Plan a stop to charge.",
                            plan.reservePercent(),
                            reserveAtKm)));
        }
        if (forecast.energyKwh() == null) {
            warnings.add(new Warning(
                    "no-voltage", "energyKwh needs a voltage. Give the type a nominalVoltageV, and train again."));
        }
        return warnings;
    }

    static Optional<Warning> ofHealth(@Nullable Double sohPercent) {
        return sohPercent == null || PackWear.isPlausible(sohPercent)
                ? Optional.empty()
                : Optional.of(new Warning(
                        "capacity-ignored",
                        String.format(
                                Locale.ROOT,
                                "The pack is measured at %.0f%% of its rated capacity, which is too unlikely to use. If that is right, this answer is not. Check the type's ratedCapacityAh and the battery's check-ups.",
                                sohPercent)));
    }

    private static Optional<Warning> ofInput(int leg, String name, double value, RangeModel model) {
        if (name.equals(InputEffect.AUXILIARY) && (value < 0 || value > 200)) {
            throw Problem.badRequest("legs[" + leg + "].inputs.auxiliaryKw is " + value
                    + ", but must be from 0 to 200. Give it in kilowatts.");
        }
        for (InputEffect input : model.core().inputs()) {
            if (input.name().equals(name) && !name.equals(Route.SURGE)) {
                return input.limited(value) == value
                        ? new InputRange(name, input.low(), input.high()).check(value)
                        : Optional.of(limited(leg, input, value));
            }
        }
        if (name.equals(InputEffect.AUXILIARY)) {
            return Optional.of(new Warning(
                    "input-ignored", "The training trips had no auxiliaryKw, so it was left out of this answer."));
        }
        List<String> known = model.core().legInputs();
        throw Problem.badRequest(
                "legs[%d].inputs has '%s', which this model did not learn from (it knows %s). Leave it out, or train with options.inputs naming it."
                        .formatted(leg, name, known.isEmpty() ? "none" : String.join(", ", known)));
    }

    private static Warning limited(int leg, InputEffect input, double value) {
        return InputRange.warning(String.format(
                Locale.ROOT,
                "legs[%d].inputs.%s is %.4g, so far outside the %.4g to %.4g that the model was trained on that it was taken as %.4g.",
                leg,
                input.name(),
                value,
                input.low(),
                input.high(),
                input.limited(value)));
    }
}
