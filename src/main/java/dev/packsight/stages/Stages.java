package dev.packsight.stages;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.Phase;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.registry.Models;
import dev.packsight.registry.TrainingOptions;
import dev.packsight.registry.Versioned;
import dev.packsight.stages.StagesAnswer.StagesChargeWindow;
import dev.packsight.stages.division.Settings;
import dev.packsight.stages.division.StagesModel;
import dev.packsight.stages.division.VoltageWindow;
import dev.packsight.stages.knee.KneeFinder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Divides a battery's life into stages, and finds its knee. */
@Service
public class Stages {

    private final StagesRecords reader;
    private final Models models;
    private final StagesKind kind;

    Stages(StagesRecords reader, Models models, StagesKind kind) {
        this.reader = reader;
        this.models = models;
        this.kind = kind;
    }

    /** The knee that the battery's check-ups show, if any. It needs no trained model and reads no curves. */
    public Optional<CapacityKnee> knee(Battery battery, List<Checkup> checkups) {
        return checkups.size() < KneeFinder.LEAST_READINGS
                ? Optional.empty()
                : reader.capacities(battery, checkups, Integer.MAX_VALUE).knee();
    }

    /** The stage that the battery is in; nothing with too little data to divide its life. */
    public Optional<PresentStage> present(Battery battery) {
        try {
            return Optional.of(PresentStage.of(answer(battery, Integer.MAX_VALUE, null, null)));
        } catch (NotEnoughDataException tooLittle) {
            return Optional.empty();
        }
    }

    StagesAnswer answer(Battery battery, int lastCycle, @Nullable Basis asked, @Nullable Integer version) {
        Versioned<StagesModel> found =
                models.find(kind, battery.type(), version).orElse(null);
        StagesModel model = found == null ? StagesModel.PRIOR : found.model();
        Settings settings = model.settings();
        List<Cycle> cycles = reader.cycles(battery, lastCycle);
        CapacityCurve checkups = reader.capacities(battery, lastCycle);
        List<RecordedCurves> tried = read(battery, cycles, model, asked);
        RecordedCurves recorded = tried.stream()
                .filter(curves ->
                        curves.basis() == asked || (asked == null && !beganLate(curves, cycles, checkups, settings)))
                .filter(curves -> curves.traces().size() >= settings.window())
                .findFirst()
                .orElse(null);
        StagesWarnings warnings = new StagesWarnings();
        if (found == null) {
            warnings.ofUntrained(kind, battery);
        } else {
            warnings.ofVersion(found);
        }
        StageTable table;
        if (recorded != null) {
            warnings.ofCurves(recorded, settings, found);
            table = ofCurves(battery, cycles, recorded, checkups, settings);
        } else if ((asked == null || asked == Basis.CHECKUPS)
                && checkups.points().size() >= StagesModel.CHECKUP_WINDOW) {
            warnings.ofCheckups(asked == null ? tried : List.of(), checkups, settings);
            table = ofCheckups(battery, model, checkups, tried);
        } else {
            throw new NotEnoughDataException(whatIsMissing(battery, lastCycle, model, tried, checkups)
                    + (asked == null
                            ? ""
                            : " With basis=" + asked.label()
                                    + " nothing else counts; leave it out to use what there is."));
        }
        warnings.ofTable(
                table,
                recorded == null ? StagesModel.CHECKUP_WINDOW : settings.window(),
                table.byCycle() && !table.resistancesOhm().isEmpty());
        VoltageWindow window = recorded == null ? null : recorded.model().window();
        return new StagesAnswer(
                recorded == null ? Basis.CHECKUPS : recorded.basis(),
                recorded != null && recorded.model().followsPaper(settings)
                        ? TrainingOptions.PAPER
                        : TrainingOptions.DEFAULT,
                window == null ? null : new StagesChargeWindow(window.fromV(), window.toV()),
                table.stages(),
                table.cycles(),
                table.capacities().knee().orElse(null),
                found == null ? null : found.ref(),
                warnings.list());
    }

    /** The discharges, and the charges where those are asked for or the discharges are too few. */
    private List<RecordedCurves> read(Battery battery, List<Cycle> cycles, StagesModel model, @Nullable Basis asked) {
        List<RecordedCurves> tried = new ArrayList<>();
        Settings settings = model.settings();
        if (asked != Basis.CHARGES && !reader.isDriven(battery)) {
            tried.add(RecordedCurves.of(
                    Basis.DISCHARGES,
                    model.dischargesOrPrior(),
                    settings,
                    reader.curves(battery, Phase.DISCHARGE, cycles)));
        }
        boolean enough =
                tried.stream().anyMatch(discharges -> discharges.traces().size() >= settings.window());
        if (asked != Basis.DISCHARGES && !enough && model.charges() != null) {
            tried.add(RecordedCurves.of(
                    Basis.CHARGES, model.charges(), settings, reader.curves(battery, Phase.CHARGE, cycles)));
        }
        return tried;
    }

    /**
     * Check-ups that could be divided before the curves began stay the basis, or their boundaries would vanish. They
     * show ageing better than charges do, so there it is enough that they were ready before the first window was.
     */
    private static boolean beganLate(
            RecordedCurves recorded, List<Cycle> cycles, CapacityCurve checkups, Settings settings) {
        if (recorded.traces().size() < settings.window()) {
            return false;
        }
        int first = recorded.basis() == Basis.CHARGES && !settings.paper()
                ? recorded.traces().get(settings.window() - 1).cycle()
                : recorded.traces().get(0).cycle();
        Optional<Instant> start = cycles.stream()
                .filter(cycle -> cycle.cycle() == first)
                .findFirst()
                .map(Cycle::start);
        return checkups.points().stream()
                        .map(CapacityCurve.Point::position)
                        .filter(position -> position.cycle() != null
                                ? position.cycle() < first
                                : position.time() != null
                                        && start.filter(position.time()::isBefore)
                                                .isPresent())
                        .count()
                >= StagesModel.CHECKUP_WINDOW + 2;
    }

    private static StageTable ofCurves(
            Battery battery, List<Cycle> cycles, RecordedCurves recorded, CapacityCurve checkups, Settings settings) {
        List<Mark> marks = Mark.of(recorded, cycles);
        return new StageTable(
                marks,
                recorded.model().divide(recorded.traces(), settings),
                recorded.basis() == Basis.DISCHARGES ? withDischarges(checkups, marks, battery.type()) : checkups,
                recorded.resistancesOhm(),
                true);
    }

    private static StageTable ofCheckups(
            Battery battery, StagesModel model, CapacityCurve checkups, List<RecordedCurves> tried) {
        return new StageTable(
                Mark.of(checkups, battery.type().ratedCapacityAh()),
                model.divide(checkups.capacities()),
                checkups,
                tried.stream()
                        .map(RecordedCurves::resistancesOhm)
                        .max(Comparator.comparingInt(Map::size))
                        .orElseGet(TreeMap::new),
                checkups.isByCycle());
    }

    /** Discharges that were uploaded without a capacity still measure one. */
    private static CapacityCurve withDischarges(CapacityCurve checkups, List<Mark> marks, BatteryType type) {
        List<CapacityCurve.Point> drawn = marks.stream()
                .filter(mark -> mark.quantity(Mark.CAPACITY) > 0)
                .map(mark -> new CapacityCurve.Point(
                        new Position(mark.clockTime(), null, mark.cycle(), null, null),
                        mark.quantity(Mark.CAPACITY) / type.ratedCapacityAh()))
                .toList();
        return 2 * checkups.points().size() < drawn.size() ? new CapacityCurve(drawn) : checkups;
    }

    private static String whatIsMissing(
            Battery battery, int lastCycle, StagesModel model, List<RecordedCurves> tried, CapacityCurve checkups) {
        StringJoiner has = new StringJoiner(", ");
        for (RecordedCurves recorded : tried) {
            has.add("%d usable %s"
                            .formatted(
                                    recorded.traces().size(), recorded.basis().label())
                    + (recorded.leftOut().isEmpty()
                            ? ""
                            : " (%d more are cut off, too short or have a constant voltage)"
                                    .formatted(recorded.leftOut().size())));
        }
        has.add(checkups.points().size() + " check-ups");
        return ("Stages need %d cycles with like discharges or charges, or %d check-ups. %s'%s'"
                        + " has %s. Upload more to /v1/batteries/%s/cycles, /samples or /checkups.%s")
                .formatted(
                        model.settings().window(),
                        StagesModel.CHECKUP_WINDOW,
                        lastCycle == Integer.MAX_VALUE ? "" : "Before cycle " + (lastCycle + 1) + ", ",
                        battery.id(),
                        has,
                        battery.id(),
                        model.charges() == null
                                ? " Charges count only with a stages model that was trained on charges: POST /v1/battery-types/"
                                        + battery.type().id() + "/models/stages."
                                : "");
    }
}
