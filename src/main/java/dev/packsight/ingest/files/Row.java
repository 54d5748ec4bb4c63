package dev.packsight.ingest.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A row's cells, without their surrounding spaces. Readers fill one row again and again, so as not to allocate. */
public final class Row {
    private char[] chars = new char[256];
    private int[] starts = new int[32];
    private int[] ends = new int[32];

    /** For each cell, its value if it is already known to be a plain number with at most a decimal point, else NaN. */
    private double[] numbers = new double[32];

    private int length;

    private int size;
    private long line;

    public static Row of(long line, List<String> cells) {
        Row row = new Row();
        row.begin(line);
        cells.forEach(row::add);
        return row;
    }

    public void begin(long lineNumber) {
        line = lineNumber;
        size = 0;
        length = 0;
    }

    /** Begins a row whose cells stay where they are, in a reader's buffer. It takes no cells from elsewhere. */
    void beginIn(char[] buffer, long lineNumber) {
        chars = buffer;
        begin(lineNumber);
    }

    public void add(String cell) {
        add(cell.toCharArray(), 0, cell.length());
    }

    public void add(char[] source, int offset, int count) {
        int start = size == 0 ? 0 : ends[size - 1];
        int from = afterSpaces(source, offset, offset + count);
        int end = start + beforeSpaces(source, from, offset + count) - from;
        if (end > chars.length) {
            growChars(end);
        }
        System.arraycopy(source, from, chars, start, end - start);
        addNumber(start, end, Double.NaN);
    }

    void addText(int start, int end) {
        int from = afterSpaces(chars, start, end);
        addNumber(from, beforeSpaces(chars, from, end), Double.NaN);
    }

    void addNumber(int start, int end, double number) {
        if (size == starts.length) {
            growCells();
        }
        starts[size] = start;
        ends[size] = end;
        numbers[size++] = number;
        length += end - start;
    }

    /** The cell's value if its reader found it to be a plain number with at most a decimal point, else NaN. */
    double plainNumber(int cell) {
        return cell < size ? numbers[cell] : Double.NaN;
    }

    /** The line in a text, the row in a sheet, or the item in a JSON list, from 1. */
    public long line() {
        return line;
    }

    public int size() {
        return size;
    }

    /** The number of cells up to the last that is not empty. */
    public int filledSize() {
        int filled = size;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    public boolean isEmpty(int cell) {
        return cell >= size || starts[cell] == ends[cell];
    }

    /** Whether the cell starts as numbers and most times do. */
    public boolean looksNumeric(int cell) {
        if (isEmpty(cell)) {
            return false;
        }
        int at = start(cell);
        return Character.isDigit(chars["+-.".indexOf(chars[at]) >= 0 && at + 1 < end(cell) ? at + 1 : at]);
    }

    /** Whether the cell is a number or a time, and not a name that starts with digits, such as '000_Battery Current'. */
    @API(status = INTERNAL)
    public boolean isFigure(int cell) {
        if (!looksNumeric(cell)) {
            return false;
        }
        int letters = 0;
        for (int at = start(cell); at < end(cell); at++) {
            letters += Character.isLetter(chars[at]) ? 1 : 0;
        }
        return letters < 5 || 2 * letters <= end(cell) - start(cell);
    }

    @API(status = INTERNAL)
    public boolean hasDigit(int cell) {
        return !isEmpty(cell) && IntStream.range(start(cell), end(cell)).anyMatch(at -> Character.isDigit(chars[at]));
    }

    public String text(int cell) {
        return isEmpty(cell) ? "" : new String(chars, start(cell), end(cell) - start(cell));
    }

    public boolean is(int cell, char[] text) {
        return cell < size && Arrays.equals(chars, start(cell), end(cell), text, 0, text.length);
    }

    /** Whether it is a comment, or the fence around a table that was pasted from Markdown. */
    @API(status = INTERNAL)
    public boolean isRemark() {
        return text(0).startsWith("#") || text(0).startsWith("```");
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** All cells' characters, for those who read between {@link #start} and {@link #end}. */
    public char[] chars() {
        return chars;
    }

    public int start(int cell) {
        return starts[cell];
    }

    public int end(int cell) {
        return ends[cell];
    }

    int length() {
        return length;
    }

    Row copy() {
        Row copy = new Row();
        copy.chars = new char[length];
        copy.begin(line);
        for (int cell = 0; cell < size; cell++) {
            copy.add(chars, starts[cell], ends[cell] - starts[cell]);
        }
        return copy;
    }

    private void growChars(int needed) {
        if (needed > Limits.LINE_CHARACTERS) {
            throw tooLong(line);
        }
        chars = Arrays.copyOf(chars, Math.min(2 * needed, Limits.LINE_CHARACTERS));
    }

    private void growCells() {
        if (size >= Limits.COLUMNS) {
            throw Limits.exceeded("Line " + line, Limits.COLUMNS, "columns", "Leave out those that you do not need.");
        }
        starts = Arrays.copyOf(starts, Math.min(2 * size, Limits.COLUMNS));
        ends = Arrays.copyOf(ends, starts.length);
        numbers = Arrays.copyOf(numbers, starts.length);
    }

    private static int afterSpaces(char[] text, int start, int end) {
        int at = start;
        while (at < end && isSpace(text[at])) {
            at++;
        }
        return at;
    }

    private static int beforeSpaces(char[] text, int start, int end) {
        int at = end;
        while (at > start && isSpace(text[at - 1])) {
            at--;
        }
        return at;
    }

    static Problem tooLong(long line) {
        return Limits.exceeded(
                "The length of line " + line,
                Limits.LINE_CHARACTERS,
                "characters",
                "Check the line ends, and that every quote is closed.");
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff'));
    }
}
