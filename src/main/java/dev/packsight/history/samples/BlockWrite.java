package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.WriteOutcome;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes one sorted table among a battery's complete blocks, touching only those that it must. */
final class BlockWrite {

    static final int MAX_ROWS_PER_BLOCK = 4096;
    static final int MAX_ROWS_PER_INSTANT = 10_000;

    /** A block this small always takes in its successor. */
    private static final int SMALL_BLOCK_ROWS = 64;

    /** Enough earlier blocks to hold a whole run of halving sizes. */
    private static final int EARLIER_BLOCKS = 8;

    /** A block as it will be: stored and untouched, or with these rows. */
    private record Block(
            SampleBlocks.Header header, @Nullable Samples fresh) {
        static Block of(Samples rows) {
            return new Block(SampleBlocks.Header.of(rows), rows);
        }
    }

    private final SampleBlocks table;
    private final Battery battery;
    private final Deque<Block> blocks = new ArrayDeque<>();

    BlockWrite(SampleBlocks table, Battery battery) {
        this.table = table;
        this.battery = battery;
    }

    /** Says whether anything changed. */
    boolean write(Samples incoming, boolean overwrite, WriteOutcome.Counter counter) {
        List<SampleBlocks.Header> stored =
                table.headers(battery, incoming.firstMicros(), incoming.lastMicros(), EARLIER_BLOCKS);
        int done = 0;
        for (SampleBlocks.Header header : stored) {
            int from = incoming.countBefore(header.firstMicros());
            counter.stored(from - done);
            add(incoming.slice(done, from));
            done = incoming.countUntil(header.lastMicros());
            SampleMerge merge = from == done
                    ? null
                    : new SampleMerge(table.load(battery, header), incoming.slice(from, done), overwrite, counter);
            if (merge != null && merge.changesAnything()) {
                add(merge.merged());
            } else {
                blocks.add(new Block(header, null));
            }
        }
        counter.stored(incoming.size() - done);
        add(incoming.slice(done, incoming.size()));
        return save(stored);
    }

    private void add(Samples rows) {
        checkInstants(rows.timesMicros());
        int from = 0;
        while (from < rows.size()) {
            int to = rows.countUntil(rows.timesMicros()[Math.min(rows.size(), from + MAX_ROWS_PER_BLOCK) - 1]);
            addJoining(rows.slice(from, to));
            from = to;
        }
    }

    /**
     * A block takes in a successor that is at least half its size. Late batches then rewrite a row only a few
     * times, as in a binary counter, and still end up in large blocks.
     */
    private void addJoining(Samples rows) {
        Samples joined = rows;
        while (!blocks.isEmpty()) {
            Block last = blocks.getLast();
            int lastRows = last.header().rows();
            if (lastRows + joined.size() > MAX_ROWS_PER_BLOCK
                    || lastRows > Math.max(SMALL_BLOCK_ROWS, 2 * joined.size())) {
                break;
            }
            blocks.removeLast();
            joined = Samples.concat(
                    List.of(last.fresh() == null ? table.load(battery, last.header()) : last.fresh(), joined));
        }
        blocks.add(Block.of(joined));
    }

    private boolean save(List<SampleBlocks.Header> stored) {
        Set<Long> gone =
                stored.stream().map(SampleBlocks.Header::firstMicros).collect(Collectors.toCollection(HashSet::new));
        List<SampleBlocks.Packed> fresh = new ArrayList<>();
        for (Block block : blocks) {
            gone.remove(block.header().firstMicros());
            if (block.fresh() != null) {
                fresh.add(SampleBlocks.Packed.of(block.fresh()));
            }
        }
        if (fresh.isEmpty()) {
            return false;
        }
        table.delete(battery, gone);
        table.put(battery, fresh);
        return true;
    }

    static void checkInstants(long[] timesMicros) {
        for (int row = MAX_ROWS_PER_INSTANT; row < timesMicros.length; row++) {
            if (timesMicros[row] == timesMicros[row - MAX_ROWS_PER_INSTANT]) {
                throw Problem.unprocessable("More than %d samples share the instant %s. Check the time column."
                        .formatted(MAX_ROWS_PER_INSTANT, Instants.ofMicros(timesMicros[row])));
            }
        }
    }
}
