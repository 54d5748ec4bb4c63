package dev.packsight.ingest.summaries;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.checkups.Conditions;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Reading;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.samples.Magnitudes;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.platform.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A table with a row for each check-up. */
public final class CheckupTable {
    private static final double LEAST_USUAL_SHARE = 0.4;

    private CheckupTable() {}

    public static List<Reading> readings(
            BatteryType type, ScannedTable table, List<Block> blocks, UploadOptions options, Notes notes) {
        if (table.timeline().hasElapsed() && !table.timeline().hasClock()) {
            throw Problem.badRequest(
                    Notes.quote(table.timeline().header()) + " holds no dates. Give dates, say how they"
                            + " are written with timeFormat, or if it is an age in days name it with column.ageDays.");
        }
        SummaryRows rows = new SummaryRows(table, blocks, notes);
        if (table.source().syntax() != Table.Syntax.JSON) {
            rows.checkSign(Field.CAPACITY);
        }
        rows.checkChargeUnit(Field.CAPACITY, type);
        if (new Magnitudes().add(rows.column(Field.CAPACITY)).quantile(1)
                < LEAST_USUAL_SHARE * type.ratedCapacityAh()) {
            notes.warn(
                    "far-from-rated",
                    Notes.quote(table.columns().header(Field.CAPACITY))
                            + " was read as Ah, and is far below the type's " + type.ratedCapacityAh()
                            + " Ah. If it is a share of that, name it with column.sohPercent=<header>.");
        }
        for (Field share : List.of(Field.MEAN_SOC, Field.DEPTH)) {
            String header = table.columns().header(share).toLowerCase(Locale.ROOT);
            if (!header.contains("%")
                    && !header.contains("percent")
                    && new Magnitudes().add(rows.column(share)).quantile(1) <= 1) {
                rows.rescale(share, 100, "fraction", "The values were fractions, and were converted to percent.");
            }
        }
        Magnitudes health = new Magnitudes().add(rows.column(Field.SOH));
        if (health.quantile(1) <= 1.5) {
            rows.rescale(
                    Field.SOH, 100, "fraction", "The state of health was a fraction, and was converted to percent.");
        }
        List<Reading> readings = new ArrayList<>();
        for (int index = 0; index < rows.size(); index++) {
            int row = index;
            Reading reading = reading(rows, row, options.cycleOffset());
            rows.fault(row, options.cycleOffset())
                    .or(() -> reading.fault(type))
                    .ifPresentOrElse(fault -> rows.reject(row, fault), () -> readings.add(reading));
        }
        return readings;
    }

    private static Reading reading(SummaryRows rows, int row, int cycleOffset) {
        return new Reading(
                new Position(
                        rows.time(row),
                        rows.value(Field.AGE, row),
                        rows.cycle(row, cycleOffset),
                        rows.value(Field.FULL_CYCLES, row),
                        rows.value(Field.ODOMETER, row)),
                rows.value(Field.CAPACITY, row),
                rows.value(Field.SOH, row),
                new Conditions(
                        rows.value(Field.TEMPERATURE, row),
                        rows.value(Field.CHARGE_RATE, row),
                        rows.value(Field.DISCHARGE_RATE, row),
                        rows.value(Field.MEAN_SOC, row),
                        rows.value(Field.DEPTH, row)));
    }
}
