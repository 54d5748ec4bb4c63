package dev.packsight.ingest.samples;

import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.ingest.tables.Spool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the rows of one instant, where a table gave each signal a row of its own. A second value of a signal starts a new row. */
final class SameInstants {
    private static final int CELLS_PER_BLOCK = 1 << 18;

    private final int width;
    private final int[] valueSlots;
    private final Spool spool;
    private final List<Block> joined = new ArrayList<>();
    private final double[] cells;
    private int rows;

    private SameInstants(Recording recording, Spool spool) {
        ScannedTable table = recording.table();
        width = table.width() + 1;
        valueSlots = Stream.concat(table.slots().values().stream(), table.kept().values().stream())
                .mapToInt(slot -> slot)
                .toArray();
        this.spool = spool;
        cells = new double[(int) Math.min(recording.rows(), CELLS_PER_BLOCK / width + 1) * width];
    }

    static Recording join(Recording sorted, Spool spool) {
        if (sorted.rows() < 2) {
            return sorted;
        }
        SameInstants instants = new SameInstants(sorted, spool);
        sorted.blocks().forEach(instants::add);
        instants.flush();
        return new Recording(sorted.table(), instants.joined, sorted.firstTick());
    }

    private void add(Block block) {
        double[][] columns = IntStream.range(0, width).mapToObj(block::column).toArray(double[][]::new);
        for (int row = 0; row < block.rows(); row++) {
            if (rows > 0 && fitsLastRow(columns, row)) {
                for (int slot : valueSlots) {
                    int at = (rows - 1) * width + slot;
                    cells[at] = Double.isNaN(cells[at]) ? columns[slot][row] : cells[at];
                }
                continue;
            }
            if (rows * width == cells.length) {
                flush();
            }
            for (int slot = 0; slot < width; slot++) {
                cells[rows * width + slot] = columns[slot][row];
            }
            rows++;
        }
    }

    private boolean fitsLastRow(double[][] columns, int row) {
        int last = (rows - 1) * width;
        return columns[width - 1][row] == cells[last + width - 1]
                && Arrays.stream(valueSlots).noneMatch(slot -> Math.abs(columns[slot][row] - cells[last + slot]) > 0);
    }

    private void flush() {
        joined.add(spool.store(cells, width, rows, row -> row));
        rows = 0;
    }
}
