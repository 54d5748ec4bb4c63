package dev.packsight.ingest.summaries;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.cycles.CutOff;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.samples.Magnitudes;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.platform.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a row for each cycle. */
public final class CycleTable {
    /** No cycle moves this many times the rated capacity one way and still measures it. */
    private static final double MAX_CAPACITIES = 3;

    private static final double MAX_VOLTS = 1500;

    private CycleTable() {}

    public static List<UploadedCycle> cycles(
            BatteryType type, ScannedTable table, List<Block> blocks, UploadOptions options, Notes notes) {
        SummaryRows rows = new SummaryRows(table, blocks, notes);
        checkOneRowACycle(rows, notes);
        for (Field field : List.of(Field.CAPACITY, Field.CYCLE_CHARGE, Field.CYCLE_DISCHARGE)) {
            // A charge is never counted downwards.
            if (field != Field.CYCLE_CHARGE) {
                rows.checkSign(field);
            }
            takeIncrements(rows, field, type);
            rows.checkChargeUnit(field, type);
        }
        if (new Magnitudes().add(rows.column(Field.LOWEST_VOLTAGE)).quantile(0.5) > MAX_VOLTS) {
            rows.rescale(
                    Field.LOWEST_VOLTAGE, 1e-3, "wrong-unit", "The values are millivolts, and were divided by 1000.");
        }
        double[] endsV = Arrays.stream(rows.column(Field.LOWEST_VOLTAGE))
                .filter(volts -> volts <= CutOff.highestV(type))
                .toArray();
        double cutOffV = Objects.requireNonNullElse(
                type.minVoltageV(), new Magnitudes().add(endsV).quantile(0.5));
        List<UploadedCycle> cycles = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            Integer number = rows.cycle(row, options.cycleOffset());
            Optional<String> fault = rows.fault(row, options.cycleOffset());
            if (number == null || fault.isPresent()) {
                rows.reject(row, fault.orElse("The cycle has no number."));
                continue;
            }
            Double dischargeAh = rows.value(Field.CYCLE_DISCHARGE, row);
            Double lowestV = rows.value(Field.LOWEST_VOLTAGE, row);
            boolean complete =
                    dischargeAh != null && dischargeAh > 0 && (lowestV == null || CutOff.isReached(cutOffV, lowestV));
            Double capacityAh =
                    table.has(Field.CAPACITY) ? rows.value(Field.CAPACITY, row) : complete ? dischargeAh : null;
            Cycle cycle = new Cycle(
                    number,
                    rows.time(row),
                    null,
                    rows.value(Field.CYCLE_CHARGE, row),
                    dischargeAh,
                    capacityAh,
                    rows.value(Field.AMBIENT, row));
            fault = fault(cycle, type);
            if (fault.isPresent()) {
                rows.reject(row, fault.get());
            } else {
                cycles.add(new UploadedCycle(cycle, Map.of()));
            }
        }
        if (Stream.of(Field.CAPACITY, Field.CYCLE_CHARGE, Field.CYCLE_DISCHARGE).noneMatch(table::has)) {
            notes.warn(
                    "no-capacity",
                    "No column gives a cycle's capacity, charge or discharge. " + notes.headersSeen()
                            + "If one should, name it with column.capacityAh=<header>.");
        }
        return cycles;
    }

    static Optional<String> fault(Cycle cycle, BatteryType type) {
        if (Stream.of(cycle.capacityAh(), cycle.chargeAh(), cycle.dischargeAh()).anyMatch(ah -> ah != null && ah < 0)) {
            return Optional.of("A cycle's Ah must not be negative.");
        }
        if (cycle.capacityAh() != null && cycle.capacityAh() > MAX_CAPACITIES * type.ratedCapacityAh()) {
            return Optional.of("A capacity of " + cycle.capacityAh() + " Ah is impossible for the type's "
                    + type.ratedCapacityAh() + " Ah. Check the unit, and the battery's type.");
        }
        return cycle.ambientC() != null && (cycle.ambientC() < -70 || cycle.ambientC() > 200)
                ? Optional.of("ambientC is " + cycle.ambientC() + ", but must be from -70 to 200.")
                : Optional.empty();
    }

    private static void checkOneRowACycle(SummaryRows rows, Notes notes) {
        long cycles = Arrays.stream(rows.column(Field.CYCLE)).distinct().count();
        if (rows.size() > 5 * cycles) {
            throw Problem.badRequest(
                    "The table has " + rows.size() + " rows for " + cycles + " cycles, so it is no table of"
                            + " cycles. " + notes.headersSeen() + "Send a time series to /v1/batteries/{id}/samples.");
        }
    }

    /** A counter that never resets gives each cycle the sum of all so far. */
    private static void takeIncrements(SummaryRows rows, Field field, BatteryType type) {
        double[] values = rows.column(field);
        double[] cycles = rows.column(Field.CYCLE);
        int last = values.length - 1;
        boolean newestFirst = last > 0 && cycles[0] > cycles[last];
        int[] filled = IntStream.rangeClosed(0, last)
                .map(row -> newestFirst ? last - row : row)
                .filter(row -> !Double.isNaN(values[row]))
                .toArray();
        if (!isCumulative(Arrays.stream(filled).mapToDouble(row -> values[row]).toArray(), type.ratedCapacityAh())) {
            return;
        }
        double usualStep = new Magnitudes()
                .add(IntStream.range(0, last)
                        .mapToDouble(row -> cycles[row + 1] - cycles[row])
                        .toArray())
                .quantile(0.5);
        for (int index = filled.length - 1; index > 0; index--) {
            int row = filled[index];
            int before = filled[index - 1];
            // An increase over cycles that are left out is no one cycle's.
            values[row] = cycles[row] - cycles[before] > usualStep
                    ? Double.NaN
                    : Math.rint((values[row] - values[before]) * 1e10) / 1e10;
        }
        if (values[filled[0]] > 2 * new Magnitudes().add(values).quantile(0.5)) {
            values[filled[0]] = Double.NaN;
        }
        rows.correct(
                "cumulative", field, values.length, "The counter never resets, so each cycle was given its increase.");
    }

    /** It never falls, and rises by about a capacity a cycle, perhaps in the wrong unit. */
    private static boolean isCumulative(double[] values, double ratedAh) {
        int last = values.length - 1;
        if (last < 2 || !IntStream.range(0, last).allMatch(row -> values[row + 1] >= values[row])) {
            return false;
        }
        double rise = (values[last] - values[0]) / last;
        DoublePredicate fits = capacity -> rise > 0.2 * capacity && rise < 2 * capacity && values[last] > 2 * capacity;
        return (fits.test(ratedAh) && values[0] < 200 * ratedAh)
                || (values[last] > 2 * values[0]
                        && DoubleStream.of(1e-3, 1, 1e3)
                                .map(scale -> scale * ratedAh)
                                .anyMatch(fits));
    }
}
