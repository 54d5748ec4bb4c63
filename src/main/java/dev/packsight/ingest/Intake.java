package dev.packsight.ingest;

import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.ingest.files.NoTableException;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.files.TableReader;
import dev.packsight.ingest.layouts.Column;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Heading;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.sessions.OcppLog;
import dev.packsight.ingest.sessions.SessionRow;
import dev.packsight.ingest.sessions.SessionTable;
import dev.packsight.ingest.summaries.CycleJson;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.Names;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.ingest.tables.Spool;
import dev.packsight.ingest.tables.TableScan;
import dev.packsight.platform.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/** Reads an upload's tables, before any battery is locked, into what is to be written for each. */
final class Intake implements TableReader {

    private static final int FEWEST_CYCLES = 5;

    /** What a table or a JSON list has for one battery. */
    sealed interface Part {}

    record Rows(ScannedTable table, List<Block> blocks) implements Part {}

    record Cycles(List<UploadedCycle> cycles) implements Part {}

    record Sessions(List<SessionRow> rows) implements Part {}

    private final Content content;
    private final @Nullable String battery;
    private final UploadOptions options;
    private final Spool spool;
    private final Notes notes;
    private final Names names = new Names();
    private final SortedMap<String, List<Part>> parts = new TreeMap<>();

    /** The battery is the one that the route names, if it names one. */
    Intake(Content content, @Nullable String battery, UploadOptions options, Spool spool, Notes notes) {
        this.content = content;
        this.battery = battery;
        this.options = options;
        this.spool = spool;
        this.notes = notes;
    }

    /** In the order of the batteries' ids, which is the order in which to lock them. */
    SortedMap<String, List<Part>> parts() {
        return parts;
    }

    @Override
    public int rank(Table table) throws IOException {
        if (content == Content.SESSIONS) {
            return SessionTable.rank(table, options);
        }
        Heading heading = Heading.find(table, content, options).orElse(null);
        if (heading == null) {
            return 0;
        }
        // A cycler's sheet of samples has all the columns of its sheet of cycles, and more.
        return heading.rank()
                + (content == Content.CYCLES && heading.hasRowPerCycle(table) ? Field.values().length : 0);
    }

    @Override
    public void read(Table table) throws IOException {
        if (table.syntax() == Table.Syntax.JSON && table.peek(0) == null) {
            // A device with nothing to report sends an empty list.
            notes.format("packsight");
            return;
        }
        if (content == Content.SAMPLES && !table.isLongForm() && SessionTable.isOne(table)) {
            notes.warn(
                    "read-as-sessions",
                    "The table has a row for each charging session, and was read as if sent to "
                            + route(Content.SESSIONS) + ".");
            addSessions(SessionTable.read(table, battery, options, notes));
            return;
        }
        if (content == Content.SESSIONS) {
            addSessions(SessionTable.read(table, battery, options, notes));
            return;
        }
        Heading heading = heading(table);
        Layout layout = heading.columns().layout();
        notes.format(layout.isGeneric() && !table.source().isEmpty() ? table.source() : layout.name());
        heading.columns().absent().forEach(message -> notes.warn("column-absent", message));
        notes.sawHeaders(heading.headers());
        if (content == Content.CHECKUPS && table.syntax() == Table.Syntax.JSON) {
            refuseUnknownFields(heading);
        }
        ScannedTable scanned = new TableScan(table, heading, names, options, notes).read(battery, spool);
        scanned.recordings().forEach((id, blocks) -> add(id, new Rows(scanned, blocks)));
    }

    @Override
    public boolean readNested(JsonParser json) {
        if (content == Content.SESSIONS) {
            Optional<Map<String, List<SessionRow>>> log = OcppLog.read(json, battery, options, notes);
            log.ifPresent(this::addSessions);
            return log.isPresent();
        }
        if (content == Content.CYCLES) {
            notes.format("packsight");
            new CycleJson(json, battery, options, notes).read().forEach((id, cycles) -> add(id, new Cycles(cycles)));
        }
        return content == Content.CYCLES;
    }

    @Override
    public boolean takesSignals() {
        return content == Content.SAMPLES;
    }

    private void addSessions(Map<String, List<SessionRow>> sessions) {
        sessions.forEach((id, rows) -> add(id, new Sessions(rows)));
    }

    private void add(String id, Part part) {
        parts.computeIfAbsent(id, absent -> new ArrayList<>()).add(part);
    }

    private Heading heading(Table table) throws IOException {
        Optional<Heading> found = Heading.find(table, content, options);
        if (content == Content.SAMPLES && (found.isEmpty() || !isPlainlySamples(found.get(), table))) {
            Heading cycles = Heading.find(table, Content.CYCLES, options).orElse(null);
            if (cycles != null && isRatherCycles(table, cycles, found.orElse(null))) {
                return asCycles(table, cycles);
            }
        }
        if (found.isPresent()) {
            return found.get();
        }
        Heading likeliest = Heading.likeliest(table, content, options)
                .orElseThrow(() -> new NoTableException("The upload has no rows of data."));
        for (Content other : List.of(Content.CHECKUPS, Content.SAMPLES)) {
            if (other != content && Heading.find(table, other, options).isPresent()) {
                throw new NoTableException(likeliest.shortcoming() + " It looks like a table of " + other.route()
                        + ", which goes to " + route(other) + ".");
            }
        }
        if (content == Content.SAMPLES && likeliest.isBareTimeSeries(table)) {
            return likeliest;
        }
        throw new NoTableException(likeliest.shortcoming());
    }

    private Heading asCycles(Table table, Heading heading) {
        if (table.syntax() == Table.Syntax.JSON) {
            throw Problem.badRequest("These are cycles, not samples. Send them to " + route(Content.CYCLES) + ".");
        }
        notes.warn(
                "read-as-cycles",
                "The table has a row for each cycle, and was read as if sent to " + route(Content.CYCLES) + ".");
        return heading;
    }

    /** A table of cycles may have a time, counters and even a step, but never two rows of one cycle, nor our own names. */
    private static boolean isPlainlySamples(Heading heading, Table table) throws IOException {
        return !heading.columns().has(Field.CYCLE)
                || (heading.columns().has(Field.STEP) && !heading.hasRowPerCycle(table))
                || heading.columns().layout().name().equals("packsight");
    }

    private static boolean isRatherCycles(Table table, Heading cycles, @Nullable Heading samples) throws IOException {
        if (samples == null) {
            return hasCharge(cycles);
        }
        // With a voltage or a current it takes more rows to tell: a short log may have one in each of its cycles.
        boolean hasReadings =
                Stream.of(Field.VOLTAGE, Field.CURRENT, Field.SOC, Field.SPEED).anyMatch(samples.columns()::has);
        return !cycles.columns().layout().isGeneric()
                || (hasCharge(cycles)
                        && cycles.hasRowPerCycle(table)
                        && (!hasReadings || table.peek(cycles.rows() + FEWEST_CYCLES - 1) != null));
    }

    private static boolean hasCharge(Heading heading) {
        return Stream.of(Field.CAPACITY, Field.CYCLE_DISCHARGE, Field.CYCLE_CHARGE)
                .anyMatch(heading.columns()::has);
    }

    private String route(Content other) {
        return (battery == null ? "/v1/" : "/v1/batteries/" + battery + "/") + other.route();
    }

    private static void refuseUnknownFields(Heading heading) {
        for (Column column : heading.columns().all()) {
            if (column.field() == null) {
                throw Problem.badRequest(
                        "Unknown field " + Notes.quote(column.header()) + ". Remove it, or use one of: "
                                + String.join(", ", heading.columns().knownFields()) + ".");
            }
        }
    }
}
