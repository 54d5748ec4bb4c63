package dev.packsight.ingest.files;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines that have no quote, which are nearly all of a logger's. It copies nothing, and reads a plain decimal
 * in the same pass that finds its end. From the first line that is not so simple on, a full CSV parser takes over.
 */
final class UnquotedLines {

    private static final int BUFFER_CHARACTERS = 8192;

    private final Reader text;
    private final char separator;
    private final Row row = new Row();

    /** With room for a line end after the last line. */
    private final char[] buffer = new char[BUFFER_CHARACTERS + 1];

    private int position;
    private int filled;

    /** Where the last whole line in the buffer ends. */
    private int wholeUntil;

    private boolean ended;
    private long lines;

    UnquotedLines(Reader text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    /** The next row, or null if the text ends or goes on with a line that this class cannot split. */
    @Nullable
    Row next() throws IOException {
        if (position >= wholeUntil && !refill()) {
            return null;
        }
        row.beginIn(buffer, lines + 1);
        int at = position - 1;
        do {
            at = row.size() < Limits.COLUMNS ? readCell(at + 1) : -1;
            if (at < 0) {
                return null;
            }
        } while (buffer[at] == separator);
        position = buffer[at] == '\r' && at + 1 < filled && buffer[at + 1] == '\n' ? at + 2 : at + 1;
        lines++;
        return row;
    }

    /** How many lines were split. */
    long lines() {
        return lines;
    }

    boolean hasRest() {
        return position < filled;
    }

    /** The text from the first line that was not split. */
    Reader rest() throws IOException {
        PushbackReader rest = new PushbackReader(text, filled - position);
        rest.unread(buffer, position, filled - position);
        return rest;
    }

    /** Returns where the cell ends, or -1 at a quote. */
    private int readCell(int start) {
        char[] chars = buffer;
        int first = chars[start] == '-' ? start + 1 : start;
        int at = first;
        long mantissa = 0;
        char c = chars[at];
        for (; c >= '0' && c <= '9'; c = chars[++at]) {
            mantissa = mantissa * 10 + (c - '0');
        }
        int digits = at - first;
        int decimals = 0;
        if (c == '.') {
            for (c = chars[++at]; c >= '0' && c <= '9'; c = chars[++at]) {
                mantissa = mantissa * 10 + (c - '0');
                decimals++;
            }
            digits += decimals;
        }
        if (endsCell(c) && digits > 0 && digits <= Numbers.EXACT_DIGITS) {
            row.addNumber(start, at, Numbers.decimal(first == start ? mantissa : -mantissa, decimals));
            return at;
        }
        return readText(start, at);
    }

    private int readText(int start, int from) {
        int at = from;
        for (; !endsCell(buffer[at]); at++) {
            if (buffer[at] == '"') {
                return -1;
            }
        }
        row.addText(start, at);
        return at;
    }

    private boolean endsCell(char c) {
        return c == separator || c == '\n' || c == '\r';
    }

    /** Says whether the buffer then has a whole line. */
    private boolean refill() throws IOException {
        filled = Math.max(0, filled - position);
        System.arraycopy(buffer, position, buffer, 0, filled);
        position = 0;
        while (!ended && filled < BUFFER_CHARACTERS) {
            int count = text.read(buffer, filled, BUFFER_CHARACTERS - filled);
            ended = count < 0;
            filled += Math.max(0, count);
        }
        if (ended) {
            buffer[filled] = '\n';
            wholeUntil = filled;
        } else {
            // A carriage return at the very end may be half of a line end.
            wholeUntil = buffer[filled - 1] == '\r' ? filled - 1 : filled;
            while (wholeUntil > 0 && buffer[wholeUntil - 1] != '\n' && buffer[wholeUntil - 1] != '\r') {
                wholeUntil--;
            }
        }
        return wholeUntil > 0;
    }
}
