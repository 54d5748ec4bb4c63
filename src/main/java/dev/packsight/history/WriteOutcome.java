package dev.packsight.history;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * What became of the rows of a write.
 *
 * @param overwritten how many of the stored ones replaced a value that they contradicted
 * @param contradictions the first few rejections, each in words
 * @param setAside how many stored values derivation takes for glitches, by channel
 */
public record WriteOutcome(
        long stored,
        long duplicates,
        long rejected,
        long overwritten,
        List<String> contradictions,
        @API(status = INTERNAL) Map<String, Long> setAside) {
    @API(status = INTERNAL)
    public WriteOutcome {}

    /** A write with no glitch. */
    public WriteOutcome(long stored, long duplicates, long rejected, long overwritten, List<String> contradictions) {
        this(stored, duplicates, rejected, overwritten, contradictions, Map.of());
    }

    @API(status = INTERNAL)
    public WriteOutcome withSetAside(Map<String, Long> values) {
        return new WriteOutcome(stored, duplicates, rejected, overwritten, contradictions, values);
    }

    /** Counts rows as they are settled. */
    public static final class Counter {

        private static final int MAX_EXAMPLES = 5;

        private final List<String> contradictions = new ArrayList<>();
        private long stored;
        private long duplicates;
        private long rejected;
        private long overwritten;

        public void stored(long rows) {
            stored += rows;
        }

        /** Marks a row that is also counted as stored. */
        public void overwrote() {
            overwritten++;
        }

        public void duplicate() {
            duplicates++;
        }

        public void rejected(Supplier<String> contradiction) {
            rejected++;
            if (contradictions.size() < MAX_EXAMPLES) {
                contradictions.add(contradiction.get());
            }
        }

        public WriteOutcome outcome() {
            return new WriteOutcome(stored, duplicates, rejected, overwritten, List.copyOf(contradictions));
        }
    }
}
