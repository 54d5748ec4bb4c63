package dev.packsight.ingest.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers rows of numbers, and deals them out to their batteries a bufferful at a time. */
final class RowBuffer {
    private static final int CELLS = 1 << 18;

    /** One battery's block stays in the processor's cache, and is stored as it is. */
    private static final int ROWS_FOR_ONE = 4096;
    /** Interleaved batteries each get a share of a bufferful, which should still be a fair block. */
    private static final int CELLS_FOR_MANY = 1 << 22;

    private final int width;
    private final Spool spool;
    private final Map<Integer, List<Block>> blocks = new HashMap<>();
    private double[] cells;
    private int[] batteries = new int[16];
    private int rows;
    private int mostRows;

    RowBuffer(int width, Spool spool) {
        this.width = width;
        this.spool = spool;
        mostRows = Math.min(ROWS_FOR_ONE, CELLS / width + 1);
        cells = new double[batteries.length * width];
    }

    /** Makes room for a row, and returns where it starts in {@link #cells}. */
    int add(int battery) {
        if (rows == batteries.length) {
            if (rows >= mostRows) {
                flush();
            } else {
                batteries = Arrays.copyOf(batteries, Math.min(4 * rows, mostRows));
                cells = Arrays.copyOf(cells, batteries.length * width);
            }
        }
        batteries[rows] = battery;
        return rows++ * width;
    }

    double[] cells() {
        return cells;
    }

    Map<Integer, List<Block>> finish() {
        flush();
        return blocks;
    }

    private void flush() {
        long[] order = new long[rows];
        Arrays.setAll(order, row -> (long) batteries[row] << Integer.SIZE | row);
        Arrays.sort(order);
        int shares = 0;
        for (int from = 0; from < rows; shares++) {
            int first = from;
            int battery = (int) (order[from] >> Integer.SIZE);
            while (from < rows && order[from] >> Integer.SIZE == battery && (from - first) * width <= CELLS) {
                from++;
            }
            blocks.computeIfAbsent(battery, absent -> new ArrayList<>())
                    .add(spool.store(cells, width, from - first, row -> (int) order[first + row]));
        }
        if (shares > 2) {
            mostRows = Math.max(mostRows, (shares > 16 ? CELLS_FOR_MANY : CELLS) / width + 1);
        }
        rows = 0;
    }
}
