package dev.packsight.ingest.summaries;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.CurrentSign;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.samples.Magnitudes;
import dev.packsight.ingest.samples.Plausibility;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds cycles from JSON against their battery's type, and works out the figures that their curves give. */
public final class CycleCurves {
    private final BatteryType type;
    private final UploadOptions options;
    private final Notes notes;

    public CycleCurves(BatteryType type, UploadOptions options, Notes notes) {
        this.type = type;
        this.options = options;
        this.notes = notes;
    }

    public List<UploadedCycle> correct(List<UploadedCycle> cycles) {
        List<UploadedCycle> corrected = new ArrayList<>();
        for (UploadedCycle cycle : cycles) {
            Optional<String> fault = CycleTable.fault(cycle.figures(), type);
            if (fault.isPresent()) {
                notes.reject(() -> "Cycle " + cycle.figures().cycle() + ": " + fault.get());
                continue;
            }
            Map<Phase, Samples> curves = new EnumMap<>(Phase.class);
            cycle.curves().forEach((phase, curve) -> {
                if (!curve.isEmpty()) {
                    curves.put(phase, correct(phase, curve));
                }
            });
            corrected.add(new UploadedCycle(withFigures(cycle.figures(), curves), curves));
        }
        return corrected;
    }

    /** The curve's arrays are the reader's own, and are changed in place. */
    private Samples correct(Phase phase, Samples curve) {
        Function<Field, String> names = field -> phase.label() + "." + field.key();
        Plausibility plausibility =
                new Plausibility(type, field -> new Magnitudes().add(curve.numbers(field.key())), names, notes);
        curve.numberColumns()
                .forEach((name, column) -> plausibility.clean(Field.byKey(name).orElseThrow(), column, notes));
        double[] current = curve.numbers(Channel.CURRENT_A);
        double net = Arrays.stream(current).filter(Double::isFinite).sum();
        boolean reversed = options.currentSign() != null
                ? options.currentSign() == CurrentSign.DISCHARGE_POSITIVE
                : (phase == Phase.CHARGE && net < 0) || (phase == Phase.DISCHARGE && net > 0);
        if (reversed && curve.has(Channel.CURRENT_A)) {
            Arrays.setAll(current, row -> 0 - current[row]);
            notes.correct(
                    "sign", names.apply(Field.CURRENT), 1, "The sign was reversed, so that positive current charges.");
        }
        return new Samples(curve.timesMicros(), curve.numberColumns(), Map.of());
    }

    /** A figure that is given stands. With none given, and a cut-off that the discharge reaches, the curves tell. */
    private Cycle withFigures(Cycle given, Map<Phase, Samples> curves) {
        Samples discharge = curves.getOrDefault(Phase.DISCHARGE, Samples.EMPTY);
        Double capacityAh = given.capacityAh();
        Double cutOffV = type.minVoltageV();
        if (capacityAh == null && cutOffV != null) {
            double[] voltage = discharge.numbers(Channel.VOLTAGE_V);
            int end = IntStream.range(0, voltage.length)
                    .filter(row -> voltage[row] <= cutOffV)
                    .findFirst()
                    .orElse(-1);
            capacityAh = movedAh(discharge.slice(0, end + 1), -1);
        }
        return new Cycle(
                given.cycle(),
                given.start(),
                null,
                given.chargeAh() != null
                        ? given.chargeAh()
                        : movedAh(curves.getOrDefault(Phase.CHARGE, Samples.EMPTY), 1),
                given.dischargeAh() != null ? given.dischargeAh() : movedAh(discharge, -1),
                capacityAh,
                given.ambientC());
    }

    /** By the counter's increments where there is one, else by the trapezoid of the current. */
    private static @Nullable Double movedAh(Samples curve, int direction) {
        Channel counter = direction > 0 ? Channel.CHARGE_COUNTER_AH : Channel.DISCHARGE_COUNTER_AH;
        boolean counted = curve.has(counter);
        double[] values = curve.numbers(counted ? counter : Channel.CURRENT_A);
        int[] rows = IntStream.range(0, values.length)
                .filter(row -> !Double.isNaN(values[row]))
                .toArray();
        double ah = 0;
        for (int next = 1; next < rows.length; next++) {
            double before = values[rows[next - 1]];
            double after = values[rows[next]];
            double hours = (curve.timesMicros()[rows[next]] - curve.timesMicros()[rows[next - 1]]) / 3.6e9;
            ah += counted
                    ? increment(Math.abs(before), Math.abs(after))
                    : Math.max(0, direction * hours * (before + after) / 2);
        }
        return rows.length < 2 ? null : Numbers.tidy(ah);
    }

    /** After a reset the reading is itself the increment. A small dip is rounding. */
    private static double increment(double beforeAh, double afterAh) {
        return afterAh < 0.99 * beforeAh ? afterAh : afterAh - beforeAh;
    }
}
