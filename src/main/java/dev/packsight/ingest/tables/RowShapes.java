package dev.packsight.ingest.tables;

import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Heading;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives a table's rows of data, and accounts for all others: repeated headings, remarks, and rows out of shape. */
final class RowShapes {
    private static final int ROWS_SAMPLED = 50;
    private static final int MANY_COLUMNS = 8;
    private static final int LONGEST_TITLE_ROWS = 1000;
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+");
    private static final Pattern TOTAL = Pattern.compile("(?i)(totals?|sum|summe):?");

    private final Table table;
    private final Heading heading;
    private final Notes notes;
    private final int columns;
    /** Some writers leave out the last columns throughout. */
    private int usualSize;
    /** Some writers have a last column with no header. */
    private int greatestSize;

    /** The heading's cells as they are written, without units from the row below. */
    private final char[][] written;

    private final List<String> lowerCase;
    private final Set<String> distinct;

    /** The last line that was searched for a heading, so that no row is searched twice. */
    private long noHeadingUntil;

    private final String[] outerCells;
    private final Row flattened = new Row();

    RowShapes(Table table, Heading heading, Notes notes) throws IOException {
        this.table = table;
        this.heading = heading;
        this.notes = notes;
        columns = heading.headers().size();

        outerCells = new String[heading.outline().size()];
        Arrays.fill(outerCells, "");
        List<String> headers = heading.headers();
        for (int skipped = 0; skipped < heading.rows(); skipped++) {
            Row row = table.next();
            headers = row != null && skipped == heading.above().size() ? row.texts() : headers;
        }
        written = headers.stream().map(String::toCharArray).toArray(char[][]::new);
        lowerCase = inLowerCase(headers);
        distinct = Set.copyOf(lowerCase);
        greatestSize = table.syntax().isText() ? written.length : Integer.MAX_VALUE;
        for (int ahead = 0; ahead < ROWS_SAMPLED && table.syntax().isText(); ahead++) {
            Row row = table.peek(ahead);
            if (row != null) {
                usualSize = Math.max(usualSize, table.peek(1) == null ? columns : Math.min(columns, row.size()));
            }
        }
        if (table.syntax().isText() && hasUnnamedLastCell()) {
            greatestSize++;
            notes.warn(
                    "unnamed-cell",
                    "Every row has one cell more than there are headers. The last was left out. If a header is missing further left, the columns after it are misread: add it, and send the file again with overwrite=true.");
        }
    }

    /** One cell too many may also be a decimal comma with no quotes, or a row's number in front. */
    private boolean hasUnnamedLastCell() throws IOException {
        boolean hasDecimalPoint = table.syntax() == Table.Syntax.SEMICOLONS;
        boolean countsRows = true;
        boolean isFilled = false;
        int rows = 0;
        for (Row row = table.peek(0); row != null && rows < ROWS_SAMPLED; row = table.peek(++rows)) {
            if (row.size() <= greatestSize || row.filledSize() > greatestSize + 1) {
                return false;
            }
            isFilled |= row.filledSize() > greatestSize;
            hasDecimalPoint |= row.texts().stream().anyMatch(DECIMAL.asMatchPredicate());
            countsRows &=
                    row.text(0).equals(String.valueOf(rows)) || row.text(0).equals(String.valueOf(rows + 1));
        }
        return isFilled && hasDecimalPoint && !countsRows && (rows > 1 || columns >= MANY_COLUMNS);
    }

    @Nullable
    Row next() throws IOException {
        for (Row next = table.next(); next != null; next = table.next()) {
            if (table.syntax() == Table.Syntax.JSON) {
                return next;
            }
            // Looking ahead overwrites the row.
            boolean saysTotal = saysTotal(next);
            Row row = saysTotal ? Row.of(next.line(), next.texts()) : next;
            if (saysTotal && table.peek(0) == null) {
                notes.correct(
                        "total-row", null, 1, table.place(row.line()) + " is a row of totals, and was passed over.");
                return null;
            }
            if (outerCells.length > 0 && Heading.indent(row) < outerCells.length) {
                enterLevel(row);
            } else if (hasOnlyWords(row) && repeatsHeading(row)) {
                notes.correct("heading-repeated", null, 1, "Rows that repeat the headers were passed over.");
            } else if (hasShape(row)) {
                return outerCells.length == 0 ? row : flatten(row);
            } else {
                passOver(Row.of(row.line(), row.texts()));
            }
        }
        return null;
    }

    private boolean hasOnlyWords(Row row) {
        for (int cell = 0; cell < row.size(); cell++) {
            if (row.looksNumeric(cell) && !(cell < written.length && row.is(cell, written[cell]))) {
                return false;
            }
        }
        return true;
    }

    /** Refuses the heading of a joined file with other columns, whose rows would be read under the wrong headers. */
    private boolean repeatsHeading(Row row) {
        List<String> given = inLowerCase(row.texts().subList(0, row.filledSize()));
        int compared = Math.min(columns, given.size());
        long shared = given.stream()
                .filter(cell -> !cell.isEmpty() && distinct.contains(cell))
                .count();
        if (compared < 2
                || 2 * shared < compared
                || (shared < 2 && !given.get(0).equals(lowerCase.get(0)))) {
            return false;
        }
        boolean isSame = given.subList(0, compared).equals(lowerCase.subList(0, compared));
        if (!isSame && hasShape(row)) {
            throw Problem.badRequest(
                    table.place(row.line()) + " begins a table with other headers: " + Notes.quoteAll(row.texts())
                            + ". " + notes.headersSeen() + "Nothing was stored; send each table as a file of its own.");
        }
        return isSame;
    }

    private boolean hasShape(Row row) {
        return row.size() >= usualSize && (row.size() <= greatestSize || row.filledSize() <= greatestSize);
    }

    private static List<String> inLowerCase(List<String> cells) {
        return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    }

    private static boolean saysTotal(Row row) {
        return !row.isEmpty(0)
                && "TtSs".indexOf(row.chars()[row.start(0)]) >= 0
                && row.end(0) - row.start(0) < 8
                && TOTAL.matcher(row.text(0)).matches();
    }

    /** A test that is started again writes its titles and its heading again. */
    private void passOver(Row row) throws IOException {
        int titles = row.looksNumeric(0) || row.line() <= noHeadingUntil ? -1 : rowsBeforeHeading();
        if (titles < 0) {
            refuse(row);
            return;
        }
        notes.correct(
                "title-repeated",
                null,
                titles + 1L,
                "Titles above a repeated heading were passed over. " + table.place(row.line()) + " is the first.");
        for (int skipped = 0; skipped < titles; skipped++) {
            table.next();
        }
    }

    /** How many rows lie ahead before the heading comes again; -1 if data comes first. */
    private int rowsBeforeHeading() throws IOException {
        for (int ahead = 0; ahead < LONGEST_TITLE_ROWS; ahead++) {
            Row row = table.peek(ahead);
            if (row == null || (hasShape(row) && !hasOnlyWords(row))) {
                break;
            }
            if (hasOnlyWords(row) && repeatsHeading(row)) {
                return ahead;
            }
            noHeadingUntil = row.line();
        }
        return -1;
    }

    private void refuse(Row row) throws IOException {
        String place = table.place(row.line());
        int size = row.size();
        boolean isRemark = row.isRemark();
        if (size < usualSize && !isRemark && !heading.columns().layout().writtenLive() && table.endedMidLine()) {
            throw Problem.badRequest("The file is truncated: " + place + " is its last, has " + size + " of " + columns
                    + " cells and has no line end. " + notes.headersSeen()
                    + "Nothing was stored; export it again, or remove that line.");
        }
        if (isRemark) {
            notes.correct("remark", null, 1, "Lines of remarks were passed over. " + place + " is the first.");
        } else {
            notes.reject(() -> place + " has " + size + " cells for " + columns + " headers"
                    + (size > columns
                            ? "; a decimal comma or a separator in a text needs quotes."
                            : ", so it may be truncated."));
        }
    }

    /** A level's row may go on, past its own columns, with the first row of the level within it. */
    private void enterLevel(Row row) {
        int level = Heading.indent(row);
        outerCells[level] = row.text(level);
        int own = heading.outline().get(level).filledSize();
        if (level + 1 < outerCells.length && row.filledSize() > own) {
            outerCells[level + 1] = row.text(own);
        }
    }

    private Row flatten(Row row) {
        flattened.begin(row.line());
        for (int cell = 0; cell < row.size(); cell++) {
            if (cell < outerCells.length) {
                flattened.add(outerCells[cell]);
            } else {
                flattened.add(row.chars(), row.start(cell), row.end(cell) - row.start(cell));
            }
        }
        return flattened;
    }
}
