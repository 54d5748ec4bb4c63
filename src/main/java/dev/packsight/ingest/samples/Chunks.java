package dev.packsight.ingest.samples;

import dev.packsight.history.samples.Samples;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Joins and cuts tables so that each is of a good size to store, and no instant is split between two. */
final class Chunks implements Iterator<Samples> {
    private static final int ROWS = 8192;
    private static final int CELLS = 1 << 18;

    private final Iterator<Samples> tables;
    private Samples rest = Samples.EMPTY;

    Chunks(Iterator<Samples> tables) {
        this.tables = tables;
    }

    @Override
    public boolean hasNext() {
        return !rest.isEmpty() || tables.hasNext();
    }

    @Override
    public Samples next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        List<Samples> parts = new ArrayList<>(rest.isEmpty() ? List.of() : List.of(rest));
        long cells = 0;
        for (int rows = 0; rows < ROWS && cells < CELLS && tables.hasNext(); ) {
            Samples table = tables.next();
            parts.add(table);
            rows += table.size();
            cells += (long) table.size() * table.numberColumns().size();
        }
        Samples joined = Samples.concat(parts);
        // An instant with more rows than a chunk is passed on whole so far, for history to refuse.
        boolean endless = joined.size() - joined.countBefore(joined.lastMicros()) > 2 * ROWS;
        int end = tables.hasNext() && !endless ? joined.countBefore(joined.lastMicros()) : joined.size();
        rest = joined.slice(end, joined.size());
        return joined.slice(0, end);
    }
}
