package dev.packsight.ingest.samples;

import dev.packsight.history.samples.Span;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.tables.Spool;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** Parts the rows whose time cannot be true from the rest of a recording. */
final class FalseClocks {
    private static final double HOUR = 3600.0 * Instants.MICROS_PER_SECOND;
    private static final double WEEK = 7 * 24 * HOUR;
    private static final double YEAR = 365.25 * 24 * HOUR;

    /** A local time that was read as UTC is ahead by up to this. */
    private static final double LARGEST_OFFSET = 14 * HOUR;

    /** A clock that slips does so for fewer rows than this. More are a recording of their own, such as a simulation's. */
    private static final int MANY_ROWS = 30;

    private static final int FEWEST_TO_JUDGE = 10;

    /** The rows that go into history, and those that do not. Either may be empty. */
    record Parts(Recording dated, Recording misdated) {}

    private final Supplier<Optional<Span>> stored;
    private final double nowMicros;
    private final Spool spool;
    private final Notes notes;

    /** The span that is {@code stored} is asked for only where a time is in doubt. */
    FalseClocks(Supplier<Optional<Span>> stored, Instant now, Spool spool, Notes notes) {
        this.stored = SingletonSupplier.of(stored);
        nowMicros = (double) Instants.toMicros(now);
        this.spool = spool;
        this.notes = notes;
    }

    Parts part(Recording.AsWritten written) {
        Recording all = written.rows();
        BitSet strays = written.inOrder() ? new BitSet() : strays(all);
        Recording sorted = written.inOrder() ? all : all.select((row, micros) -> !strays.get(row), spool);
        double from = sorted.isEmpty() ? 0 : earliestTrue(sorted);
        double to = sorted.isEmpty()
                ? 0
                : latestTrue(sorted, nowMicros + HOUR + (written.assumesUtc() ? LARGEST_OFFSET : 0));
        if (strays.isEmpty()
                && (sorted.isEmpty()
                        || (from <= (double) sorted.firstMicros() && to >= (double) sorted.lastMicros()))) {
            return new Parts(sorted, sorted.none());
        }
        return new Parts(
                sorted.select((row, micros) -> micros >= from && micros <= to, spool),
                all.select((row, micros) -> strays.get(row) || micros < from || micros > to, spool));
    }

    /** Rows ahead of the present are true only if they run on from those before them. */
    private double latestTrue(Recording sorted, double limit) {
        if ((double) sorted.lastMicros() <= nowMicros + HOUR) {
            return limit;
        }
        double last = stored.get().map(span -> (double) span.toMicros()).orElse(Double.NEGATIVE_INFINITY);
        long rowsLeft = sorted.rows();
        for (PrimitiveIterator.OfDouble times = sorted.times().iterator(); times.hasNext(); rowsLeft--) {
            double time = times.nextDouble();
            boolean standsAlone = last == Double.NEGATIVE_INFINITY && rowsLeft >= FEWEST_TO_JUDGE;
            if (time > limit && !standsAlone && time - last > (last > limit || rowsLeft >= MANY_ROWS ? WEEK : HOUR)) {
                return Math.nextDown(time);
            }
            last = Math.max(last, time);
        }
        notes.warn(
                "clock-ahead",
                "The times run to " + Instants.ofMicros(sorted.lastMicros())
                        + ", which is in the future, and were stored as they are. If they are local times, delete them and send them again with timeZone.");
        return last;
    }

    /** A logger that has not yet set its clock dates a few rows years before the rest. */
    private double earliestTrue(Recording sorted) {
        double first = (double) sorted.firstMicros();
        double last = (double) sorted.lastMicros();
        if (nowMicros - last > 10 * YEAR && sorted.rows() < FEWEST_TO_JUDGE) {
            return stored.get()
                    .map(span -> (double) span.fromMicros() - 10 * YEAR)
                    .orElse(first);
        }
        double from = first;
        double before = first;
        long row = 0;
        long mostRows = last - first < 3 * YEAR ? 0 : sorted.rows() / 4;
        for (PrimitiveIterator.OfDouble times = sorted.times().iterator();
                row < mostRows + 1 && mostRows > 0 && times.hasNext();
                row++) {
            double time = times.nextDouble();
            // An export has a recording with no clock where it was placed, in 1970.
            boolean wasPlaced = row >= FEWEST_TO_JUDGE
                    && !Instants.isClockTime(Instants.ofMicros((long) before))
                    && sorted.isExport();
            from = time - before > 3 * YEAR && time <= nowMicros + WEEK && !wasPlaced ? time : from;
            before = time;
        }
        return from;
    }

    /**
     * The rows, counted as they are written, that leap over an hour ahead while the next ones go on from before the leap.
     * A row may come late, but none can be written before its time.
     */
    private static BitSet strays(Recording asWritten) {
        BitSet strays = new BitSet();
        double[] recent = new double[MANY_ROWS + 2];
        int[] recentRows = new int[recent.length];
        int count = 0;
        int stepsBack = 0;
        int row = 0;
        for (PrimitiveIterator.OfDouble times = asWritten.times().iterator(); times.hasNext(); row++) {
            double time = times.nextDouble();
            if (!Double.isFinite(time)) {
                continue;
            }
            if (count > 0 && time < recent[(count - 1) % recent.length]) {
                stepsBack++;
                for (int leapt = leapt(recent, count, time); leapt > 0; leapt--) {
                    strays.set(recentRows[--count % recent.length]);
                }
            }
            recent[count % recent.length] = time;
            recentRows[count++ % recent.length] = row;
        }
        boolean isShuffled = row < FEWEST_TO_JUDGE || stepsBack > row / 7;
        return isShuffled ? new BitSet() : strays;
    }

    /** How many of the {@code count} times before this one, the last of which are in the ring {@code recent}, had leapt. */
    private static int leapt(double[] recent, int count, double time) {
        IntToDoubleFunction back = rows -> recent[(count - 1 - rows) % recent.length];
        int run = 0;
        while (run < Math.min(count, MANY_ROWS) && back.applyAsDouble(run) > time + HOUR) {
            run++;
        }
        if (run == 0 || run == count || run == MANY_ROWS) {
            return 0;
        }
        double hole = time - back.applyAsDouble(run);
        double step = run + 1 < count ? back.applyAsDouble(run) - back.applyAsDouble(run + 1) : 0;
        // Several rows that leave no hole are a piece of the file that stands too early.
        boolean leavesHole = run == 1 || hole > (run + 1) * step / 2;
        return hole >= 0 && 20 * hole < back.applyAsDouble(0) - time && leavesHole ? run : 0;
    }
}
