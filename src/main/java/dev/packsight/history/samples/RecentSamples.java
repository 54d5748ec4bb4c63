package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.springframework.util.CompositeIterator;

/**
 * Reads a battery's samples for what is derived from a change. The latest are kept in memory, so that what was just
 * written is not read back, and nothing near it is read twice. It holds only while the change is being published.
 */
public final class RecentSamples {

    private static final long MOST_CELLS = 5 << 19;
    private static final int BLOCKS_BACK = 16;

    private final SampleHistory history;
    private final SampleBlocks blocks;
    private final Battery battery;

    /** Every sample from the first of these on. */
    private final Deque<Samples> known = new ArrayDeque<>();

    private long cells;
    private boolean knowsAll;

    RecentSamples(SampleHistory history, SampleBlocks blocks, Battery battery) {
        this.history = history;
        this.blocks = blocks;
        this.battery = battery;
    }

    /** As {@link SampleHistory#scan}. */
    public Iterable<Samples> scan(Span span) {
        reachBack(span.fromMicros());
        long knownFrom = knownFromMicros();
        List<Samples> held = List.copyOf(known);
        Iterable<Samples> earlier = span.fromMicros() >= knownFrom
                ? List.of()
                : history.scan(battery, new Span(span.fromMicros(), Math.min(span.toMicros(), knownFrom - 1)));
        return () -> {
            CompositeIterator<Samples> tables = new CompositeIterator<>();
            tables.add(earlier.iterator());
            tables.add(held.stream()
                    .filter(table -> table.lastMicros() >= span.fromMicros() && table.firstMicros() <= span.toMicros())
                    .map(table -> table.between(span.fromMicros(), span.toMicros()))
                    .filter(table -> !table.isEmpty())
                    .iterator());
            return tables;
        };
    }

    /** As {@link SampleHistory#before}. */
    public Samples before(long micros) {
        reachBack(micros - 1);
        for (Iterator<Samples> tables = known.descendingIterator(); tables.hasNext(); ) {
            Samples table = tables.next();
            if (table.firstMicros() < micros) {
                return table.slice(0, table.countBefore(micros));
            }
        }
        return knowsAll ? Samples.EMPTY : history.before(battery, micros);
    }

    /** These are now the battery's last rows. */
    void append(Samples rows) {
        if (!rows.isEmpty()) {
            known.addLast(rows);
            cells += cellsOf(rows);
        }
        while (cells > MOST_CELLS) {
            cells -= cellsOf(known.removeFirst());
        }
    }

    /** An event may be kept until its transaction ends, with those of thousands of other batteries. */
    void forget() {
        known.clear();
        knowsAll = false;
    }

    private long knownFromMicros() {
        return knowsAll
                ? Long.MIN_VALUE
                : known.isEmpty() ? Long.MAX_VALUE : known.getFirst().firstMicros();
    }

    private void reachBack(long micros) {
        if (known.isEmpty() || micros >= knownFromMicros() || cells > MOST_CELLS) {
            return;
        }
        List<byte[]> earlier = blocks.backward(battery, micros, knownFromMicros(), BLOCKS_BACK);
        knowsAll = earlier.isEmpty();
        for (int index = 0; index < earlier.size() && cells <= MOST_CELLS; index++) {
            known.addFirst(BlockCodec.decode(earlier.get(index)));
            cells += cellsOf(known.getFirst());
        }
    }

    private static long cellsOf(Samples rows) {
        return rows.size()
                * (1L + rows.numberColumns().size() + rows.textColumns().size());
    }
}
