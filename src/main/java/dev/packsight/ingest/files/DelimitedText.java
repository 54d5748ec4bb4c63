package dev.packsight.ingest.files;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import dev.packsight.platform.Problem;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of text with a separator, which is found from the first lines. */
final class DelimitedText extends CsvCallbackHandler<Row> implements Rows {
    /** A tie goes to the earlier, since a comma may be a decimal mark. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final int DATA_LINES_COMPARED = 20;

    private final Row row = new Row();
    private final Text text;
    private final char separator;
    private final boolean spaceBeforeQuotes;
    private final UnquotedLines unquoted;
    private @Nullable Iterator<Row> records;

    private DelimitedText(Text text, Reader lines, char separator, boolean spaceBeforeQuotes) {
        this.text = text;
        this.separator = separator;
        this.spaceBeforeQuotes = spaceBeforeQuotes;
        unquoted = new UnquotedLines(lines, separator);
    }

    private Iterator<Row> parseRest() throws IOException {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(spaceBeforeQuotes)
                .maxBufferSize(2 * Limits.LINE_CHARACTERS)
                .build(this, unquoted.rest())
                .iterator();
    }

    static Table table(String name, Text text, String beginning) {
        boolean hasJson = JsonTitles.areIn(beginning);
        String head = hasJson ? JsonTitles.without(beginning) : beginning;
        char separator = separatorOf(head);
        boolean padded = head.contains(separator + " \"") || head.contains("\" " + separator);
        Table.Syntax syntax = separator == ';' ? Table.Syntax.SEMICOLONS : Table.Syntax.CSV;
        return new Table(
                name, syntax, new DelimitedText(text, hasJson ? new JsonTitles(text) : text, separator, padded));
    }

    @Override
    public @Nullable Row next() throws IOException {
        if (records == null) {
            Row simple = unquoted.next();
            if (simple != null || !unquoted.hasRest()) {
                return simple;
            }
            records = parseRest();
        }
        try {
            return records.hasNext() ? records.next() : null;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof Problem problem) {
                throw problem;
            }
            if ((e.getMessage() + e.getCause()).contains("buffer size")) {
                throw Row.tooLong(row.line());
            }
            throw Problem.badRequest("Line " + row.line() + " has a quote that is not closed, or text after a closing"
                    + " quote. If the file is truncated, export it again; else correct the quotes.");
        }
    }

    @Override
    public boolean endedMidLine() {
        return text.endedMidLine();
    }

    @Override
    protected void beginRecord(long line) {
        row.begin(unquoted.lines() + line);
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        row.add(buffer, offset, length);
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        row.add(buffer, offset, length);
    }

    @Override
    protected void setEmpty() {}

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.size();
    }

    @Override
    protected Row buildRecord() {
        return row;
    }

    /** The separator is the one that both a line of words and the lines of numbers have most of. */
    private static char separatorOf(String head) {
        List<String> wordy = new ArrayList<>();
        Deque<String> numeric = new ArrayDeque<>();
        head.lines().forEach(line -> {
            int letters = 0;
            int digits = 0;
            for (int at = 0; at < line.length(); at++) {
                letters += Character.isLetter(line.charAt(at)) ? 1 : 0;
                digits += Character.isDigit(line.charAt(at)) ? 1 : 0;
            }
            if (letters > digits) {
                wordy.add(line);
            }
            if (digits > 0) {
                numeric.addFirst(line);
            }
        });
        char best = ' ';
        int most = 0;
        for (char candidate : SEPARATORS) {
            int inHeader = wordy.stream()
                    .mapToInt(line -> count(line, candidate))
                    .max()
                    .orElse(Integer.MAX_VALUE);
            int[] inData = numeric.stream()
                    .limit(DATA_LINES_COMPARED)
                    .mapToInt(line -> count(line, candidate))
                    .sorted()
                    .toArray();
            int score = inData.length == 0 ? inHeader : Math.min(inHeader, inData[inData.length * 3 / 4]);
            if (score > most) {
                best = candidate;
                most = score;
            }
        }
        boolean spaced = wordy.stream().anyMatch(line -> line.strip().contains(" "));
        return most > 0 || (spaced && wordy.stream().noneMatch(line -> line.contains(","))) ? best : ',';
    }

    private static int count(String line, char separator) {
        int count = 0;
        boolean quoted = false;
        for (int at = 0; at < line.length(); at++) {
            quoted ^= line.charAt(at) == '"';
            count += !quoted && line.charAt(at) == separator ? 1 : 0;
        }
        return count;
    }
}
