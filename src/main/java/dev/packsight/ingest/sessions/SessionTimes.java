package dev.packsight.ingest.sessions;

import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Column;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.layouts.Unit;
import dev.packsight.ingest.receipt.ColumnReading;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.times.TimeColumn;
import dev.packsight.ingest.times.Timeline;
import dev.packsight.platform.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The starts and ends in a table of sessions. Each is a date and time, or a time of day beside a date. */
final class SessionTimes {
    private static final Layout LAYOUT = new Layout(
            "sessions",
            Content.SESSIONS,
            List.of(),
            Map.of(),
            List.of(),
            List.of(),
            null,
            Map.of(),
            false,
            null,
            false,
            null,
            false);
    private static final Pattern CLOCK_DURATION = Pattern.compile("(\\d{1,4}):(\\d\\d)(?::(\\d\\d))?(?:\\.\\d+)?");
    private static final Pattern SPELLED_DURATION = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?)\\s*([dhms])[a-z]*\\s*");
    private static final double DAY_MICROS = 86_400e6;

    private final Table table;
    private final SessionHeading heading;
    private final Numbers numbers;
    private final UploadOptions options;
    private final Notes notes;

    SessionTimes(Table table, SessionHeading heading, Numbers numbers, UploadOptions options, Notes notes) {
        this.table = table;
        this.heading = heading;
        this.numbers = numbers;
        this.options = options;
        this.notes = notes;
    }

    /** In microseconds; not finite where a row has none that can be read. */
    double[] starts(List<Row> rows) {
        return read(rows, SessionField.START_DATE, SessionField.START, "start");
    }

    /** The same. A table that has no end gives each session its start. */
    double[] ends(List<Row> rows, double[] starts) {
        if (heading.has(SessionField.END) || heading.has(SessionField.END_DATE)) {
            boolean sharesDate = !heading.has(SessionField.END_DATE);
            double[] ends =
                    read(rows, sharesDate ? SessionField.START_DATE : SessionField.END_DATE, SessionField.END, "end");
            boolean isTimeOfDay = sharesDate && heading.has(SessionField.START_DATE);
            Arrays.setAll(ends, row -> isTimeOfDay && ends[row] < starts[row] ? ends[row] + DAY_MICROS : ends[row]);
            return ends;
        }
        return IntStream.range(0, rows.size())
                .mapToDouble(
                        row -> starts[row] + (heading.has(SessionField.DURATION) ? 1e6 * durationS(rows.get(row)) : 0))
                .toArray();
    }

    private double[] read(List<Row> rows, SessionField date, SessionField time, String name) {
        List<TimeColumn> columns = new ArrayList<>();
        for (SessionField field : List.of(date, time)) {
            // A date beside a whole date and time adds nothing.
            if (heading.has(field) && (field == time || !heading.has(time) || hasTimesOfDay(rows, time))) {
                Column column = new Column(
                        heading.cell(field),
                        heading.header(field).text(),
                        field == date ? Field.DATE : Field.TIME,
                        null,
                        null);
                columns.add(new TimeColumn(column, TimeColumn.SLOTS * columns.size(), table, numbers, options));
            }
        }
        int width = TimeColumn.SLOTS * columns.size();
        double[] cells = new double[width * rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            for (TimeColumn column : columns) {
                column.read(rows.get(row), cells, width * row);
            }
        }
        if (rows.stream()
                .allMatch(row -> columns.stream()
                        .allMatch(column -> row.isEmpty(column.column().cell())))) {
            return rows.stream().mapToDouble(row -> Double.NaN).toArray();
        }
        Timeline timeline = new Timeline(columns, LAYOUT, options, notes);
        notes.reread(columns.stream()
                .map(column -> new ColumnReading(column.column().header(), name, null, null))
                .toList());
        if (!timeline.hasClock()) {
            throw Problem.badRequest(
                    "%s holds no dates. Give dates, say how they are written with timeFormat, or name another column with column.%s."
                            .formatted(Notes.quote(timeline.header()), name));
        }
        Timeline.Reader reader = timeline.reader();
        double[] micros = reader.read(slot -> IntStream.range(0, rows.size())
                .mapToDouble(row -> cells[width * row + slot])
                .toArray());
        reader.report();
        return micros;
    }

    /** Such as 18:30, or a spreadsheet's fraction of a day. */
    private boolean hasTimesOfDay(List<Row> rows, SessionField time) {
        return rows.stream()
                .map(row -> row.text(heading.cell(time)))
                .noneMatch(text -> text.matches(".*(\\d[-/.]\\d+[-/.]\\d.*|\\d{4}.*\\d:\\d.*)|\\d{5,}([.,]\\d*)?")
                        && !text.startsWith("1899-"));
    }

    /** As 1:30:00, 1:30, 1h30m0s, or a number in the header's unit; else NaN. */
    private double durationS(Row row) {
        String text = row.text(heading.cell(SessionField.DURATION)).toLowerCase(Locale.ROOT);
        Matcher clock = CLOCK_DURATION.matcher(text);
        if (clock.matches()) {
            return 3600.0 * Integer.parseInt(clock.group(1))
                    + 60 * Integer.parseInt(clock.group(2))
                    + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
        }
        if (!text.isEmpty() && SPELLED_DURATION.matcher(text).replaceAll("").isEmpty()) {
            double[] unitsS = {86_400, 3600, 60, 1};
            return SPELLED_DURATION
                    .matcher(text)
                    .results()
                    .mapToDouble(part -> Double.parseDouble(part.group(1)) * unitsS["dhms".indexOf(part.group(2))])
                    .sum();
        }
        Unit unit = SessionTable.unit(heading, SessionField.DURATION, options);
        if (unit == null && !text.isEmpty()) {
            throw Problem.badRequest("%s names no unit. Say which with unit.durationS, such as unit.durationS=min."
                    .formatted(Notes.quote(heading.header(SessionField.DURATION).text())));
        }
        return unit == null ? Double.NaN : unit.convert(numbers.read(text, row.line()));
    }
}
