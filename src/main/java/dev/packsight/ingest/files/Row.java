package dev.packsight.ingest.files;

import dev.packsight.platform.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A row's cells, without their surrounding spaces. Readers fill one row again and again, so as not to allocate. */
public final class Row {
    private char[] chars = new char[256];
    /** Cell i runs from bounds[i] to bounds[i + 1]. */
    private int[] bounds = new int[32];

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
    }

    public void add(String cell) {
        add(cell.toCharArray(), 0, cell.length());
    }

    public void add(char[] source, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && isSpace(source[from])) {
            from++;
        }
        while (from < to && isSpace(source[to - 1])) {
            to--;
        }
        int end = bounds[size] + to - from;
        if (end > chars.length || size + 1 == bounds.length) {
            grow(end);
        }
        System.arraycopy(source, from, chars, bounds[size], to - from);
        bounds[++size] = end;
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
        return cell >= size || bounds[cell] == bounds[cell + 1];
    }

    /** Whether the cell starts as numbers and most times do. */
    public boolean looksNumeric(int cell) {
        if (isEmpty(cell)) {
            return false;
        }
        int at = start(cell);
        return Character.isDigit(chars["+-.".indexOf(chars[at]) >= 0 && at + 1 < end(cell) ? at + 1 : at]);
    }

    public String text(int cell) {
        return isEmpty(cell) ? "" : new String(chars, start(cell), end(cell) - start(cell));
    }

    public boolean is(int cell, char[] text) {
        return cell < size && Arrays.equals(chars, start(cell), end(cell), text, 0, text.length);
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** All cells' characters, for those who read between {@link #start} and {@link #end}. */
    public char[] chars() {
        return chars;
    }

    public int start(int cell) {
        return bounds[cell];
    }

    public int end(int cell) {
        return bounds[cell + 1];
    }

    int length() {
        return bounds[size];
    }

    Row copy() {
        Row copy = new Row();
        copy.chars = Arrays.copyOf(chars, length());
        copy.bounds = Arrays.copyOf(bounds, size + 2);
        copy.size = size;
        copy.line = line;
        return copy;
    }

    private void grow(int length) {
        if (size >= Limits.COLUMNS) {
            throw Limits.exceeded("Line " + line, Limits.COLUMNS, "columns", "Leave out those that you do not need.");
        }
        if (length > Limits.LINE_CHARACTERS) {
            throw tooLong(line);
        }
        if (length > chars.length) {
            chars = Arrays.copyOf(chars, Math.min(2 * length, Limits.LINE_CHARACTERS));
        }
        if (size + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, Math.min(2 * bounds.length, Limits.COLUMNS + 1));
        }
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
