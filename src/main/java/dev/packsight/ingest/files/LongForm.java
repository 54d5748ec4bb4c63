package dev.packsight.ingest.files;

import dev.packsight.ingest.files.SignalShapes.RowShape;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Problem;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each value of each signal, read as one with a column for each signal. */
final class LongForm {
    private static final int ROWS_SEARCHED = 12;
    private static final int ROWS_TRIED = 3;
    private static final Set<String> NO_VALUE = Set.of("unavailable", "unknown");

    private static final Set<String> VALUE_NAMES = SignalShapes.ALL.rows().stream()
            .flatMap(shape -> shape.value().stream())
            .map(LongForm::plain)
            .collect(Collectors.toSet());

    /** Opens a table from its start, as often as it is asked. */
    interface Opener {
        void open(Use use) throws IOException;
    }

    /** What is done with a table while it is open. */
    interface Use {
        void accept(Table table) throws IOException;
    }

    private record Signal(String group, String name, String unit) {

        /** A name of a letter or two may differ from another by its case alone, as t and T do. */
        Signal inAnySpelling() {
            String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).replaceFirst("\\.$", "");
            return new Signal(group, plain.length() > 2 ? plain.toLowerCase(Locale.ROOT) : plain, unit);
        }
    }

    /**
     * Where the rows under one heading have their parts. A file of several tables may have several headings.
     *
     * @param keys the cells that say whose value it is and when, by the header that they are given
     */
    private record Cells(
            RowShape shape,
            List<String> headers,
            List<Integer> signal,
            int value,
            int unit,
            List<Integer> group,
            Map<String, Integer> keys) {

        static @Nullable Cells of(Row heading, RowShape shape) {
            // VISS puts the value and its time in a data point, dp.
            List<String> headers = heading.texts().stream()
                    .limit(heading.filledSize())
                    .map(header -> header.replaceFirst("^(data\\.)?(dp\\.)?", ""))
                    .toList();
            List<String> names = headers.stream().map(LongForm::plain).toList();
            List<Integer> signal = find(names, shape.signal())
                    .limit(shape.group().isEmpty() ? 1 : shape.signal().size())
                    .boxed()
                    .toList();
            int value = find(names, shape.value()).findFirst().orElse(-1);
            if (signal.isEmpty() || value < 0) {
                return null;
            }
            int unit = find(names, shape.unit()).findFirst().orElse(-1);
            int time = find(names, shape.time()).findFirst().orElse(-1);
            int battery = find(names, shape.battery()).findFirst().orElse(-1);
            Set<Integer> used = Stream.of(
                            signal.stream().mapToInt(cell -> cell),
                            IntStream.of(value, unit),
                            find(names, shape.ignore()),
                            find(names, shape.time()))
                    .flatMap(IntStream::boxed)
                    .collect(Collectors.toSet());
            Map<String, Integer> keys = new LinkedHashMap<>();
            for (int cell = 0; cell < headers.size(); cell++) {
                if (cell == time || cell == battery) {
                    keys.put(cell == time ? "time" : "battery", cell);
                } else if (!used.contains(cell) && !headers.get(cell).isEmpty()) {
                    keys.putIfAbsent(headers.get(cell), cell);
                }
            }
            return new Cells(
                    shape,
                    headers,
                    signal,
                    value,
                    unit,
                    find(names, shape.group()).boxed().toList(),
                    keys);
        }

        /** A title may list names and values too, but gives them no time. */
        boolean hasTimedSignal(Row row) {
            return !row.isEmpty(signal.get(0))
                    && !row.isFigure(signal.get(0))
                    && keys.values().stream().anyMatch(row::hasDigit);
        }

        /** A field that is merely called 'value' goes by the name of what it belongs to. */
        Signal signal(Row row) {
            String name = row.text(signal.get(0));
            for (int next = 1; next < signal.size() && (name.isEmpty() || name.equals("value")); next++) {
                name = row.text(signal.get(next));
            }
            return new Signal(
                    group.stream()
                            .map(row::text)
                            .filter(text -> !text.isEmpty())
                            .findFirst()
                            .orElse(""),
                    name,
                    unit < 0 ? "" : row.text(unit));
        }

        private static IntStream find(List<String> names, List<String> bestFirst) {
            return bestFirst.stream()
                    .map(LongForm::plain)
                    .mapToInt(names::indexOf)
                    .filter(cell -> cell >= 0);
        }
    }

    private final int rowsAbove;
    private final Cells firstCells;
    private final Set<String> keys = new LinkedHashSet<>();

    /** Each as it was first spelled, in the order of their columns. */
    private final List<Signal> signals = new ArrayList<>();

    private final Map<Signal, Integer> columns = new HashMap<>();
    private final Map<Signal, Integer> byPlainName = new HashMap<>();
    private Cells cells;

    private LongForm(int rowsAbove, Cells cells) {
        this.rowsAbove = rowsAbove;
        firstCells = cells;
        this.cells = cells;
    }

    /** Gives the reader a table as it is, or widened if it is in long form. The {@code source} is that of its messages, or empty. */
    static void read(Opener opener, String source, TableReader reader, Notes notes) throws IOException {
        List<LongForm> surveyed = new ArrayList<>();
        opener.open(table -> {
            LongForm form = survey(table, !source.isEmpty());
            if (form == null) {
                reader.read(table);
            } else {
                surveyed.add(form);
            }
        });
        for (LongForm form : surveyed) {
            opener.open(table -> reader.read(form.widen(table, source, notes)));
        }
    }

    /** The reader's rank of the table, and the least for one in long form, whose headers say little. Takes no rows. */
    static int rank(Table table, TableReader reader) throws IOException {
        int rank = reader.rank(table);
        return rank == 0 && recognise(table, false) != null ? 1 : rank;
    }

    /** Takes all rows of a table in long form, to find its signals. Of any other it takes none, and gives null. */
    private static @Nullable LongForm survey(Table table, boolean isKnownToBeLong) throws IOException {
        LongForm form = recognise(table, isKnownToBeLong);
        if (form != null) {
            form.skipHeading(table);
            for (Row row = form.peekValue(table); row != null; row = form.peekValue(table)) {
                form.learn(table, row);
                table.next();
            }
        }
        return form;
    }

    /** The surveyed table, opened again. */
    private Table widen(Table table, String source, Notes notes) throws IOException {
        Map<String, Long> groupsByName = signals.stream()
                .map(signal -> List.of(signal.name(), signal.group()))
                .distinct()
                .collect(Collectors.groupingBy(signal -> signal.get(0), Collectors.counting()));
        List<String> wide = new ArrayList<>(keys);
        for (Signal signal : signals) {
            wide.add((groupsByName.getOrDefault(signal.name(), 1L) > 1 ? signal.group() + "." : "")
                    + signal.name()
                    + (signal.unit().isEmpty() ? "" : " [" + signal.unit() + "]"));
        }
        Deque<Row> heading = new ArrayDeque<>(List.of(Row.of(skipHeading(table), wide)));
        String named = source.isEmpty() ? firstCells.shape().name() : source;
        return table.ofSignals(
                named.equals(SignalShapes.GENERIC) ? "" : named,
                () -> heading.isEmpty() ? gather(table, notes) : heading.remove());
    }

    /** The heading may stand below titles, but not below data. */
    private static @Nullable LongForm recognise(Table table, boolean isKnownToBeLong) throws IOException {
        for (int above = 0; above < (table.syntax() == Table.Syntax.JSON ? 1 : ROWS_SEARCHED); above++) {
            Row heading = table.peek(above);
            if (heading == null || heading.looksNumeric(0)) {
                return null;
            }
            for (RowShape shape : mayNameValues(heading) ? SignalShapes.ALL.rows() : List.<RowShape>of()) {
                Cells cells = Cells.of(heading, shape);
                if (cells != null && (isKnownToBeLong || hasTimedSignal(table, above + 1, cells))) {
                    return new LongForm(above, cells);
                }
            }
        }
        return null;
    }

    /** The first rows may be faulty, or give units. */
    private static boolean hasTimedSignal(Table table, int first, Cells cells) throws IOException {
        for (int ahead = first; ahead < first + ROWS_TRIED; ahead++) {
            Row row = table.peek(ahead);
            if (row != null && row.filledSize() <= cells.headers().size() && cells.hasTimedSignal(row)) {
                return true;
            }
        }
        return false;
    }

    /** A quick test, since every live message passes here. */
    private static boolean mayNameValues(Row heading) {
        return heading.texts().stream()
                .map(header -> plain(header.substring(header.lastIndexOf('.') + 1)))
                .anyMatch(VALUE_NAMES::contains);
    }

    /** An underscore in front is kept, since it marks InfluxDB's own columns. */
    private static String plain(String header) {
        return (header.startsWith("_") ? "_" : "")
                + header.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", "");
    }

    /** Returns the heading's line. */
    private long skipHeading(Table table) throws IOException {
        for (int above = 0; above < rowsAbove; above++) {
            table.next();
        }
        cells = firstCells;
        keys.addAll(cells.keys().keySet());
        return Objects.requireNonNull(table.next()).line();
    }

    /** Passes over annotations and further headings, and gives the next row of data without taking it. */
    private @Nullable Row peekValue(Table table) throws IOException {
        for (Row row = table.peek(0); row != null; row = table.peek(0)) {
            boolean isText = table.syntax() != Table.Syntax.JSON;
            Cells other = isText && IntStream.range(0, row.size()).noneMatch(row::looksNumeric)
                    ? Cells.of(row, cells.shape())
                    : null;
            if (other != null) {
                cells = other;
                keys.addAll(other.keys().keySet());
            } else if (!isText || !row.isRemark()) {
                return row;
            }
            table.next();
        }
        return null;
    }

    private void learn(Table table, Row row) {
        int width = cells.headers().size();
        if ((table.syntax().isText() && row.size() < width)
                || row.filledSize() > width
                || cells.signal(row).name().isEmpty()) {
            throw Problem.badRequest(table.place(row.line()) + " does not give one signal and its value under "
                    + Notes.quoteAll(cells.headers())
                    + ". If the file is truncated, export it again; else correct that row.");
        }
        Signal signal = cells.signal(row);
        if (!columns.containsKey(signal)) {
            columns.put(signal, byPlainName.computeIfAbsent(signal.inAnySpelling(), absent -> {
                signals.add(signal);
                return signals.size() - 1;
            }));
        }
        if (keys.size() + columns.size() > Limits.COLUMNS) {
            throw Limits.exceeded("The table", Limits.COLUMNS, "columns (distinct signals)", "Send fewer signals.");
        }
    }

    /** Neighbouring rows of one time become one, until a signal comes a second time. */
    private @Nullable Row gather(Table table, Notes notes) throws IOException {
        Row row = peekValue(table);
        if (row == null) {
            return null;
        }
        long line = row.line();
        List<String> key = key(row);
        List<String> wide = new ArrayList<>(key);
        wide.addAll(Collections.nCopies(signals.size(), ""));
        while (row != null && key(row).equals(key) && wide.get(column(row)).isEmpty()) {
            String value = row.text(cells.value());
            wide.set(column(row), NO_VALUE.contains(value) ? "" : value);
            table.next();
            row = peekValue(table);
        }
        notes.correct(
                "long-form", null, 1, "Each signal became a column, and the values of one time became one sample.");
        return Row.of(line, wide);
    }

    private List<String> key(Row row) {
        return keys.stream()
                .map(header -> row.text(cells.keys().getOrDefault(header, row.size())))
                .toList();
    }

    private int column(Row row) {
        return keys.size() + Objects.requireNonNull(columns.get(cells.signal(row)));
    }
}
