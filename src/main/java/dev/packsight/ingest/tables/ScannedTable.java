package dev.packsight.ingest.tables;

import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Columns;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.times.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * A table that has been read to its end. Each row is {@code width} numbers, of which the first is its line.
 *
 * @param slots where a row has each field but the times, already in the field's own unit
 * @param kept where a row has each column that is kept under its own name
 * @param recordings each battery's rows, in the order of the file
 * @param startMicros the instant of elapsed time zero, if the table has no clock and that is known
 */
public record ScannedTable(
        Table source,
        Columns columns,
        Timeline timeline,
        OptionalLong startMicros,
        int width,
        Map<Field, Integer> slots,
        Map<String, Integer> kept,
        Names names,
        Map<String, List<Block>> recordings) {

    public static final int LINE = 0;

    public boolean has(Field field) {
        return slots.containsKey(field);
    }

    /** A copy of the field's column, all NaN if the table lacks it. */
    public double[] column(Block block, Field field) {
        Integer slot = slots.get(field);
        if (slot != null) {
            return block.column(slot);
        }
        double[] missing = new double[block.rows()];
        Arrays.fill(missing, Double.NaN);
        return missing;
    }
}
