package dev.packsight.history.samples;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * A table of samples, column by column. A missing number is NaN and a missing text is empty. Arrays are shared, not
 * copied: whoever hands one in or takes one out must leave it unchanged.
 */
public final class Samples {

    public static final Samples EMPTY = new Samples(new long[0], Map.of(), Map.of());

    private final long[] timesMicros;
    private final Map<String, double[]> numbers;
    private final Map<String, String[]> texts;

    /** Columns are keyed by {@link Channel#key()}, or by their own name. Those with no value are dropped. */
    public Samples(long[] timesMicros, Map<String, double[]> numbers, Map<String, String[]> texts) {
        this.timesMicros = timesMicros;
        this.numbers = new TreeMap<>();
        this.texts = new TreeMap<>();
        numbers.forEach((name, column) -> {
            checkLength(name, column.length, timesMicros.length);
            if (hasValue(column)) {
                this.numbers.put(name, column);
            }
        });
        texts.forEach((name, column) -> {
            checkLength(name, column.length, timesMicros.length);
            if (Arrays.stream(column).anyMatch(text -> !text.isEmpty())) {
                this.texts.put(name, column);
            }
        });
    }

    /** The tables one after another, with the columns of all. */
    public static Samples concat(List<Samples> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int size = parts.stream().mapToInt(Samples::size).sum();
        long[] times = new long[size];
        Map<String, double[]> numbers = new HashMap<>();
        Map<String, String[]> texts = new HashMap<>();
        int filled = 0;
        for (Samples part : parts) {
            int at = filled;
            System.arraycopy(part.timesMicros, 0, times, at, part.size());
            part.numbers.forEach((name, column) -> System.arraycopy(
                    column, 0, numbers.computeIfAbsent(name, absent -> missingNumbers(size)), at, column.length));
            part.texts.forEach((name, column) -> System.arraycopy(
                    column, 0, texts.computeIfAbsent(name, absent -> missingTexts(size)), at, column.length));
            filled += part.size();
        }
        return new Samples(times, numbers, texts);
    }

    public int size() {
        return timesMicros.length;
    }

    public boolean isEmpty() {
        return timesMicros.length == 0;
    }

    /** Microseconds since 1970. */
    public long[] timesMicros() {
        return timesMicros;
    }

    public long firstMicros() {
        return timesMicros[0];
    }

    public long lastMicros() {
        return timesMicros[size() - 1];
    }

    /** Seconds since the first sample. */
    public double[] elapsedS() {
        return Arrays.stream(timesMicros)
                .mapToDouble(time -> (time - firstMicros()) / 1e6)
                .toArray();
    }

    /** Whether any sample has a value for the channel. */
    public boolean has(Channel channel) {
        return numbers.containsKey(channel.key()) || texts.containsKey(channel.key());
    }

    /** The column, all NaN if there is none. */
    public double[] numbers(Channel channel) {
        return numbers(channel.key());
    }

    /** Gives columns by name for reading alone: those that the table lacks share one array of NaN. */
    @API(status = INTERNAL)
    public Function<String, double[]> sharedColumns() {
        double[] missing = missingNumbers(size());
        return name -> numbers.getOrDefault(name, missing);
    }

    public double[] numbers(String name) {
        double[] column = numbers.get(name);
        return column == null ? missingNumbers(size()) : column;
    }

    /** The column, all empty if there is none. */
    public String[] texts(Channel channel) {
        return texts(channel.key());
    }

    String[] texts(String name) {
        String[] column = texts.get(name);
        return column == null ? missingTexts(size()) : column;
    }

    /** The numeric columns, in the order of their names. */
    public Map<String, double[]> numberColumns() {
        return Collections.unmodifiableMap(numbers);
    }

    public Map<String, String[]> textColumns() {
        return Collections.unmodifiableMap(texts);
    }

    /** The same table with this column added or replaced. */
    public Samples with(String name, double[] column) {
        Map<String, double[]> changed = new HashMap<>(numbers);
        changed.put(name, column);
        return new Samples(timesMicros, changed, texts);
    }

    /** The same rows with these numeric channels alone. */
    Samples only(List<Channel> channels) {
        Map<String, double[]> kept = new HashMap<>();
        channels.stream().filter(this::has).forEach(channel -> kept.put(channel.key(), numbers(channel)));
        return new Samples(timesMicros, kept, Map.of());
    }

    /** The same rows, this much later. */
    public Samples shifted(long micros) {
        return new Samples(Arrays.stream(timesMicros).map(time -> time + micros).toArray(), numbers, texts);
    }

    /** The rows from {@code from} up to, but without, {@code to}. */
    public Samples slice(int from, int to) {
        if (from == 0 && to == size()) {
            return this;
        }
        if (from == to) {
            return EMPTY;
        }
        return new Samples(
                Arrays.copyOfRange(timesMicros, from, to),
                mapColumns(numbers, column -> Arrays.copyOfRange(column, from, to)),
                mapColumns(texts, column -> Arrays.copyOfRange(column, from, to)));
    }

    /** These rows, in this order. */
    public Samples select(int[] rows) {
        return new Samples(
                Arrays.stream(rows).mapToLong(row -> timesMicros[row]).toArray(),
                mapColumns(
                        numbers,
                        column -> Arrays.stream(rows)
                                .mapToDouble(row -> column[row])
                                .toArray()),
                mapColumns(
                        texts,
                        column ->
                                Arrays.stream(rows).mapToObj(row -> column[row]).toArray(String[]::new)));
    }

    public boolean isSortedByTime() {
        for (int row = 1; row < size(); row++) {
            if (timesMicros[row] < timesMicros[row - 1]) {
                return false;
            }
        }
        return true;
    }

    /** In the order of time; rows of one instant keep their order. */
    public Samples sortedByTime() {
        if (isSortedByTime()) {
            return this;
        }
        return select(IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingLong(row -> timesMicros[row]))
                .mapToInt(Integer::intValue)
                .toArray());
    }

    /** In a sorted table, the number of rows before this time. */
    public int countBefore(long micros) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (timesMicros[middle] < micros) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** In a sorted table, the number of rows up to and at this time. */
    public int countUntil(long micros) {
        return micros == Long.MAX_VALUE ? size() : countBefore(micros + 1);
    }

    /** In a sorted table, the rows between two times, both included. */
    public Samples between(long fromMicros, long toMicros) {
        int from = countBefore(fromMicros);
        return slice(from, Math.max(from, countUntil(toMicros)));
    }

    static double[] missingNumbers(int size) {
        double[] column = new double[size];
        Arrays.fill(column, Double.NaN);
        return column;
    }

    static String[] missingTexts(int size) {
        String[] column = new String[size];
        Arrays.fill(column, "");
        return column;
    }

    private static boolean hasValue(double[] column) {
        for (double value : column) {
            if (!Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    private static void checkLength(String name, int length, int rows) {
        if (length != rows) {
            throw new IllegalArgumentException(name + " has " + length + " values for " + rows + " rows");
        }
    }

    private static <C> Map<String, C> mapColumns(Map<String, C> columns, Function<C, C> change) {
        Map<String, C> changed = new HashMap<>();
        columns.forEach((name, column) -> changed.put(name, change.apply(column)));
        return changed;
    }
}
