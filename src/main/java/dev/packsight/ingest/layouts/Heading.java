package dev.packsight.ingest.layouts;

import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The row of headers in a table, which may stand below titles and above a row of units.
 *
 * @param above the rows before it
 * @param outline the headings of outer levels: Neware writes cycles, steps and samples each one column further in
 * @param rows the number of rows before the data
 */
public record Heading(Columns columns, List<String> headers, List<Row> above, List<Row> outline, int rows) {
    private static final int ROWS_SEARCHED = 1000;
    private static final int ROWS_COMPARED_AFTER_A_FIND = 3;
    private static final int CYCLES_COMPARED = 10;
    private static final int ROWS_FOR_AN_EXAMPLE = 10;

    /** The heading that serves the content best, if any does. Takes no rows from the table. */
    public static Optional<Heading> find(Table table, Content content, UploadOptions options) throws IOException {
        Heading best = null;
        int limit = table.syntax() == Table.Syntax.JSON ? 1 : ROWS_SEARCHED;
        for (int index = 0; index < limit && table.peek(index) != null; index++) {
            if (table.syntax() == Table.Syntax.JSON || isWords(table.peek(index))) {
                Heading heading = at(table, index, content, options);
                if (heading.rank() > (best == null ? 0 : best.rank())) {
                    best = heading;
                    limit = Math.min(limit, index + ROWS_COMPARED_AFTER_A_FIND);
                }
            } else if (best != null) {
                break;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The row that is most like a heading, for a table where none serves. */
    public static Optional<Heading> likeliest(Table table, Content content, UploadOptions options) throws IOException {
        int widest = 0;
        int width = 0;
        for (int index = 0; index < ROWS_SEARCHED && (index == 0 || table.syntax() != Table.Syntax.JSON); index++) {
            Row row = table.peek(index);
            if (row != null && isWords(row) && row.filledSize() > width) {
                widest = index;
                width = row.filledSize();
            }
        }
        return table.peek(0) == null ? Optional.empty() : Optional.of(at(table, widest, content, options));
    }

    public int rank() {
        return columns.rank();
    }

    /** Whether the table is ours, or made of messages, and has a clock: then it is taken though no reading is a known one. */
    public boolean isBareTimeSeries(Table table) {
        boolean ours = table.isSparse() || headers.get(0).equals(Field.TIME.key());
        return ours && columns.notFound().isEmpty() && columns.fields().stream().anyMatch(Field::isTime);
    }

    /** Whether the first rows, of which there are several, all have different cycle numbers. Takes no rows. */
    public boolean hasRowPerCycle(Table table) throws IOException {
        Column cycle = columns.find(Field.CYCLE).orElse(null);
        List<String> numbers = new ArrayList<>();
        for (int index = rows; cycle != null && index < rows + CYCLES_COMPARED; index++) {
            Row row = table.peek(index);
            if (row != null) {
                numbers.add(row.text(cycle.cell()));
            }
        }
        return numbers.size() > 1 && numbers.stream().distinct().count() == numbers.size();
    }

    /** Why it does not serve, and what to do. */
    public String shortcoming() {
        String seen = "The headers seen are " + Notes.quoteAll(headers) + ".";
        if (!columns.notFound().isEmpty()) {
            return String.join(" ", columns.notFound()) + " " + seen;
        }
        List<String> understood = columns.fields().stream().map(Field::key).toList();
        return "There are no usable columns: %s need %s. %s %s Name the others with column.<channel>=<header>."
                .formatted(
                        columns.content().route(),
                        columns.content().needs(),
                        seen,
                        understood.isEmpty()
                                ? "None is understood."
                                : "They give only " + String.join(", ", understood) + ".");
    }

    private static Heading at(Table table, int index, Content content, UploadOptions options) throws IOException {
        Row row = Objects.requireNonNull(table.peek(index));
        List<String> headers = new ArrayList<>();
        row.texts().stream().limit(row.filledSize()).map(Headers::clean).forEach(headers::add);
        List<Row> above = new ArrayList<>();
        for (int before = 0; before < index; before++) {
            above.add(Objects.requireNonNull(table.peek(before)));
        }
        int depth = indent(row);
        boolean outline = depth > 1
                && depth <= index
                && IntStream.range(0, depth).allMatch(level -> indent(above.get(index - depth + level)) == level);
        for (int level = 0; outline && level < depth; level++) {
            headers.set(level, Headers.clean(above.get(index - depth + level).text(level)));
        }
        Row below = table.peek(index + 1);
        boolean hasUnits = below != null && table.syntax() != Table.Syntax.JSON && isUnits(below);
        for (int cell = 0; below != null && hasUnits && cell < headers.size(); cell++) {
            headers.set(cell, withUnit(headers.get(cell), Headers.clean(below.text(cell))));
        }
        return new Heading(
                new Columns(
                        content, headers, options, table, example(table, index + (hasUnits ? 2 : 1), headers.size())),
                headers,
                above,
                outline ? above.subList(index - depth, index) : List.of(),
                index + (hasUnits ? 2 : 1));
    }

    /** The first row of data, with the cells that have no digit taken from the next rows that have one there. */
    private static @Nullable Row example(Table table, int index, int width) throws IOException {
        Row first = table.peek(index);
        if (first == null) {
            return null;
        }
        List<String> cells =
                new ArrayList<>(IntStream.range(0, width).mapToObj(first::text).toList());
        for (int cell = 0; cell < width; cell++) {
            Row row = first;
            for (int ahead = 1; row != null && !row.hasDigit(cell) && ahead < ROWS_FOR_AN_EXAMPLE; ahead++) {
                row = table.peek(index + ahead);
            }
            if (row != null && row.hasDigit(cell)) {
                cells.set(cell, row.text(cell));
            }
        }
        return Row.of(first.line(), cells);
    }

    private static String withUnit(String header, String unit) {
        boolean stated = Arrays.stream(Quantity.values())
                .anyMatch(quantity -> quantity.unitIn(unit) != null && Headers.trailingUnit(header, quantity) != null);
        return stated || Headers.key(unit).isEmpty() || !isUnit(unit)
                ? header
                : header + " [" + unit.replaceAll("[\\[\\]()]", "") + "]";
    }

    private static boolean isUnit(String text) {
        return Arrays.stream(Quantity.values())
                .anyMatch(quantity -> quantity != Quantity.COUNT && quantity.unitIn(text) != null);
    }

    private static boolean isUnits(Row row) {
        // A count has the unit 1, but so may a first cycle of a battery called A.
        return IntStream.range(0, row.size())
                        .noneMatch(cell ->
                                row.looksNumeric(cell) && !row.text(cell).equals("1"))
                && row.texts().stream().filter(Heading::isUnit).count()
                        > (row.texts().contains("1") ? 1 : 0);
    }

    private static boolean isWords(@Nullable Row row) {
        if (row == null) {
            return false;
        }
        long filled = IntStream.range(0, row.size())
                .filter(cell -> !row.isEmpty(cell))
                .count();
        return 3 * IntStream.range(0, row.size()).filter(row::isFigure).count() < filled;
    }

    /** The number of empty cells that a row starts with. */
    public static int indent(Row row) {
        int cell = 0;
        while (cell < row.size() && row.isEmpty(cell)) {
            cell++;
        }
        return cell;
    }
}
