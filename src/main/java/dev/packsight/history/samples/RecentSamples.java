package dev.packsight.history.samples;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CompositeIterator;

/**
 * Reads a battery's samples for what is derived from a change. The latest are kept in memory, so that what was just
 * written is not read back, and nothing near it is read twice. It holds only while the change is being published.
 */
public final class RecentSamples {

    static final long MOST_CELLS = 5 << 19;
    private static final int BLOCKS_BACK = 16;

    private final SampleHistory history;
    private final SampleBlocks blocks;
    private final Battery battery;

    /** Every sample from the first of these on. */
    private final Deque<Samples> known = new ArrayDeque<>();

    private final RowsBefore rowsBefore = new RowsBefore(this::before);
    private final Map<String, Long> setAside = new TreeMap<>();

    /** The changed rows in which glitches are yet to be counted. */
    private @Nullable Span uncounted;

    private long affectedFromMicros = Span.ALL.fromMicros();
    private @Nullable PreparedReadings prepared;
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

    /** The readings in a span. They are the same wherever it starts and ends. */
    @API(status = INTERNAL)
    public Iterable<Readings> readings(Span span) {
        if (prepared != null && prepared.covers(span)) {
            return prepared.within(span);
        }
        Span context = new Span(rowsBefore.readingContextMicros(span.fromMicros()), Span.ALL.toMicros());
        return () -> {
            PreparedReadings kept = new PreparedReadings(span.fromMicros());
            prepared = kept;
            Stream<Windows.Window> windows =
                    Windows.over(scan(context), battery.type(), span).map(this::count);
            return Readings.of(windows, battery.type(), span).map(kept::keep).iterator();
        };
    }

    /** The readings in a span that is short enough for one table. */
    @API(status = INTERNAL)
    public Samples readingsIn(Span span) {
        List<Samples> tables = new ArrayList<>();
        readings(span).forEach(readings -> tables.add(readings.samples()));
        return Samples.concat(tables);
    }

    /** The time of the first reading that the change bears on. A new sample may show an earlier one to be a glitch. */
    @API(status = INTERNAL)
    public long affectedFromMicros() {
        return affectedFromMicros;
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

    /** The samples in this span were stored or deleted. */
    void changed(Span span, boolean appended) {
        long firstMicros = appended ? firstChangedVerdictMicros(span) : span.fromMicros();
        uncounted = new Span(firstMicros, span.toMicros());
        affectedFromMicros =
                (appended ? firstMicros : rowsBefore.glitchContextMicros(firstMicros)) - HeldValues.MESSAGE_MICROS;
    }

    /** How many of the changed values were set aside, by channel, once derivation has read them. */
    Map<String, Long> setAside() {
        return setAside;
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
        prepared = null;
        knowsAll = false;
    }

    private long firstChangedVerdictMicros(Span appended) {
        Samples old = rowsBefore.last(2 * Glitches.REACH_ROWS, appended.fromMicros());
        if (old.isEmpty()) {
            return appended.fromMicros();
        }
        List<Samples> parts = new ArrayList<>(List.of(old));
        int wanted = Glitches.REACH_ROWS;
        for (Iterator<Samples> tables = scan(appended).iterator(); wanted > 0 && tables.hasNext(); ) {
            Samples table = Windows.narrowed(tables.next());
            parts.add(table.slice(0, Math.min(wanted, table.size())));
            wanted -= table.size();
        }
        Samples all = Samples.concat(parts);
        int first = new Glitches(old, battery.type())
                .firstDifference(
                        new Glitches(all, battery.type()), Math.max(0, old.size() - Glitches.REACH_ROWS), old.size());
        return all.timesMicros()[first];
    }

    private Windows.Window count(Windows.Window window) {
        Samples table = window.table();
        Span span = uncounted;
        if (span != null && table.lastMicros() >= span.fromMicros()) {
            int from = table.countBefore(span.fromMicros());
            int to = Math.max(from, table.countUntil(span.toMicros()));
            for (Channel channel : Glitches.CHANNELS) {
                long values = window.setAside(channel).get(from, to).cardinality();
                if (values > 0) {
                    setAside.merge(channel.key(), values, Long::sum);
                }
            }
            uncounted = new Span(table.lastMicros() + 1, span.toMicros());
        }
        return window;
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

    static long cellsOf(Samples rows) {
        return rows.size()
                * (1L + rows.numberColumns().size() + rows.textColumns().size());
    }
}
