package dev.packsight.capacity;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Charge;
import dev.packsight.capacity.model.Classes;
import dev.packsight.capacity.model.Finding;
import dev.packsight.capacity.model.Grid;
import dev.packsight.capacity.model.Stretch;
import dev.packsight.capacity.model.View;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.platform.Warning;
import dev.packsight.registry.Models;
import dev.packsight.registry.Versioned;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Estimates a battery's capacity from one of its charges. */
@Service
public class Capacities {

    /** How far back the latest charge that can be used is looked for. */
    private static final int LATEST_CYCLES = 20;

    private final Models models;
    private final CapacityKind kind;
    private final CycleHistory cycles;
    private final ChargeFinder finder;

    Capacities(Models models, CapacityKind kind, CycleHistory cycles, ChargeFinder finder) {
        this.models = models;
        this.kind = kind;
        this.cycles = cycles;
        this.finder = finder;
    }

    /** The active version's answer from the latest charge that allows one; nothing without a version or such a charge. */
    public Optional<CapacityAnswer> latest(Battery battery) {
        try {
            return models.find(kind, battery.type(), null).map(version -> latest(battery, version));
        } catch (NotEnoughDataException noCharge) {
            return Optional.empty();
        }
    }

    CapacityAnswer estimate(Battery battery, @Nullable Integer atCycle, @Nullable Integer number) {
        Versioned<CapacityModel> version = version(battery.type(), number);
        if (atCycle == null) {
            return latest(battery, version);
        }
        if (cycles.cycles(battery, atCycle, atCycle, 1).isEmpty()) {
            throw new NotEnoughDataException(
                    "The battery '%s' has no cycle %d, and so no charge in it. GET /v1/batteries/%s/cycles lists its cycles."
                            .formatted(battery.id(), atCycle, battery.id()));
        }
        return at(battery, atCycle, version, List.of());
    }

    Versioned<CapacityModel> version(BatteryType type, @Nullable Integer number) {
        return models.require(kind, type, number);
    }

    private CapacityAnswer latest(Battery battery, Versioned<CapacityModel> version) {
        List<Cycle> all = cycles.cycles(battery);
        NotEnoughDataException ofLast = null;
        List<Warning> notes = List.of();
        for (int i = all.size() - 1; i >= Math.max(0, all.size() - LATEST_CYCLES); i--) {
            try {
                return at(battery, all.get(i).cycle(), version, notes);
            } catch (NotEnoughDataException unusable) {
                if (ofLast == null) {
                    ofLast = unusable;
                    notes = List.of(new Warning(
                            "earlier-charge",
                            "The answer is for an earlier cycle than the last. " + unusable.getMessage()));
                }
            }
        }
        throw ofLast != null
                ? ofLast
                : new NotEnoughDataException(
                        "The battery '%s' has no charge. Upload one to POST /v1/batteries/%s/samples or /cycles."
                                .formatted(battery.id(), battery.id()));
    }

    private CapacityAnswer at(Battery battery, int cycle, Versioned<CapacityModel> version, List<Warning> notes) {
        RecordedCharge recording =
                finder.before(battery, cycle, new ChargeCutter(battery.type().ratedCapacityAh()));
        if (!(recording instanceof RecordedCharge.Usable usable)) {
            throw new NotEnoughDataException("Cycle %d of '%s' %s. Upload a usable charge, or ask for another cycle."
                    .formatted(
                            cycle,
                            battery.id(),
                            ((RecordedCharge.Unusable) recording).flaw().description()));
        }
        CapacityModel model = version.model();
        Finding finding = model.find(usable.charge()).orElseThrow(() -> unknownWindow(battery, usable, model));
        Classes classes = model.classes();
        return new CapacityAnswer(
                cycle,
                finding.capacityAh(),
                finding.capacityAh().map(ah -> 100 * ah / battery.type().ratedCapacityAh()),
                IntStream.range(0, classes.count())
                        .mapToObj(i -> new CapacityAnswer.CapacityClass(
                                classes.edgeAh(i), classes.edgeAh(i + 1), finding.probabilities()[i]))
                        .toList(),
                usable.summary(),
                basis(finding.basis()),
                evidence(finding),
                cycle <= model.lastCycles().getOrDefault(battery.id(), -1),
                version.ref(),
                Stream.of(version.warnings(), notes, CapacityWarnings.of(model, usable, finding))
                        .flatMap(List::stream)
                        .toList());
    }

    private static List<CapacityAnswer.CapacityEvidence> evidence(Finding finding) {
        return finding.effectsAh().get().entrySet().stream()
                .map(effect ->
                        new CapacityAnswer.CapacityEvidence(effect.getKey().label(), effect.getValue()))
                .sorted(Comparator.comparingDouble(evidence -> -Math.abs(evidence.effectAh())))
                .toList();
    }

    private static String basis(@Nullable Stretch stretch) {
        if (stretch == null) {
            return "network";
        }
        return switch (stretch.kind()) {
            case WHOLE -> "whole-charge";
            case VOLTAGE -> "voltage-window";
            case SOC -> "soc-window";
        };
    }

    private static NotEnoughDataException unknownWindow(
            Battery battery, RecordedCharge.Usable usable, CapacityModel model) {
        Grid grid = model.grid();
        List<String> needs = new ArrayList<>();
        model.views().stream()
                .map(View::stretch)
                .filter(stretch -> stretch.kind() == Stretch.Kind.VOLTAGE)
                .mapToInt(Stretch::from)
                .min()
                .ifPresent(first -> needs.add(String.format(
                        Locale.ROOT,
                        "raise voltageV by %.3g V between %.4g and %.4g V",
                        2 * grid.stepV(),
                        grid.voltageV(first),
                        grid.topV())));
        if (model.views().stream().anyMatch(view -> view.stretch().kind() == Stretch.Kind.SOC)) {
            needs.add("raise socPercent by " + Charge.SOC_WIDTHS.get(0) + " points, with a current");
        }
        return new NotEnoughDataException(
                "The charge of cycle %d of '%s' covers no window that the model has learned. It must %s. Upload more of it, or train on charges like it."
                        .formatted(
                                usable.charge().cycle(),
                                battery.id(),
                                needs.isEmpty() ? "be whole" : String.join(", or ", needs)));
    }
}
