package dev.packsight.ingest.sessions;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.ingest.files.Limits;
import dev.packsight.ingest.files.NoTableException;
import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Headers;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.layouts.Unit;
import dev.packsight.ingest.receipt.ColumnReading;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Problem;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A table with a row for each charging session. */
@API(status = INTERNAL)
public final class SessionTable {
    static final int MAX_SESSIONS = 200_000;

    private static final Pattern TOTAL = Pattern.compile("(?i)(totals?|sum|summe|gesamt):?");
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\s*([^\\d\\s.,][^\\d]{0,15})");
    private static final Pattern DC = Pattern.compile("(?i)\\bdc|ccs|chademo|combo|supercharg|fast|rapid|hpc|level ?3");
    private static final Pattern AC = Pattern.compile("(?i)\\bac|typ.? ?[12]|j1772|schuko|mennekes|level ?[12]");
    private static final int LONGEST_NAME = 200;

    private final Table table;
    private final SessionHeading heading;
    private final UploadOptions options;
    private final Notes notes;
    private final Numbers numbers;

    private SessionTable(Table table, SessionHeading heading, UploadOptions options, Notes notes) {
        this.table = table;
        this.heading = heading;
        this.options = options;
        this.notes = notes;
        numbers = new Numbers(table, options.decimalMark());
    }

    /** How many fields of a session the table has, or 0 if they do not make one. Takes no rows. */
    public static int rank(Table table, UploadOptions options) throws IOException {
        SessionHeading heading = SessionHeading.find(table, options);
        return heading != null && heading.serves() ? heading.cells().size() : 0;
    }

    /** Whether it has what only a table of sessions has: an energy, and the SoC or the time at both ends. */
    public static boolean isOne(Table table) throws IOException {
        SessionHeading heading = SessionHeading.find(table, UploadOptions.of(Map.of()));
        return heading != null
                && heading.serves()
                && heading.has(SessionField.SOC_START)
                && heading.has(SessionField.SOC_END)
                && (heading.has(SessionField.END)
                        || heading.has(SessionField.END_DATE)
                        || heading.has(SessionField.DURATION));
    }

    /** The sessions by battery. They are all the given one's, or with none given, those of the one that each names. */
    public static Map<String, List<SessionRow>> read(
            Table table, @Nullable String battery, UploadOptions options, Notes notes) throws IOException {
        SessionHeading heading = SessionHeading.find(table, options);
        if (heading == null || !heading.serves()) {
            throw new NoTableException(heading == null ? "The upload has no rows of data." : heading.shortcoming());
        }
        notes.format("sessions");
        notes.sawHeaders(heading.texts());
        options.units().keySet().forEach(key -> SessionField.named(key, "unit."));
        options.columns().forEach((key, header) -> {
            if (heading.texts().stream().noneMatch(text -> Headers.key(text).equals(Headers.key(header)))) {
                throw Problem.badRequest("column.%s names %s, which is no header. %s"
                        .formatted(key, Notes.quote(header), notes.headersSeen().strip()));
            }
        });
        if (battery == null && !heading.has(SessionField.BATTERY)) {
            throw Problem.badRequest(
                    "No column names the battery. " + notes.headersSeen()
                            + "Add one called battery, name one with column.battery=<header>, or send the file to /v1/batteries/{id}/sessions.");
        }
        return new SessionTable(table, heading, options, notes).sessions(battery);
    }

    /** The user's unit, else the header's. */
    static @Nullable Unit unit(SessionHeading heading, SessionField field, UploadOptions options) {
        String stated = options.units().get(field.key());
        Unit unit = stated == null
                ? heading.header(field).unit(field.quantity())
                : field.quantity().unitIn(stated);
        if (stated != null && unit == null) {
            throw Problem.badRequest(
                    "unit.%s is %s, which is no unit of it.".formatted(field.key(), Notes.quote(stated)));
        }
        return unit;
    }

    private Map<String, List<SessionRow>> sessions(@Nullable String battery) throws IOException {
        List<Row> rows = rows();
        SessionTimes times = new SessionTimes(table, heading, numbers, options, notes);
        double[] starts = times.starts(rows);
        double[] ends = times.ends(rows, starts);
        Map<SessionField, Unit> units = describeColumns();
        if (battery != null) {
            checkOneBattery(rows, battery);
        }
        Map<String, List<SessionRow>> sessions = new HashMap<>();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            String place = table.place(row.line());
            String id = battery != null ? battery : text(row, SessionField.BATTERY);
            if (id == null) {
                notes.reject(() -> place + " names no battery.");
            } else if (!Double.isFinite(starts[index] + ends[index])) {
                String which = Double.isFinite(starts[index]) ? "end. Send a session once it is over." : "start.";
                notes.reject(() -> place + " has no readable " + which);
            } else {
                sessions.computeIfAbsent(id, absent -> new ArrayList<>())
                        .add(new SessionRow(
                                place,
                                instant(starts[index]),
                                instant(ends[index]),
                                figures(row, units),
                                text(row, SessionField.CHARGER),
                                isDc(row)));
            }
        }
        return sessions;
    }

    /** The rows of data, without the cells that are not read. */
    private List<Row> rows() throws IOException {
        for (int skipped = 0; skipped < heading.rows(); skipped++) {
            table.next();
        }
        int columns = heading.headers().size();
        int needed = Collections.max(heading.cells().values()) + 1;
        List<Row> rows = new ArrayList<>();
        for (Row next = table.next(); next != null; next = table.next()) {
            Row row = next;
            String place = table.place(row.line());
            int size = row.size();
            if (table.syntax() != Table.Syntax.JSON
                    && (TOTAL.matcher(row.text(0)).matches()
                            || row.text(0).equals(heading.texts().get(0)))
                    && !row.isEmpty(0)) {
                notes.correct(
                        "total-row",
                        null,
                        1,
                        "Rows of totals and repeated headers were passed over. " + place + " is the first.");
            } else if (table.syntax().isText() && (row.filledSize() > columns || size < needed)) {
                notes.reject(() -> "%s has %d cells for %d headers.".formatted(place, size, columns));
            } else {
                rows.add(kept(row, needed));
                if (size < columns && table.syntax().isText() && table.endedMidLine()) {
                    rows.remove(rows.size() - 1);
                    notes.reject(
                            () -> place + " is the last, lacks cells and has no line end, so it may be truncated.");
                }
            }
            if (rows.size() > MAX_SESSIONS) {
                throw Limits.exceeded("The table", MAX_SESSIONS, "sessions", "Send it in parts.");
            }
        }
        if (rows.isEmpty()) {
            throw new NoTableException(
                    "The table has no rows of data. " + notes.headersSeen().strip());
        }
        return rows;
    }

    private Row kept(Row row, int cells) {
        String[] texts = new String[cells];
        Arrays.fill(texts, "");
        heading.cells().forEach((field, cell) -> {
            String text = row.text(cell);
            texts[cell] = text.substring(0, Math.min(text.length(), LONGEST_NAME));
            if (field.isNumber() && row.looksNumeric(cell)) {
                numbers.learn(text);
            }
        });
        return Row.of(row.line(), List.of(texts));
    }

    private Map<SessionField, Unit> describeColumns() {
        Map<SessionField, Unit> units = new EnumMap<>(SessionField.class);
        heading.cells().keySet().stream()
                .filter(SessionField::isNumber)
                .forEach(field -> units.put(
                        field,
                        Objects.requireNonNullElse(
                                unit(heading, field, options), field.quantity().unit())));
        Map<Integer, SessionField> fields = new HashMap<>();
        heading.cells().forEach((field, cell) -> fields.put(cell, field));
        for (int cell = 0; cell < heading.headers().size(); cell++) {
            SessionField field = fields.get(cell);
            Unit unit = field == null ? null : units.get(field);
            String header = heading.texts().get(cell);
            if (field == null) {
                notes.column(new ColumnReading(header, null, null, "it is not a field of sessions"));
            } else if (field.quantity() != Quantity.TIME || field == SessionField.DURATION) {
                notes.column(new ColumnReading(header, field.key(), unit == null ? null : unit.label(), null));
            }
        }
        return units;
    }

    private void checkOneBattery(List<Row> rows, String battery) {
        if (!heading.has(SessionField.BATTERY)
                || heading.header(SessionField.BATTERY).isCard()) {
            return;
        }
        List<String> ids = rows.stream()
                .map(row -> text(row, SessionField.BATTERY))
                .filter(Objects::nonNull)
                .distinct()
                .limit(3)
                .toList();
        String header = Notes.quote(heading.header(SessionField.BATTERY).text());
        if (ids.size() > 1) {
            throw Problem.badRequest(
                    "%s names several batteries: %s. Send the file to /v1/sessions, or rename the column if it is no id."
                            .formatted(header, Notes.quoteAll(ids)));
        }
        if (!ids.isEmpty() && !ids.get(0).equals(battery)) {
            notes.warn(
                    "other-battery-id",
                    "%s says %s. The sessions went to %s, which the route names."
                            .formatted(header, Notes.quote(ids.get(0)), Notes.quote(battery)));
        }
    }

    private Map<String, Double> figures(Row row, Map<SessionField, Unit> units) {
        Map<String, Double> figures = new HashMap<>();
        units.forEach((field, unit) -> {
            String text = row.text(heading.cell(field));
            Matcher parts = WITH_UNIT.matcher(text);
            Unit typed = parts.matches() ? field.quantity().unitIn(parts.group(2)) : null;
            double value = numbers.read(typed == null ? text : parts.group(1), row.line());
            String header = heading.header(field).text();
            if (value == Numbers.UNREADABLE) {
                notes.correct(
                        "not-a-number",
                        header,
                        1,
                        "%s has %s, which is not a number. Such values became missing."
                                .formatted(table.place(row.line()), Notes.quote(text)));
            } else if (!Double.isNaN(value)) {
                Unit used = typed == null ? unit : typed;
                figures.put(field.key(), used.convert(value));
                notes.correct(
                        "unit",
                        header,
                        used.converts() ? 1 : 0,
                        "Converted from " + used.label() + " to "
                                + field.quantity().unit().label() + ".");
            }
        });
        return figures;
    }

    private @Nullable Boolean isDc(Row row) {
        String text = text(row, SessionField.DC);
        if (text == null) {
            return null;
        }
        if (text.matches("(?i)true|yes|t|false|no|f")) {
            return text.matches("(?i)true|yes|t");
        }
        boolean dc = DC.matcher(text).find();
        return dc == AC.matcher(text).find() ? null : dc;
    }

    private @Nullable String text(Row row, SessionField field) {
        return !heading.has(field) || row.isEmpty(heading.cell(field))
                ? null
                : Headers.clean(row.text(heading.cell(field)));
    }

    /** To the second: a spreadsheet's day numbers keep no more. */
    private static Instant instant(double micros) {
        return Instant.ofEpochSecond(Math.round(micros / 1e6));
    }
}
