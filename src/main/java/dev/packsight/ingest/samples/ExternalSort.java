package dev.packsight.ingest.samples;

import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.Spool;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** A stable sort of more rows than memory holds: sorted runs go to the spool, and are merged from there. */
final class ExternalSort {
    private static final int CELLS_PER_RUN = 1 << 21;
    /** The merge holds one piece of every run. */
    private static final int CELLS_PER_PIECE = 1 << 13;

    private static final int CELLS_PER_BLOCK = 1 << 18;

    private final int width;
    private final int keySlot;
    private final Spool spool;

    ExternalSort(int width, int keySlot, Spool spool) {
        this.width = width;
        this.keySlot = keySlot;
        this.spool = spool;
    }

    /** Rows whose key is not finite are left out. */
    List<Block> sort(List<Block> blocks) {
        List<List<Block>> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < blocks.size(); from = to) {
            long rows = 0;
            while (to < blocks.size() && rows * width < CELLS_PER_RUN) {
                rows += blocks.get(to++).rows();
            }
            boolean onlyRun = from == 0 && to == blocks.size();
            runs.add(sortInMemory(blocks.subList(from, to), onlyRun ? CELLS_PER_BLOCK : CELLS_PER_PIECE));
        }
        return runs.size() == 1 ? runs.get(0) : merge(runs);
    }

    private List<Block> sortInMemory(List<Block> blocks, int cellsPerBlock) {
        double[] cells = rowWise(blocks);
        int[] order = IntStream.range(0, cells.length / width)
                .filter(row -> Double.isFinite(cells[row * width + keySlot]))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> cells[row * width + keySlot]))
                .mapToInt(Integer::intValue)
                .toArray();
        List<Block> sorted = new ArrayList<>();
        int rowsPerBlock = cellsPerBlock / width + 1;
        for (int from = 0; from < order.length; from += rowsPerBlock) {
            int first = from;
            sorted.add(
                    spool.store(cells, width, Math.min(rowsPerBlock, order.length - from), row -> order[first + row]));
        }
        return sorted;
    }

    private List<Block> merge(List<List<Block>> runs) {
        PriorityQueue<Cursor> cursors =
                new PriorityQueue<>(Comparator.comparingDouble(Cursor::key).thenComparingInt(cursor -> cursor.rank));
        for (int rank = 0; rank < runs.size(); rank++) {
            Cursor cursor = new Cursor(rank, runs.get(rank).iterator());
            if (cursor.advance()) {
                cursors.add(cursor);
            }
        }
        List<Block> merged = new ArrayList<>();
        double[] cells = new double[(CELLS_PER_BLOCK / width + 1) * width];
        int filled = 0;
        while (!cursors.isEmpty()) {
            Cursor least = cursors.remove();
            System.arraycopy(least.cells, least.at, cells, filled, width);
            filled += width;
            if (least.advance()) {
                cursors.add(least);
            }
            if (filled == cells.length || cursors.isEmpty()) {
                merged.add(spool.store(cells, width, filled / width, row -> row));
                filled = 0;
            }
        }
        return merged;
    }

    private double[] rowWise(List<Block> blocks) {
        double[] cells = new double[blocks.stream().mapToInt(Block::rows).sum() * width];
        int offset = 0;
        for (Block block : blocks) {
            for (int slot = 0; slot < width; slot++) {
                double[] column = block.column(slot);
                for (int row = 0; row < column.length; row++) {
                    cells[offset + row * width + slot] = column[row];
                }
            }
            offset += block.rows() * width;
        }
        return cells;
    }

    private final class Cursor {
        private final int rank;
        private final Iterator<Block> pieces;
        private double[] cells = {};
        private int at;

        Cursor(int rank, Iterator<Block> pieces) {
            this.rank = rank;
            this.pieces = pieces;
        }

        double key() {
            return cells[at + keySlot];
        }

        boolean advance() {
            at += width;
            if (at >= cells.length && pieces.hasNext()) {
                cells = rowWise(List.of(pieces.next()));
                at = 0;
            }
            return at < cells.length;
        }
    }
}
