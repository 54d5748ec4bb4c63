package dev.packsight.stages;

import dev.packsight.catalog.Battery;
import dev.packsight.platform.Warning;
import dev.packsight.registry.Models;
import dev.packsight.registry.Versioned;
import dev.packsight.stages.division.Screening;
import dev.packsight.stages.division.Settings;
import dev.packsight.stages.division.StagesModel;
import dev.packsight.stages.division.Trace;
import dev.packsight.stages.division.Variable;
import dev.packsight.stages.knee.KneeFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What to know about a division. */
final class StagesWarnings {

    private static final int CYCLES_NAMED = 10;

    private final List<Warning> warnings = new ArrayList<>();

    List<Warning> list() {
        return List.copyOf(warnings);
    }

    void ofVersion(Versioned<StagesModel> version) {
        warnings.addAll(version.warnings());
    }

    void ofUntrained(StagesKind kind, Battery battery) {
        warnings.add(
                Models.untrained(kind, battery.type(), "the limits come from theory alone and charges are not used"));
    }

    void ofCurves(RecordedCurves recorded, Settings settings, @Nullable Versioned<StagesModel> version) {
        ofLeftOut(recorded);
        for (Variable variable : Variable.values()) {
            List<Integer> lacking = recorded.traces().stream()
                    .filter(trace -> recorded.model().lacking(trace, settings).contains(variable))
                    .map(Trace::cycle)
                    .toList();
            String name = variable.name().toLowerCase(Locale.ROOT);
            if (!lacking.isEmpty()) {
                add(
                        name + "-not-used",
                        "The %s is missing or constant in %s, so the other channels are used without it."
                                .formatted(name, named(lacking)));
            }
        }
        if (version == null) {
            return;
        }
        if (recorded.basis() == Basis.DISCHARGES && version.model().discharges() == null) {
            add(
                    "not-trained-on-discharges",
                    "Version %d saw no discharges, so the default method divides these with limits from theory. Train again."
                            .formatted(version.ref().version()));
        }
        version.validity().stream()
                .filter(range -> range.input().equals(StagesKind.currentInput(recorded.basis())))
                .forEach(range -> range.check(Screening.median(recorded.traces(), Trace::currentA))
                        .ifPresent(warnings::add));
    }

    void ofCheckups(List<RecordedCurves> tried, CapacityCurve capacities, Settings settings) {
        for (RecordedCurves recorded : tried) {
            int usable = recorded.traces().size();
            if (usable < settings.window() && usable + recorded.leftOut().size() > 0) {
                add(
                        "too-few-curves",
                        "Only %d %s can be compared and %d are needed, so the stages come from capacities alone."
                                .formatted(usable, recorded.basis().label(), settings.window()));
                ofLeftOut(recorded);
            }
        }
        if (settings.paper()) {
            add("default-method-used", "The paper's method needs curves, so the default divides the check-ups.");
        }
        if (!capacities.isByCycle()) {
            add(
                    "checkups-counted",
                    "The check-ups have no cycle numbers, so a stage's cycles count check-ups, from 1.");
        }
    }

    void ofTable(StageTable table, int window, boolean hasResistance) {
        List<Integer> starts = table.division().starts();
        int inLastStage = table.marks().size() - starts.get(starts.size() - 1);
        if (inLastStage < window + 2) {
            add(
                    "stage-being-learned",
                    "The last stage has %d usable cycles or check-ups. No boundary can be found in it before it has %d."
                            .formatted(inLastStage, window + 2));
        }
        if (!hasResistance) {
            add("no-resistance", "Resistance needs curves with a current and a sample at rest next to the load.");
        }
        CapacityCurve capacities = table.capacities();
        if (capacities.points().size() < KneeFinder.LEAST_READINGS) {
            add(
                    "too-few-capacities",
                    "A knee needs %d capacities and there are %d, so none was looked for."
                            .formatted(
                                    KneeFinder.LEAST_READINGS,
                                    capacities.points().size()));
        }
        if (capacities.unplaced() > 0) {
            add(
                    "checkups-left-out",
                    "%d check-ups lack the measure of life that the others have, and are left out."
                            .formatted(capacities.unplaced()));
        }
    }

    private void ofLeftOut(RecordedCurves recorded) {
        if (recorded.leftOut().isEmpty()) {
            return;
        }
        add(
                recorded.basis().label() + "-left-out",
                (recorded.basis() == Basis.DISCHARGES
                                ? "The discharge is left out in %s: it was cut off early, has a constant voltage, or has under %d samples under load."
                                : "The charge is left out in %s: it does not cross the common window at the usual current, or has under %d samples.")
                        .formatted(named(recorded.leftOut()), Trace.LEAST_SAMPLES));
    }

    private static String named(List<Integer> cycles) {
        String first = cycles.stream().limit(CYCLES_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
        String more = cycles.size() > CYCLES_NAMED ? " and " + (cycles.size() - CYCLES_NAMED) + " more" : "";
        return (cycles.size() == 1 ? "cycle " : "cycles ") + first + more;
    }

    private void add(String code, String message) {
        warnings.add(new Warning(code, message));
    }
}
