package dev.packsight.history.samples;

import dev.packsight.history.WriteOutcome;
import dev.packsight.platform.Instants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Merges incoming rows into stored ones, both in the order of time. */
public final class SampleMerge {

    private static final int NONE = -1;

    /** How an incoming row stands to a stored row of its instant, from the best match to the worst. */
    private enum Relation {
        REPEATS,
        ADDS,
        CONTRADICTS
    }

    private record NumberPair(String name, double[] stored, double[] incoming) {}

    private record TextPair(String name, String[] stored, String[] incoming) {}

    private final Samples stored;
    private final Samples incoming;
    private final boolean overwrite;
    private final WriteOutcome.Counter counter;
    private final List<NumberPair> numbers = new ArrayList<>();
    private final List<TextPair> texts = new ArrayList<>();

    /** For each stored row, the incoming row that matches it. */
    private final int[] partner;

    private final BitSet settled = new BitSet();
    private final BitSet changed = new BitSet();

    /** Settles each incoming row as stored, duplicate or rejected, and counts it. */
    public SampleMerge(Samples stored, Samples incoming, boolean overwrite, WriteOutcome.Counter counter) {
        this.stored = stored;
        this.incoming = incoming;
        this.overwrite = overwrite;
        this.counter = counter;
        incoming.numberColumns()
                .forEach((name, column) -> numbers.add(new NumberPair(name, stored.numbers(name), column)));
        incoming.textColumns().forEach((name, column) -> texts.add(new TextPair(name, stored.texts(name), column)));
        partner = new int[stored.size()];
        Arrays.fill(partner, NONE);
        int from = 0;
        while (from < incoming.size()) {
            int to = incoming.countUntil(incoming.timesMicros()[from]);
            matchInstant(from, to);
            from = to;
        }
        counter.stored(incoming.size() - settled.cardinality());
    }

    public static boolean contradicts(Samples stored, Samples incoming) {
        return new SampleMerge(stored, incoming, false, new WriteOutcome.Counter())
                        .counter
                        .outcome()
                        .rejected()
                > 0;
    }

    public boolean changesAnything() {
        return !changed.isEmpty() || settled.cardinality() < incoming.size();
    }

    public Samples merged() {
        Map<String, double[]> mergedNumbers = new HashMap<>(stored.numberColumns());
        for (NumberPair pair : numbers) {
            double[] column = pair.stored().clone();
            changed.stream()
                    .filter(row -> !Double.isNaN(pair.incoming()[partner[row]]))
                    .forEach(row -> column[row] = pair.incoming()[partner[row]]);
            mergedNumbers.put(pair.name(), column);
        }
        Map<String, String[]> mergedTexts = new HashMap<>(stored.textColumns());
        for (TextPair pair : texts) {
            String[] column = pair.stored().clone();
            changed.stream()
                    .filter(row -> !pair.incoming()[partner[row]].isEmpty())
                    .forEach(row -> column[row] = pair.incoming()[partner[row]]);
            mergedTexts.put(pair.name(), column);
        }
        Samples added = incoming.select(IntStream.range(0, incoming.size())
                .filter(row -> !settled.get(row))
                .toArray());
        return Samples.concat(List.of(new Samples(stored.timesMicros(), mergedNumbers, mergedTexts), added))
                .sortedByTime();
    }

    /** Pairs the rows of one instant, best matches first. Incoming rows that are left over are new. */
    private void matchInstant(int from, int to) {
        long time = incoming.timesMicros()[from];
        int storedFrom = stored.countBefore(time);
        int storedTo = stored.countUntil(time);
        for (Relation wanted : Relation.values()) {
            for (int row = settled.nextClearBit(from); row < to; row = settled.nextClearBit(row + 1)) {
                for (int storedRow = storedFrom; storedRow < storedTo; storedRow++) {
                    if (partner[storedRow] == NONE && relation(storedRow, row) == wanted) {
                        settle(storedRow, row, wanted);
                        break;
                    }
                }
            }
        }
    }

    private void settle(int storedRow, int row, Relation relation) {
        partner[storedRow] = row;
        settled.set(row);
        if (relation == Relation.REPEATS) {
            counter.duplicate();
        } else if (relation == Relation.ADDS || overwrite) {
            changed.set(storedRow);
            counter.stored(1);
            if (relation == Relation.CONTRADICTS) {
                counter.overwrote();
            }
        } else {
            counter.rejected(() ->
                    "At " + Instants.ofMicros(incoming.timesMicros()[row]) + ", " + contradiction(storedRow, row));
        }
    }

    private Relation relation(int storedRow, int row) {
        Relation relation = Relation.REPEATS;
        for (NumberPair pair : numbers) {
            if (differ(pair.stored()[storedRow], pair.incoming()[row])) {
                return Relation.CONTRADICTS;
            }
            if (Double.isNaN(pair.stored()[storedRow]) && !Double.isNaN(pair.incoming()[row])) {
                relation = Relation.ADDS;
            }
        }
        for (TextPair pair : texts) {
            if (differ(pair.stored()[storedRow], pair.incoming()[row])) {
                return Relation.CONTRADICTS;
            }
            if (pair.stored()[storedRow].isEmpty() && !pair.incoming()[row].isEmpty()) {
                relation = Relation.ADDS;
            }
        }
        return relation;
    }

    private String contradiction(int storedRow, int row) {
        String words = "%s is %s, but %s is stored";
        return Stream.concat(
                        numbers.stream()
                                .filter(pair -> differ(pair.stored()[storedRow], pair.incoming()[row]))
                                .map(pair ->
                                        words.formatted(pair.name(), pair.incoming()[row], pair.stored()[storedRow])),
                        texts.stream()
                                .filter(pair -> differ(pair.stored()[storedRow], pair.incoming()[row]))
                                .map(pair ->
                                        words.formatted(pair.name(), pair.incoming()[row], pair.stored()[storedRow])))
                .findFirst()
                .orElseThrow();
    }

    /** A spreadsheet keeps 15 digits, so a file saved by one must still count as the same. False for NaN. */
    private static boolean differ(double storedValue, double value) {
        return Math.abs(storedValue - value) > 1e-13 * Math.abs(storedValue);
    }

    private static boolean differ(String storedText, String text) {
        return !storedText.isEmpty() && !text.isEmpty() && !storedText.equals(text);
    }
}
