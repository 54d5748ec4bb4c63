package dev.packsight.ingest.files;

import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Problem;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each value of each signal, as brokers of VSS write it, read as one with a column for each. */
final class LongForm {
    private static final List<String> SIGNAL_HEADERS =
            List.of("path", "signal", "signalname", "parameter", "metric", "field", "variable", "name");

    private final List<String> headers;
    private final int signalCell;
    private final int valueCell;
    private final int unitCell;

    /** The cells that say whose value it is, and when. */
    private final List<Integer> keyCells;

    private final Map<String, Integer> signals = new LinkedHashMap<>();

    private LongForm(Row heading) {
        // VISS puts the value and its time in a data point, dp.
        headers = heading.texts().stream()
                .map(header -> header.replaceFirst("^(data\\.)?(dp\\.)?", ""))
                .toList();
        List<String> names = headers.stream()
                .map(header -> header.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", ""))
                .toList();
        signalCell = find(names, SIGNAL_HEADERS);
        valueCell = find(names, List.of("value", "signalvalue"));
        unitCell = find(names, List.of("unit", "units"));
        keyCells = IntStream.range(0, heading.filledSize())
                .filter(cell -> cell != signalCell && cell != valueCell && cell != unitCell)
                .boxed()
                .toList();
    }

    /** Takes all rows of a table in long form, to find its signals. Of any other it takes none, and gives null. */
    static @Nullable LongForm survey(Table table) throws IOException {
        Row heading = table.peek(0);
        LongForm form = heading == null ? null : new LongForm(heading);
        Row first = table.peek(1);
        if (form == null
                || form.signalCell < 0
                || form.valueCell < 0
                || first == null
                || first.isEmpty(form.signalCell)
                || first.looksNumeric(form.signalCell)) {
            return null;
        }
        table.next();
        for (Row row = table.next(); row != null; row = table.next()) {
            form.learn(table, row);
        }
        return form;
    }

    /** The surveyed table, opened again. */
    Table widen(Table table, Notes notes) throws IOException {
        List<String> wide = new ArrayList<>(keyCells.stream().map(headers::get).toList());
        wide.addAll(signals.keySet());
        Deque<Row> heading = new ArrayDeque<>(
                List.of(Row.of(Objects.requireNonNull(table.next()).line(), wide)));
        return new Table(
                table.name(), table.syntax(), () -> heading.isEmpty() ? gather(table, notes) : heading.remove());
    }

    private static int find(List<String> names, List<String> bestFirst) {
        return bestFirst.stream()
                .mapToInt(names::indexOf)
                .filter(cell -> cell >= 0)
                .findFirst()
                .orElse(-1);
    }

    private void learn(Table table, Row row) {
        if (row.size() < headers.size() || row.filledSize() > headers.size() || row.isEmpty(signalCell)) {
            throw Problem.badRequest(table.place(row.line()) + " does not give one signal and its value under "
                    + Notes.quoteAll(headers) + ". If the file is truncated, export it again; else correct that row.");
        }
        signals.putIfAbsent(signal(row), keyCells.size() + signals.size());
        if (keyCells.size() + signals.size() > Limits.COLUMNS) {
            throw Limits.exceeded("The table", Limits.COLUMNS, "columns (distinct signals)", "Send fewer signals.");
        }
    }

    /** Neighbouring rows of one time become one, until a signal comes a second time. */
    private @Nullable Row gather(Table table, Notes notes) throws IOException {
        Row row = table.peek(0);
        if (row == null) {
            return null;
        }
        long line = row.line();
        List<String> key = key(row);
        List<String> cells = new ArrayList<>(key);
        cells.addAll(Collections.nCopies(signals.size(), ""));
        while (row != null && key(row).equals(key) && cells.get(column(row)).isEmpty()) {
            cells.set(column(row), row.text(valueCell));
            table.next();
            row = table.peek(0);
        }
        notes.correct(
                "long-form",
                null,
                1,
                "Each signal became a column, and neighbouring rows of one time became one sample.");
        return Row.of(line, cells);
    }

    private List<String> key(Row row) {
        return keyCells.stream().map(row::text).toList();
    }

    private int column(Row row) {
        return Objects.requireNonNull(signals.get(signal(row)));
    }

    private String signal(Row row) {
        return row.text(signalCell) + (unitCell < 0 || row.isEmpty(unitCell) ? "" : " [" + row.text(unitCell) + "]");
    }
}
