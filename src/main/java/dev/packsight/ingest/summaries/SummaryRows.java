package dev.packsight.ingest.summaries;

import dev.packsight.catalog.BatteryType;
import dev.packsight.ingest.files.Limits;
import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.samples.Magnitudes;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.ingest.times.Timeline;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One battery's rows of a table of cycles or check-ups, which are few enough to hold. */
final class SummaryRows {
    private static final int MAX_ROWS = 200_000;

    private final ScannedTable table;
    private final Notes notes;
    private final Map<Field, double[]> columns = new EnumMap<>(Field.class);
    private final double[] lines;
    private final double[] micros;

    SummaryRows(ScannedTable table, List<Block> blocks, Notes notes) {
        this.table = table;
        this.notes = notes;
        if (blocks.stream().mapToLong(Block::rows).sum() > MAX_ROWS) {
            throw Limits.exceeded(
                    "One battery's part of the table", MAX_ROWS, "rows", "If they are samples, send them to /samples.");
        }
        lines = join(blocks, block -> block.column(ScannedTable.LINE));
        table.slots().keySet().forEach(field -> columns.put(field, join(blocks, block -> table.column(block, field))));
        Timeline.Reader clock = table.timeline().reader();
        micros = join(
                blocks,
                block -> table.timeline().hasClock() ? clock.read(block::column) : table.column(block, Field.TIME));
        clock.report();
    }

    int size() {
        return lines.length;
    }

    /** The field's values, which may be changed in place; none if the table lacks it. */
    double[] column(Field field) {
        return columns.getOrDefault(field, new double[0]);
    }

    @Nullable
    Double value(Field field, int row) {
        double[] column = column(field);
        return column.length == 0 || Double.isNaN(column[row]) ? null : column[row];
    }

    @Nullable
    Instant time(int row) {
        return Double.isFinite(micros[row]) ? Instants.ofMicros((long) micros[row]) : null;
    }

    @Nullable
    Integer cycle(int row, int offset) {
        Double cycle = value(Field.CYCLE, row);
        return cycle == null ? null : (int) (cycle + offset);
    }

    /** Why the row's time or cycle cannot be used, if so. */
    Optional<String> fault(int row, int cycleOffset) {
        Double cycle = value(Field.CYCLE, row);
        if (cycle != null && (cycle != Math.rint(cycle) || cycle + cycleOffset < 0 || cycle > 1e9)) {
            return Optional.of("The cycle is " + cycle + ", but must be a whole number from 0.");
        }
        return Double.isInfinite(micros[row]) ? Optional.of("The time cannot be read.") : Optional.empty();
    }

    void reject(int row, String why) {
        notes.reject(() -> table.source().place((long) lines[row]) + ": " + why + (why.endsWith(".") ? "" : "."));
    }

    /** Some cyclers count a discharge downwards. A capacity that has only one negative value may be a code for none. */
    void checkSign(Field field) {
        long negatives =
                Arrays.stream(column(field)).filter(ah -> ah < 0).distinct().count();
        if (negatives > (field == Field.CAPACITY ? 1 : 0)
                && Arrays.stream(column(field)).noneMatch(ah -> ah > 0)) {
            rescale(field, -1, "sign", "The values were negative, and were made positive.");
        }
    }

    /** Corrects a column of Ah that the rated capacity shows to be a thousand times too large or too small. */
    void checkChargeUnit(Field field, BatteryType type) {
        double share = new Magnitudes().add(column(field)).quantile(0.5) / type.ratedCapacityAh();
        boolean saysMilli = table.columns()
                .find(field)
                .filter(column -> column.unit().factor() < 1)
                .isPresent();
        if ((share > 200 && share < 2000) || (saysMilli && share > 2e-4 && share < 2e-3)) {
            rescale(
                    field,
                    share > 1 ? 1e-3 : 1e3,
                    "wrong-unit",
                    "The values are not in the unit of their header, since the" + " type's capacity is "
                            + type.ratedCapacityAh() + " Ah. They were " + (share > 1 ? "divided" : "multiplied")
                            + " by 1000.");
        }
    }

    void rescale(Field field, double factor, String code, String message) {
        double[] values = column(field);
        Arrays.setAll(values, row -> Numbers.tidy(values[row] * factor));
        correct(code, field, Arrays.stream(values).filter(Double::isFinite).count(), message);
    }

    void correct(String code, Field field, long rows, String message) {
        notes.correct(code, table.columns().header(field), rows, message);
    }

    private static double[] join(List<Block> blocks, Function<Block, double[]> column) {
        return blocks.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }
}
