package dev.packsight.fade;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.fade.law.FadeModel;
import dev.packsight.fade.law.Life;
import dev.packsight.fade.law.Pace;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.checkups.Use;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.numerics.Estimate;
import dev.packsight.physics.Units;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import dev.packsight.registry.Models;
import dev.packsight.registry.Versioned;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Forecasts capacity fade. */
@Service
public class Fades {
    /** A shorter recording does not show how much a battery is used. */
    private static final double LEAST_RECORDED_DAYS = 3;

    private static final double USUAL_VARIANCE = 0.16;

    private final Catalog catalog;
    private final Models models;
    private final FadeKind kind;
    private final CheckupHistory checkups;
    private final SegmentHistory segments;

    Fades(Catalog catalog, Models models, FadeKind kind, CheckupHistory checkups, SegmentHistory segments) {
        this.catalog = catalog;
        this.models = models;
        this.kind = kind;
        this.checkups = checkups;
        this.segments = segments;
    }

    /** What the active model, or the prior, expects of a battery with these check-ups, which are at least one. */
    public FadeOutlook outlook(Battery battery, List<Checkup> own) {
        AnsweringModel answerer = answerer(battery.type(), null);
        Subject subject = Subject.of(answerer, Biographer.write(battery, own, answerer.norms()));
        Forecast forecast = subject.forecast(null, "usage");
        Timeline timeline = forecast.timeline();
        Life life = subject.past().life();
        double lastDay = forecast.lastDay();
        double[] soh = forecast.lastingPercent(forecast.daysOf(Axis.DAYS, lastDay));
        double[] inAYear = forecast.lastingPercent(forecast.daysOf(Axis.DAYS, lastDay + Units.DAYS_PER_YEAR));
        double[] ownEnds = new Forecast(subject, forecast.future(), battery.id().hashCode()).endDays();
        double cyclesPerDay =
                timeline.valueOn(Axis.CYCLE, lastDay + 1, forecast.future().middle()) - timeline.last(Axis.CYCLE);
        return new FadeOutlook(
                new FadeOutlook.Clock(
                        lastDay,
                        life.ageKnown(),
                        timeline.known().contains(Axis.DAYS),
                        timeline.known().contains(Axis.CYCLE) && cyclesPerDay > 0 ? cyclesPerDay : null,
                        timeline.known().contains(Axis.FULL_CYCLES) && timeline.last(Axis.FULL_CYCLES) > 0
                                ? timeline.last(Axis.FULL_CYCLES)
                                : null,
                        timeline.timeOn(lastDay)),
                life.days(),
                life.sohPercent(),
                IntStream.range(0, life.size())
                        .mapToDouble(i -> USUAL_VARIANCE / life.counts()[i] + life.variances()[i])
                        .toArray(),
                Estimate.ofDraws(soh),
                Estimate.ofDraws(IntStream.range(0, soh.length)
                        .mapToDouble(i -> soh[i] - inAYear[i])
                        .toArray()),
                forecast.endOfLife(),
                forecast.warranty(),
                Arrays.stream(forecast.endDays()).map(day -> day - lastDay).toArray(),
                Arrays.stream(ownEnds).map(day -> day - lastDay).toArray(),
                answerer.ref(),
                Stream.of(answerer.warnings(), subject.past().warnings(), FadeWarnings.of(subject, forecast, null))
                        .flatMap(List::stream)
                        .toList());
    }

    FadeAnswer predict(Battery battery, FadeRequest request, @Nullable Integer version) {
        return new ScenarioComparison(subject(battery, version, Instants.now()), request, false).answer();
    }

    FadeAnswer predictNew(BatteryType type, FadeRequest request, @Nullable Integer version) {
        AnsweringModel answerer = answerer(type, version);
        Biography none = Biography.ofNew(
                usual(answerer.norms()), Set.of(), Instants.now().truncatedTo(ChronoUnit.DAYS), List.of());
        return new ScenarioComparison(Subject.of(answerer, none), request, true).answer();
    }

    private Subject subject(Battery battery, @Nullable Integer version, Instant now) {
        AnsweringModel answerer = answerer(battery.type(), version);
        List<Checkup> own = checkups.checkups(battery);
        return Subject.of(
                answerer,
                own.isEmpty()
                        ? fromUseAlone(battery, answerer.norms(), now)
                        : Biographer.write(battery, own, answerer.norms()));
    }

    /** With no capacity reading, its whole life is taken to be like the use that was recorded, if any was. */
    private Biography fromUseAlone(Battery battery, Norms norms, Instant now) {
        List<Segment> recorded = segments.segments(battery, null, Span.ALL);
        Use use = checkups.use(battery, Span.ALL);
        Pace pace = usual(norms)
                .with(Condition.over(use.conditions(), norms.typical().stress()));
        Instant origin = battery.inServiceSince();
        if (!recorded.isEmpty()) {
            Instant first = recorded.get(0).start();
            double days = CheckupAxes.daysBetween(
                    first, recorded.get(recorded.size() - 1).end());
            double km = recorded.stream()
                    .map(Segment::distanceKm)
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .sum();
            double cycles = Objects.requireNonNullElse(use.equivalentFullCycles(), km / norms.kmPerCycle());
            pace = days >= LEAST_RECORDED_DAYS && cycles > 0 ? new Pace(pace.stress(), cycles / days, km / days) : pace;
            origin = origin == null && Instants.isClockTime(first) ? first : origin;
        }
        List<Warning> warnings = new ArrayList<>(List.of(new Warning(
                "no-checkups", "The battery has no capacity reading, so the estimate comes from its use alone.")));
        if (battery.inServiceSince() == null) {
            origin = origin == null ? now.truncatedTo(ChronoUnit.DAYS) : origin;
            warnings.add(new Warning(
                    "age-unknown",
                    "The battery has no inServiceSince, so it is taken to have been new at %s.".formatted(origin)));
        }
        return Biography.ofNew(pace, Condition.knownIn(List.of(use.conditions())), origin, warnings);
    }

    private static Pace usual(Norms norms) {
        Pace typical = norms.typical();
        return new Pace(
                typical.stress(),
                typical.cyclesPerDay(),
                norms.drives() ? typical.cyclesPerDay() * norms.kmPerCycle() : 0);
    }

    /** A version's number is the type's own if the type has such a version, and else that of its cells. */
    private AnsweringModel answerer(BatteryType type, @Nullable Integer version) {
        BatteryType cells = type.cellType() == null
                ? null
                : catalog.findType(type.fleet(), type.cellType()).orElse(null);
        Optional<Versioned<FadeModel>> own;
        try {
            own = models.find(kind, type, version);
        } catch (Problem problem) {
            if (cells == null || problem.status() != HttpStatus.NOT_FOUND) {
                throw problem;
            }
            own = Optional.empty();
        }
        if (own.isPresent()) {
            return AnsweringModel.own(type, own.get());
        }
        return cells == null
                ? AnsweringModel.prior(type)
                : models.find(kind, cells, version)
                        .map(found -> AnsweringModel.ofCells(type, cells, found))
                        .orElseGet(() -> AnsweringModel.prior(type));
    }
}
