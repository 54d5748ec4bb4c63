package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.WriteOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Writes an upload's rows at the end of a battery's history. The last rows wait in the tail, which is rewritten in
 * place. A block is stored once, when it is complete, so live telemetry leaves no dead blocks behind.
 */
final class EndWrite {

    /** Four blocks of this size fill a page, and none is large enough to be moved out of its row. */
    private static final int TAIL_BYTES = 1900;

    /** With fewer rows, the names of a wide table's columns would be much of its block. */
    private static final int LEAST_BLOCK_ROWS = 128;

    private static final int MOST_TAIL_ROWS = 1024;

    private final SampleBlocks table;
    private final Battery battery;
    private final RecentSamples recent;
    private final SampleBlocks.End stored;
    private final List<SampleBlocks.Packed> complete = new ArrayList<>();

    /** The rows after the last complete block. */
    private Samples open;

    private boolean changed;

    EndWrite(SampleBlocks table, Battery battery, RecentSamples recent) {
        this.table = table;
        this.battery = battery;
        this.recent = recent;
        stored = table.end(battery);
        open = stored.tail();
    }

    long storedUntilMicros() {
        return stored.lastMicros();
    }

    /** Rows from this time on are for this class to write. */
    long fromMicros() {
        return stored.tail().isEmpty() ? stored.lastMicros() + 1 : stored.tail().firstMicros();
    }

    /** Takes the upload's next rows, and says whether they change anything. */
    boolean write(Samples incoming, boolean overwrite, WriteOutcome.Counter counter) {
        Samples rows = incoming;
        if (open.isEmpty() || incoming.firstMicros() > open.lastMicros()) {
            counter.stored(incoming.size());
        } else {
            SampleMerge merge = new SampleMerge(open, incoming, overwrite, counter);
            if (!merge.changesAnything()) {
                return false;
            }
            rows = merge.merged();
            BlockWrite.checkInstants(rows.timesMicros());
            open = Samples.EMPTY;
        }
        // Stored rows after the incoming ones stay open, since the upload may go on among them.
        append(rows, rows.countUntil(incoming.lastMicros()));
        changed = true;
        return true;
    }

    void finish() {
        Optional<SampleBlocks.Packed> tail = changed ? packTail() : Optional.empty();
        table.put(battery, complete);
        if (tail.isPresent()) {
            table.putTail(battery, tail.get());
        } else if (changed && !stored.tail().isEmpty()) {
            table.deleteTail(battery);
        }
        recent.append(open);
    }

    private void append(Samples rows, int finalRows) {
        int from = 0;
        while (open.size() + finalRows - from >= BlockWrite.MAX_ROWS_PER_BLOCK) {
            int wanted = Math.max(1, BlockWrite.MAX_ROWS_PER_BLOCK - open.size());
            int to = rows.countUntil(rows.timesMicros()[from + wanted - 1]);
            open = joined(open, rows.slice(from, to));
            close(open.size());
            from = to;
        }
        open = joined(open, rows.slice(from, rows.size()));
        table.put(battery, complete);
        complete.clear();
    }

    /** Closes what does not fit in the tail, and returns the rest. */
    private Optional<SampleBlocks.Packed> packTail() {
        while (!open.isEmpty()) {
            SampleBlocks.Packed packed = SampleBlocks.Packed.of(open);
            if (open.size() < LEAST_BLOCK_ROWS
                    || (open.size() <= MOST_TAIL_ROWS && packed.bytes().length <= TAIL_BYTES)) {
                return Optional.of(packed);
            }
            // A tail that a small batch makes overflow is closed as it was, at the size that fills pages.
            int before = open.countUntil(stored.lastMicros());
            close(2 * before > open.size() ? before : open.size());
        }
        return Optional.empty();
    }

    private void close(int rows) {
        Samples block = open.slice(0, rows);
        complete.add(SampleBlocks.Packed.of(block));
        recent.append(block);
        open = open.slice(rows, open.size());
    }

    private static Samples joined(Samples first, Samples second) {
        return first.isEmpty() ? second : Samples.concat(List.of(first, second));
    }
}
