package dev.packsight.ingest.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The rows of one file or sheet, but for the empty ones, with a look ahead. */
public final class Table {
    private static final int CHARACTERS_AHEAD = 2 << 20;

    /** How the rows were written. */
    public enum Syntax {
        CSV("Line"),
        /** Separated by semicolons, which is the habit where the decimal mark is a comma. */
        SEMICOLONS("Line"),
        JSON("Item"),
        XLSX("Row"),
        MAT("Sample");

        private final String rowWord;

        Syntax(String rowWord) {
            this.rowWord = rowWord;
        }

        public boolean isText() {
            return this == CSV || this == SEMICOLONS;
        }
    }

    private final String name;
    private final Syntax syntax;
    private final Rows rows;
    private final List<Row> ahead = new ArrayList<>();
    private final @Nullable String source;
    private int taken;
    private long charactersAhead;

    Table(String name, Syntax syntax, Rows rows) {
        this(name, syntax, rows, null);
    }

    private Table(String name, Syntax syntax, Rows rows, @Nullable String source) {
        this.source = source;
        this.name = name;
        this.syntax = syntax;
        this.rows = rows;
    }

    /** The file or sheet within the upload, or empty where the upload is the table. */
    String name() {
        return name;
    }

    public Syntax syntax() {
        return syntax;
    }

    /** This table's signals, each in a column of its own. */
    Table ofSignals(String signalSource, Rows widened) {
        return new Table(name, syntax, widened, signalSource);
    }

    /** Whether it was made from values that each came with the name of their signal. */
    @API(status = INTERNAL)
    public boolean isLongForm() {
        return source != null;
    }

    /** Whether it is made of messages or signals, so that any column may be absent. */
    @API(status = INTERNAL)
    public boolean isSparse() {
        return syntax == Syntax.JSON || isLongForm();
    }

    /** The source that the shape of its signals shows, or empty. */
    @API(status = INTERNAL)
    public String source() {
        return Objects.requireNonNullElse(source, "");
    }

    /** A row's place, to start a sentence with. */
    public String place(long line) {
        return syntax.rowWord + " " + line + (name.isEmpty() ? "" : " of " + name);
    }

    /** A row to come, from 0, or null if there is none within reach. */
    public @Nullable Row peek(int distance) throws IOException {
        while (ahead.size() <= taken + distance && charactersAhead < CHARACTERS_AHEAD) {
            Row row = read();
            if (row == null) {
                break;
            }
            ahead.add(row.copy());
            charactersAhead += row.length() + row.size();
        }
        return taken + distance < ahead.size() ? ahead.get(taken + distance) : null;
    }

    /** The next row, which is valid until the next call of this or of {@link #peek}. */
    public @Nullable Row next() throws IOException {
        if (taken == ahead.size()) {
            return read();
        }
        Row row = ahead.get(taken++);
        charactersAhead -= row.length() + row.size();
        if (taken == ahead.size()) {
            ahead.clear();
            taken = 0;
        }
        return row;
    }

    /** Whether all rows are taken, and the last had no line end. */
    public boolean endedMidLine() throws IOException {
        return peek(0) == null && rows.endedMidLine();
    }

    boolean lacksLastLineEnd() {
        return rows.endedMidLine();
    }

    private @Nullable Row read() throws IOException {
        Row row = rows.next();
        while (row != null && row.length() == 0) {
            row = rows.next();
        }
        return row;
    }
}
