package dev.packsight.ingest.samples;

import dev.packsight.history.samples.Span;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.ingest.tables.Spool;
import dev.packsight.ingest.times.ElapsedRepair;
import dev.packsight.ingest.times.Tick;
import dev.packsight.ingest.times.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One battery's rows of one table, in the order of time. Without a clock, the times are the elapsed ones.
 *
 * @param firstTick where a test time spaces the rows of a coarser clock, the clock's first tick
 */
record Recording(
        ScannedTable table, List<Block> blocks, @Nullable Tick firstTick) {
    private static final double NOISE_SHARE = 0.01;

    /**
     * A battery's rows as the file has them, each with its time or NaN.
     *
     * @param inOrder whether all have a time, and none steps back
     */
    record AsWritten(Recording rows, boolean inOrder, boolean assumesUtc) {
        Recording sorted(Spool spool) {
            return inOrder ? rows : rows.select((row, micros) -> true, spool);
        }
    }

    /** Chooses rows by their place, from 0, and their time. */
    interface RowTest {
        boolean passes(int row, double micros);
    }

    private record Timed(Block readings, Block times, int timeSlot) implements Block {
        @Override
        public int rows() {
            return readings.rows();
        }

        @Override
        public double[] column(int slot) {
            return slot == timeSlot ? times.column(0) : readings.column(slot);
        }
    }

    private record Backwards(Block block) implements Block {
        @Override
        public int rows() {
            return block.rows();
        }

        @Override
        public double[] column(int slot) {
            double[] forwards = block.column(slot);
            double[] column = new double[forwards.length];
            Arrays.setAll(column, row -> forwards[forwards.length - 1 - row]);
            return column;
        }
    }

    /** Gives the rows their times, and rejects those that have none. */
    static AsWritten of(ScannedTable table, List<Block> asWritten, Spool spool, Notes notes) {
        Timeline timeline = table.timeline();
        List<Block> blocks = oldestFirst(timeline, asWritten, notes);
        ElapsedRepair repair = new ElapsedRepair(timeline.mayWrapAtMidnight(), table.has(Field.STEP));
        // Each signal of a long form may run through the whole time on its own.
        boolean mends = !timeline.hasClock() && (!table.source().isLongForm() || timeline.mayWrapAtMidnight());
        if (mends) {
            blocks.forEach(block -> repair.survey(timeline.reader().read(block::column)));
        }
        Timeline.Reader reader = timeline.reader();
        List<Block> timed = new ArrayList<>();
        boolean inOrder = true;
        double last = Double.NEGATIVE_INFINITY;
        for (Block block : blocks) {
            double[] times = reader.read(block::column);
            if (mends) {
                repair.mend(times);
            }
            inOrder &= check(table, block, times, last, notes);
            last = Double.isFinite(times[times.length - 1]) ? times[times.length - 1] : last;
            timed.add(new Timed(block, spool.store(times.length, times), table.width()));
        }
        reader.report();
        repair.report(timeline.header(), notes);
        return new AsWritten(new Recording(table, timed, reader.firstTick()), inOrder, reader.assumesUtc());
    }

    /** The rows that have a time and pass the test, in the order of time. */
    Recording select(RowTest test, Spool spool) {
        List<Block> chosen = new ArrayList<>();
        int rows = 0;
        for (Block block : blocks) {
            double[] times = micros(block);
            for (int row = 0; row < times.length; row++) {
                times[row] = test.passes(rows++, times[row]) ? times[row] : Double.NaN;
            }
            chosen.add(new Timed(block, spool.store(times.length, times), table.width()));
        }
        return new Recording(table, new ExternalSort(table.width() + 1, table.width(), spool).sort(chosen), firstTick);
    }

    Recording none() {
        return new Recording(table, List.of(), null);
    }

    boolean isEmpty() {
        return blocks.isEmpty();
    }

    long rows() {
        return blocks.stream().mapToLong(Block::rows).sum();
    }

    DoubleStream times() {
        return blocks.stream().flatMapToDouble(block -> Arrays.stream(micros(block)));
    }

    /** The first row's place in its file, to start a sentence with. */
    String firstPlace() {
        return table.source().place((long) blocks.get(0).column(ScannedTable.LINE)[0]);
    }

    /** Whether it is written as our own exports are. */
    boolean isExport() {
        return Set.of("packsight", "battery-data-format")
                .contains(table.columns().layout().name());
    }

    /** The same with the rows of a tick this much later, but not past the next tick. */
    Recording delayed(Tick tick, long delayMicros, Spool spool) {
        List<Block> moved = new ArrayList<>(blocks);
        for (int index = 0; index < moved.size() && micros(moved.get(index))[0] < tick.nextMicros(); index++) {
            double[] times = micros(moved.get(index));
            Arrays.setAll(
                    times, row -> Math.max(times[row], Math.min(times[row] + delayMicros, (double) tick.nextMicros())));
            moved.set(index, new Timed(moved.get(index), spool.store(times.length, times), table.width()));
        }
        return new Recording(table, moved, null);
    }

    /** The counter that stands for both directions, if that is what the table has. */
    Optional<Field> oneCounter() {
        return table.has(Field.COUNTER)
                ? Optional.of(Field.COUNTER)
                : Optional.of(Field.NET_COUNTER).filter(table::has);
    }

    Span span(long originMicros) {
        return new Span(originMicros + firstMicros(), originMicros + lastMicros());
    }

    double[] micros(Block block) {
        return block.column(table.width());
    }

    /** Whether no current is negative, but for the noise of a sensor at rest. */
    boolean hasUnsignedCurrent() {
        DoubleSummaryStatistics current = blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(table.column(block, Field.CURRENT)))
                .filter(Double::isFinite)
                .summaryStatistics();
        return current.getMin() >= -NOISE_SHARE * current.getMax();
    }

    long firstMicros() {
        return (long) micros(blocks.get(0))[0];
    }

    long lastMicros() {
        double[] times = micros(blocks.get(blocks.size() - 1));
        return (long) times[times.length - 1];
    }

    /** Turning a file round, unlike sorting it, keeps the order of rows within an instant and within a repeated hour. */
    private static List<Block> oldestFirst(Timeline timeline, List<Block> blocks, Notes notes) {
        Timeline.Reader reader = timeline.reader();
        long forwards = 0;
        long backwards = 0;
        double last = Double.NaN;
        for (Block block : blocks) {
            for (double time : reader.asWritten(block::column)) {
                forwards += time > last ? 1 : 0;
                backwards += time < last ? 1 : 0;
                last = time;
            }
        }
        // Where elapsed time counts from the date, the dates alone say nothing of the rows' order.
        if (backwards <= 4 * forwards || timeline.countsFromDate()) {
            return blocks;
        }
        List<Block> reversed =
                new ArrayList<>(blocks.stream().map(Backwards::new).toList());
        Collections.reverse(reversed);
        notes.correct(
                "time-order",
                timeline.header(),
                blocks.stream().mapToLong(Block::rows).sum(),
                "The time steps back: the newest row came first. The order was restored.");
        return reversed;
    }

    private static boolean check(ScannedTable table, Block block, double[] times, double before, Notes notes) {
        double[] lines = null;
        double last = before;
        long stepsBack = 0;
        long firstBack = 0;
        for (int row = 0; row < times.length; row++) {
            if (times[row] >= last && Math.abs(times[row]) < 8e15) {
                last = times[row];
                continue;
            }
            lines = lines == null ? block.column(ScannedTable.LINE) : lines;
            long line = (long) lines[row];
            if (Math.abs(times[row]) < 8e15) {
                firstBack = stepsBack++ == 0 ? line : firstBack;
                last = times[row];
            } else {
                times[row] = Double.NaN;
                notes.reject(() -> table.source().place(line) + " has no time that can be read under "
                        + Notes.quote(table.timeline().header()) + ".");
            }
        }
        if (stepsBack > 0) {
            notes.correct(
                    "time-order",
                    table.timeline().header(),
                    stepsBack,
                    table.source().place(firstBack)
                            + " is the first where the time steps back. The order was restored.");
        }
        return lines == null;
    }
}
