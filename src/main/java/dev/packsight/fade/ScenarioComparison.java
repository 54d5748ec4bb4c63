package dev.packsight.fade;

import dev.packsight.fade.law.Course;
import dev.packsight.fade.law.Life;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers a request for one subject: the forecast, and each scenario against it. */
final class ScenarioComparison {
    private static final int DEFAULT_STEPS = 10;

    private final Subject subject;
    private final Side base;
    private final List<FadeRequest.FadeAt> at;
    private final List<FadeRequest.FadeScenario> scenarios;
    private final boolean firstIsBase;
    private final @Nullable String battery;
    private final @Nullable String reference;

    /** A forecast at the request's points. */
    private record Side(
            Forecast forecast, List<double[]> days, List<FadeAnswer.FadePoint> points, List<Warning> warnings) {}

    /** The battery is null for a new one. */
    ScenarioComparison(Subject subject, FadeRequest request, @Nullable String battery) {
        request.checkSize();
        this.battery = battery;
        this.reference = request.reference();
        this.subject = subject;
        this.scenarios = Objects.requireNonNullElse(request.scenarios(), List.of());
        this.firstIsBase = battery == null && request.usage() == null && !scenarios.isEmpty();
        FadeUsage usage = firstIsBase ? scenarios.get(0).usage() : request.usage();
        Forecast forecast = subject.forecast(usage, firstIsBase ? place(0) : "usage");
        this.at = Objects.requireNonNullElse(request.at(), List.of());
        this.base = side(forecast, usage, request.at() == null ? evenDays(forecast) : days(forecast));
    }

    FadeAnswer answer() {
        List<Warning> common = new ArrayList<>(subject.answerer().warnings());
        common.addAll(subject.past().warnings());
        Set<Warning> all = new LinkedHashSet<>(common);
        if (!firstIsBase) {
            all.addAll(base.warnings());
        }
        Map<String, Side> sides = new LinkedHashMap<>();
        for (FadeRequest.FadeScenario scenario : scenarios) {
            int index = sides.size();
            if (sides.containsKey(scenario.name())) {
                throw Problem.badRequest(
                        "scenarios[%d].name is that of an earlier scenario. Give each its own.".formatted(index));
            }
            Side side = firstIsBase && index == 0 ? base : scenario(scenario, index);
            sides.put(scenario.name(), side);
            side.warnings().stream()
                    .filter(warning -> !all.contains(warning))
                    .toList()
                    .forEach(warning -> all.add(
                            new Warning(warning.code(), "Scenario '" + scenario.name() + "': " + warning.message())));
        }
        Side against = reference == null ? base : sides.get(reference);
        if (against == null) {
            throw Problem.badRequest(
                    "reference is not the name of a scenario. Give one of their names, or leave it out.");
        }
        List<FadeAnswer.FadeOutcome> outcomes = sides.entrySet().stream()
                .map(named -> outcome(named.getKey(), named.getValue(), against))
                .toList();
        Forecast forecast = base.forecast();
        return new FadeAnswer(
                battery,
                base.points(),
                forecast.endOfLife(),
                forecast.warranty(),
                forecast.causes(),
                forecast.usage(),
                outcomes,
                subject.answerer().ref(),
                subject.answerer().modelType(),
                List.copyOf(all));
    }

    private Side scenario(FadeRequest.FadeScenario scenario, int index) {
        Forecast forecast = subject.forecast(scenario.usage(), place(index));
        return side(forecast, scenario.usage(), at.isEmpty() ? base.days() : days(forecast));
    }

    private Side side(Forecast forecast, @Nullable FadeUsage usage, List<double[]> days) {
        List<FadeAnswer.FadePoint> points = forecast.points(days);
        List<Warning> warnings = FadeWarnings.of(subject, forecast, usage);
        FadeWarnings.ofPoints(subject.answerer(), points).ifPresent(warnings::add);
        Life life = subject.past().life();
        if (life.size() > 0 && days.stream().anyMatch(byDraw -> byDraw[0] < life.days()[0] - 0.5)) {
            warnings.add(new Warning(
                    "before-first-checkup",
                    "A point lies before the battery's first check-up, so it is estimated backwards."));
        }
        return new Side(forecast, days, points, warnings);
    }

    private static FadeAnswer.FadeOutcome outcome(String name, Side side, Side against) {
        Forecast forecast = side.forecast();
        List<Estimate> soh = IntStream.range(0, side.days().size())
                .mapToObj(point -> Estimate.ofDraws(less(
                        forecast.lastingPercent(side.days().get(point)),
                        against.forecast().lastingPercent(against.days().get(point)))))
                .toList();
        FadeWarranty warranty = forecast.warranty();
        FadeWarranty baseWarranty = against.forecast().warranty();
        FadeAnswer.FadeDifference difference = new FadeAnswer.FadeDifference(
                soh,
                forecast.timeline().known().contains(Axis.DAYS)
                        ? FadeBounds.of(
                                less(forecast.endDays(), against.forecast().endDays()))
                        : null,
                warranty == null || baseWarranty == null
                        ? null
                        : warranty.claimProbability() - baseWarranty.claimProbability());
        return new FadeAnswer.FadeOutcome(
                name,
                side.points(),
                forecast.endOfLife(),
                warranty,
                forecast.causes(),
                forecast.usage(),
                difference,
                side.warnings());
    }

    private List<double[]> days(Forecast forecast) {
        return IntStream.range(0, at.size())
                .mapToObj(i -> days(forecast, at.get(i), "at[" + i + "]"))
                .toList();
    }

    private static List<double[]> evenDays(Forecast forecast) {
        double step = (forecast.lookAheadDay() - forecast.lastDay()) / DEFAULT_STEPS;
        return IntStream.rangeClosed(0, DEFAULT_STEPS)
                .mapToObj(i -> forecast.daysOf(Axis.DAYS, forecast.lastDay() + i * step))
                .toList();
    }

    private double[] days(Forecast forecast, FadeRequest.FadeAt point, String place) {
        List<Axis> axes = Arrays.stream(Axis.values())
                .filter(axis -> point.on(axis) != null)
                .toList();
        if (axes.size() + (point.time() == null ? 0 : 1) != 1) {
            throw Problem.badRequest(
                    place + " needs exactly one of time, ageDays, equivalentFullCycles, cycle and odometerKm.");
        }
        Axis axis = axes.isEmpty() ? Axis.DAYS : axes.get(0);
        Timeline timeline = forecast.timeline();
        if (point.time() == null && !timeline.known().contains(axis)) {
            throw Problem.unprocessable(
                    "%s asks by %s, which neither the check-ups nor the usage give. Ask by %s, or upload check-ups with %2$s."
                            .formatted(
                                    place,
                                    axis.field,
                                    timeline.known().stream()
                                            .sorted()
                                            .map(known -> known.field)
                                            .collect(Collectors.joining(" or "))));
        }
        double[] days = forecast.daysOf(
                axis,
                point.time() == null ? Objects.requireNonNull(point.on(axis)) : dayOf(point.time(), timeline, place));
        if (!Arrays.stream(days).allMatch(Double::isFinite)
                || Estimate.ofDraws(days).value() > forecast.lastDay() + Course.HORIZON_DAYS) {
            throw Problem.unprocessable(
                    place
                            + " is not reached within 100 years in this use. Ask for an earlier point, or give a usage that gets there.");
        }
        return days;
    }

    private double dayOf(Instant time, Timeline timeline, String place) {
        Instant origin = timeline.origin();
        if (origin == null) {
            throw Problem.unprocessable(
                    place
                            + ".time cannot be placed in the battery's life, which has no dates. Set its inServiceSince and give its check-ups a time or ageDays, or ask by another measure.");
        }
        if (time.isBefore(origin)) {
            throw Problem.unprocessable("%s.time is %s, before %s (%s). Ask for a later time."
                    .formatted(
                            place,
                            time,
                            subject.past().life().ageKnown()
                                    ? "the battery's life began"
                                    : "the first reading of a battery whose inServiceSince is not set",
                            origin));
        }
        return Instants.daysBetween(origin, time);
    }

    private static double[] less(double[] these, double[] those) {
        return IntStream.range(0, these.length)
                .mapToDouble(i -> these[i] - those[i])
                .toArray();
    }

    private static String place(int scenario) {
        return "scenarios[" + scenario + "].usage";
    }
}
