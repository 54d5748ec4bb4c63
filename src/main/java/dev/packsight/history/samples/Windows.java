package dev.packsight.history.samples;

import dev.packsight.catalog.BatteryType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Goes through tables in order, and judges the glitches of each with the rows around it. */
final class Windows implements Iterator<Windows.Window> {
    /** Held values look a few rows ahead, at values that must have been judged in full. */
    static final int CONTEXT_ROWS = Glitches.REACH_ROWS + Glitches.NEAR_ROWS;

    private static final List<Channel> READ = Stream.concat(
                    HeldValues.CHANNELS.stream(), Stream.of(Channel.STEP, Channel.CYCLE))
            .toList();

    /**
     * A table in its context.
     *
     * @param rows the channels that are judged or held, from before the table until after it
     * @param offset where in them the table starts
     */
    record Window(Samples table, Samples rows, int offset, Glitches glitches) {
        /** The table without what is set aside. */
        Samples cleaned() {
            Samples cleaned = table;
            for (Channel channel : Glitches.CHANNELS) {
                if (!setAside(channel).isEmpty()) {
                    double[] values = glitches.signal(channel).values();
                    cleaned = cleaned.with(channel.key(), Arrays.copyOfRange(values, offset, offset + table.size()));
                }
            }
            return cleaned;
        }

        /** By the table's own rows. */
        BitSet setAside(Channel channel) {
            return glitches.signal(channel).setAsideRows().get(offset, offset + table.size());
        }
    }

    private final Iterator<Samples> tables;
    private final BatteryType type;
    private final Deque<Samples> ahead = new ArrayDeque<>();
    private int rowsAhead;
    private Samples behind = Samples.EMPTY;

    Windows(Iterator<Samples> tables, BatteryType type) {
        this.tables = tables;
        this.type = type;
    }

    /** The rows of these tables that lie in the span, without what is set aside. */
    static Stream<Samples> cleaned(Iterable<Samples> tables, BatteryType type, Span span) {
        return over(tables, type, span)
                .map(window -> window.cleaned().between(span.fromMicros(), span.toMicros()))
                .filter(table -> !table.isEmpty());
    }

    /** The windows of the tables that start before the span ends. Each is made when it is asked for. */
    static Stream<Window> over(Iterable<Samples> tables, BatteryType type, Span span) {
        Iterable<Window> windows = () -> new Windows(tables.iterator(), type);
        return StreamSupport.stream(windows.spliterator(), false)
                .takeWhile(window -> window.table().firstMicros() <= span.toMicros());
    }

    static Samples narrowed(Samples table) {
        return table.only(READ);
    }

    @Override
    public boolean hasNext() {
        fetch(1);
        return !ahead.isEmpty();
    }

    @Override
    public Window next() {
        fetch(1);
        Samples table = ahead.remove();
        rowsAhead -= table.size();
        fetch(CONTEXT_ROWS);
        List<Samples> parts = new ArrayList<>(List.of(behind, narrowed(table)));
        int wanted = CONTEXT_ROWS;
        for (Iterator<Samples> later = ahead.iterator(); wanted > 0 && later.hasNext(); ) {
            Samples part = narrowed(later.next());
            parts.add(part.slice(0, Math.min(wanted, part.size())));
            wanted -= part.size();
        }
        Samples rows = Samples.concat(parts);
        int offset = behind.size();
        int end = offset + table.size();
        behind = rows.slice(Math.max(0, end - CONTEXT_ROWS), end);
        return new Window(table, rows, offset, new Glitches(rows, type));
    }

    private void fetch(int rows) {
        while (rowsAhead < rows && tables.hasNext()) {
            Samples table = tables.next();
            if (!table.isEmpty()) {
                ahead.add(table);
                rowsAhead += table.size();
            }
        }
    }
}
