package dev.packsight.ingest.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Delimited text with JSON among its titles, as cyclers write their protocol. Such lines would pass for broken quoting, so each becomes a remark. */
final class JsonTitles extends Reader {
    private static final int CHARACTERS_COMPARED = 200;
    private static final String REMARK = "# JSON";

    /** The start of an object or a list, perhaps after a label, or a member of an object. */
    private static final String JSON =
            "[ \\t]*+(?:[^\"\\r\\n,;\\t]{0,40}?(?:\\{|\\[)[ \\t]*+\"|\\{|\"[^\"\\r\\n]*+\"[ \\t]*+:)";

    private static final Pattern STARTS_AS_JSON = Pattern.compile(JSON);
    private static final Pattern WHOLE_LINE = Pattern.compile("(?m)^" + JSON + ".*");

    /** A line of headers and the start of a line of numbers, which no JSON has. */
    private static final Pattern TABLE =
            Pattern.compile("(?m)^(?!true|false|null|NaN|Infinity)[\\p{L}#~][^\\r\\n,;\\t]*+[,;\\t].*+\\R\"?[-\\d]");

    private static final Pattern DATA = Pattern.compile("(?m)^\"?\\d[^\\r\\n,;\\t]*+[,;\\t][^\\r\\n]");

    private final BufferedReader text;
    private final char[] lineStart = new char[CHARACTERS_COMPARED];
    private boolean atLineStart = true;
    private int remarkDue;

    JsonTitles(Reader text) {
        this.text = new BufferedReader(text);
    }

    /** Whether a text that begins so has JSON above its first row of numbers. */
    static boolean areIn(String head) {
        Matcher data = DATA.matcher(head);
        return WHOLE_LINE
                .matcher(head)
                .region(0, data.find() ? data.start() : head.length())
                .find();
    }

    /** Whether a text that begins as JSON goes on as a table. */
    static boolean standAboveATable(String head) {
        return TABLE.matcher(head).find();
    }

    static String without(String head) {
        return WHOLE_LINE.matcher(head).replaceAll(REMARK);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        for (int count = 0; count < length; count++) {
            if (atLineStart && skipJson()) {
                remarkDue = REMARK.length();
            }
            int next = remarkDue > 0 ? REMARK.charAt(REMARK.length() - remarkDue--) : text.read();
            if (next < 0) {
                return count == 0 ? -1 : count;
            }
            target[offset + count] = (char) next;
            atLineStart = next == '\n' || next == '\r';
        }
        return length;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    /** Skips to the line's end if it is JSON, and says whether it was. */
    private boolean skipJson() throws IOException {
        text.mark(CHARACTERS_COMPARED);
        int count = text.read(lineStart);
        text.reset();
        if (count <= 0
                || !STARTS_AS_JSON.matcher(CharBuffer.wrap(lineStart, 0, count)).lookingAt()) {
            return false;
        }
        int next;
        do {
            text.mark(1);
            next = text.read();
        } while (next >= 0 && next != '\n' && next != '\r');
        text.reset();
        return true;
    }
}
