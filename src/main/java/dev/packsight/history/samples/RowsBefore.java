package dev.packsight.history.samples;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;

/** Counts rows back from a time, to find where the context of a stretch begins. */
final class RowsBefore {
    private final LongFunction<Samples> before;

    /** The function gives some of the samples just before a time, and none only if there are none. */
    RowsBefore(LongFunction<Samples> before) {
        this.before = before;
    }

    /** Up to so many rows before the time, with the channels that are judged or held. */
    Samples last(int rows, long micros) {
        Deque<Samples> parts = new ArrayDeque<>();
        int wanted = rows;
        for (Samples table = before.apply(micros); !table.isEmpty(); table = before.apply(table.firstMicros())) {
            parts.addFirst(Windows.narrowed(table).slice(Math.max(0, table.size() - wanted), table.size()));
            wanted -= table.size();
            if (wanted <= 0) {
                break;
            }
        }
        return Samples.concat(List.copyOf(parts));
    }

    /** The time from which glitches must be judged, for the verdicts from this time on to be right. */
    long glitchContextMicros(long micros) {
        Samples rows = last(Windows.CONTEXT_ROWS, micros);
        return rows.isEmpty() ? micros : rows.firstMicros();
    }

    /** The same for held values too. In a periodic feed, one more row is enough. */
    long readingContextMicros(long micros) {
        long from = micros;
        int wanted = HeldValues.MEMORY_ROWS;
        while (wanted > 0) {
            Samples table = before.apply(from);
            if (table.isEmpty()) {
                return from;
            }
            IntPredicate periodic = HeldValues.periodicRows(table);
            int row = table.size() - 1;
            while (row > 0 && wanted > 1 && !periodic.test(row)) {
                row--;
                wanted--;
            }
            wanted = periodic.test(row) ? 0 : wanted - 1;
            from = table.timesMicros()[row];
        }
        return glitchContextMicros(from);
    }
}
