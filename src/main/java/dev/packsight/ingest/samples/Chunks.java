package dev.packsight.ingest.samples;

import dev.packsight.history.samples.Samples;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Joins and cuts tables so that each is of a good size to store, and no instant is split between two. */
final class Chunks implements Iterator<Samples> {
    private static final int ROWS = 4096;
    private static final int ENDLESS_INSTANT_ROWS = 16_384;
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
        List<Samples> parts = new ArrayList<>();
        long cells = 0;
        for (int rows = 0; rows < ROWS && cells < CELLS && hasNext(); ) {
            Samples table = take();
            parts.add(table);
            rows += table.size();
            cells += (long) table.size() * table.numberColumns().size();
        }
        Samples chunk = Samples.concat(parts);
        // An instant with more rows than any may have is passed on as far as it has come, for history to refuse.
        while (hasNext()
                && !chunk.isEmpty()
                && chunk.size() - chunk.countBefore(chunk.lastMicros()) <= ENDLESS_INSTANT_ROWS) {
            Samples following = take();
            int shared = following.countUntil(chunk.lastMicros());
            rest = following.slice(shared, following.size());
            chunk = shared == 0 ? chunk : Samples.concat(List.of(chunk, following.slice(0, shared)));
            if (!rest.isEmpty()) {
                break;
            }
        }
        return chunk;
    }

    private Samples take() {
        Samples table = rest.isEmpty() ? tables.next() : rest;
        rest = Samples.EMPTY;
        return table;
    }
}
