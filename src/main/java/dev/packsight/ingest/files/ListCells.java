package dev.packsight.ingest.files;

import dev.packsight.platform.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives each value of a list its own column, where one cell holds the voltages of all cells or the temperatures of all probes. */
final class ListCells implements Rows {
    /** Other lists stay unread: they may be positions. */
    private static final Pattern NAME = Pattern.compile("(?i)cell|probe|brick|volt|temp|单体|温度");

    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;|_]\\s*|\\s+");
    private static final Pattern VALUE = Pattern.compile("-?\\d+(\\.\\d+)?|null|NaN|nan|None|");
    private static final int FEWEST = 3;
    private static final int ROWS_SAMPLED = 50;

    private final Table table;

    /** For each column, the length of its lists, or zero. */
    private final int[] lengths;

    private final Row row = new Row();
    private boolean headingDue = true;

    private ListCells(Table table, int[] lengths) {
        this.table = table;
        this.lengths = lengths;
    }

    /** Whether a list of this name is read. */
    static boolean isRead(String name) {
        return NAME.matcher(name).find();
    }

    /** The table as it is if it has no such lists under its first row. */
    static Table spread(Table table) throws IOException {
        Row heading = table.peek(0);
        int[] lengths = new int[heading == null ? 0 : heading.size()];
        for (int ahead = 1; heading != null && ahead <= ROWS_SAMPLED; ahead++) {
            Row row = table.peek(ahead);
            for (int cell = 0; row != null && cell < Math.min(row.size(), lengths.length); cell++) {
                if (row.end(cell) - row.start(cell) > 2 * FEWEST + 1 && isRead(heading.text(cell))) {
                    List<String> values = values(row.text(cell));
                    if (values.size() >= FEWEST && values.stream().allMatch(VALUE.asMatchPredicate())) {
                        lengths[cell] = Math.max(lengths[cell], values.size());
                    }
                }
            }
        }
        return Arrays.stream(lengths).sum() == 0
                ? table
                : new Table(table.name(), table.syntax(), new ListCells(table, lengths));
    }

    @Override
    public @Nullable Row next() throws IOException {
        Row given = table.next();
        if (given == null) {
            return null;
        }
        row.begin(given.line());
        for (int cell = 0; cell < given.size(); cell++) {
            if (cell < lengths.length && lengths[cell] > 0) {
                spread(given, cell);
            } else {
                row.add(given.text(cell));
            }
        }
        headingDue = false;
        return row;
    }

    @Override
    public boolean endedMidLine() {
        return table.lacksLastLineEnd();
    }

    private void spread(Row given, int cell) {
        List<String> values = values(given.text(cell));
        if (!headingDue && values.size() > lengths[cell]) {
            throw Problem.badRequest(table.place(given.line()) + " has a list of " + values.size()
                    + " values, but those of the first rows have at most " + lengths[cell]
                    + ". Nothing was stored; send the rows from there on as a file of their own.");
        }
        for (int index = 0; index < lengths[cell]; index++) {
            row.add(headingDue ? given.text(cell) + "." + (index + 1) : index < values.size() ? values.get(index) : "");
        }
    }

    /** GB/T 32960's exports put the number of the subsystem in front, as in 1:3.61_3.62. */
    private static List<String> values(String list) {
        return List.of(SEPARATOR.split(list.replaceAll("^[\\[{(]\\s*|^\\d+:|\\s*[]})]$", "")));
    }
}
