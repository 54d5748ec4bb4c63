package dev.packsight.ingest.tables;

import dev.packsight.ingest.files.NoTableException;
import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Column;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Heading;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.receipt.ColumnReading;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.times.Clocks;
import dev.packsight.ingest.times.TimeColumn;
import dev.packsight.ingest.times.Timeline;
import dev.packsight.platform.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a table once, from text to numbers. */
public final class TableScan {
    private static final int ROWS_SAMPLED = 50;
    private static final int NO_ID = -1;

    private record Slot(int index, ToDoubleFunction<Row> reader) {}

    private final Table table;
    private final Heading heading;
    private final UploadOptions options;
    private final Notes notes;
    private final Names names;
    private final Numbers numbers;
    private final List<TimeColumn> times = new ArrayList<>();
    private final List<TimeColumn> rivalClocks = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();
    private final Map<Field, Integer> fieldSlots = new EnumMap<>(Field.class);
    private final Map<Column, Integer> keptSlots = new HashMap<>();
    private final Map<Column, CellReader> fieldReaders = new LinkedHashMap<>();
    private final Map<Column, CellReader> keptReaders = new LinkedHashMap<>();
    private int width = ScannedTable.LINE + 1;

    public TableScan(Table table, Heading heading, Names names, UploadOptions options, Notes notes) {
        this.table = table;
        this.heading = heading;
        this.names = names;
        this.options = options;
        this.notes = notes;
        numbers = new Numbers(table, options.decimalMark());
        heading.columns().all().stream()
                .filter(column -> column.dropped() == null)
                .forEach(this::plan);
        // The user's timeFormat is that of the column with the best header.
        for (Column column : options.timeFormat() == null ? heading.columns().rivalClocks() : List.<Column>of()) {
            rivalClocks.add(planTime(column));
        }
    }

    /** All rows are the given battery's, or with none given, those of the battery that each names. */
    public ScannedTable read(@Nullable String battery, Spool spool) throws IOException {
        Column idColumn = heading.columns().find(Field.BATTERY).orElse(null);
        if (battery == null && idColumn == null) {
            throw Problem.badRequest("No column names the battery. " + notes.headersSeen()
                    + "Add one called battery, name one with column.battery=<header>, or send the file to"
                    + " /v1/batteries/{id}/" + heading.columns().content().route() + ".");
        }
        RowShapes rows = new RowShapes(table, heading, notes);
        if (table.peek(0) == null) {
            throw new NoTableException(
                    "The table has no rows of data. " + notes.headersSeen().strip());
        }
        learnDecimalMark();
        ToDoubleFunction<Row> ids = idColumn == null ? row -> Double.NaN : names.reader(idColumn.cell(), table);
        RowBuffer buffer = new RowBuffer(width, spool);
        double onlyId = Double.NaN;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            double id = ids.applyAsDouble(row);
            long line = row.line();
            if (battery != null && !Double.isNaN(id) && id != onlyId) {
                checkOneBattery(battery, onlyId, id, line);
                onlyId = id;
            }
            if (battery == null && Double.isNaN(id)) {
                notes.reject(() -> table.place(line) + " names no battery.");
            } else {
                fill(row, buffer.add(battery == null ? (int) id : NO_ID), buffer.cells());
            }
        }
        Map<String, List<Block>> recordings = new HashMap<>();
        buffer.finish().forEach((id, blocks) -> recordings.put(battery == null ? names.text(id) : battery, blocks));
        return finish(recordings);
    }

    private void plan(Column column) {
        Field field = column.field();
        Layout layout = heading.columns().layout();
        if (field != null && field.isTime()) {
            planTime(column);
        } else if (field == Field.TRIP || field == Field.DRIVER) {
            fieldSlots.put(field, addSlot(names.reader(column.cell(), table)));
        } else if (field != null && field != Field.BATTERY) {
            CellReader reader = new CellReader(column, false, table, numbers, layout);
            fieldReaders.put(column, reader);
            fieldSlots.put(field, addSlot(reader::read));
        }
        if (heading.columns().content() == Content.SAMPLES
                && (field == null || field.keepsItsColumn() || isListed(column))) {
            CellReader reader = new CellReader(column, true, table, numbers, layout);
            keptReaders.put(column, reader);
            keptSlots.put(column, addSlot(reader::read));
        }
    }

    private TimeColumn planTime(Column column) {
        TimeColumn time = new TimeColumn(column, width, table, numbers, options);
        times.add(time);
        width += TimeColumn.SLOTS;
        return time;
    }

    /** Chooses among the clocks, and says of a named one that it was not used. */
    private List<TimeColumn> chooseTimes(Map<String, List<Block>> recordings) {
        List<TimeColumn> named =
                times.stream().filter(time -> !rivalClocks.contains(time)).toList();
        if (rivalClocks.isEmpty()) {
            return named;
        }
        List<IntFunction<double[]>> blocks = recordings.values().stream()
                .flatMap(List::stream)
                .<IntFunction<double[]>>map(block -> block::column)
                .toList();
        List<TimeColumn> chosen =
                new Clocks(blocks, heading.columns().layout(), options, notes).choose(named, rivalClocks);
        named.stream()
                .filter(time -> !chosen.contains(time))
                .forEach(time -> notes.column(
                        new ColumnReading(time.column().header(), null, null, "another column gives the time")));
        return chosen;
    }

    private boolean isListed(Column column) {
        return heading.columns().lists().stream()
                .anyMatch(list -> list.headers().containsValue(column.header()));
    }

    private int addSlot(ToDoubleFunction<Row> reader) {
        slots.add(new Slot(width, reader));
        return width++;
    }

    private void learnDecimalMark() throws IOException {
        for (int ahead = 0; ahead < ROWS_SAMPLED && table.syntax() != Table.Syntax.JSON; ahead++) {
            Row row = table.peek(ahead);
            for (Column column : heading.columns().all()) {
                Field field = column.field();
                if (row != null
                        && field != null
                        && field.quantity() != Quantity.TEXT
                        && row.looksNumeric(column.cell())) {
                    numbers.learn(row.text(column.cell()));
                }
            }
        }
    }

    private void fill(Row row, int offset, double[] cells) {
        cells[offset + ScannedTable.LINE] = (double) row.line();
        for (int index = 0; index < times.size(); index++) {
            times.get(index).read(row, cells, offset);
        }
        for (int index = 0; index < slots.size(); index++) {
            Slot slot = slots.get(index);
            cells[offset + slot.index()] = slot.reader().applyAsDouble(row);
        }
    }

    private void checkOneBattery(String battery, double firstId, double id, long line) {
        String header = Notes.quote(heading.columns().header(Field.BATTERY));
        if (!Double.isNaN(firstId)) {
            throw Problem.badRequest(table.place(line) + " has " + Notes.quote(names.text(id)) + " under " + header
                    + ", after rows with " + Notes.quote(names.text(firstId))
                    + ". Send a file of several batteries to /v1/"
                    + heading.columns().content().route() + ", or rename the column if it is no id.");
        }
        if (!names.text(id).equals(battery)) {
            notes.warn(
                    "other-battery-id",
                    header + " says " + Notes.quote(names.text(id)) + ". The rows went to " + Notes.quote(battery)
                            + ", which the route names.");
        }
    }

    private ScannedTable finish(Map<String, List<Block>> recordings) {
        Layout layout = heading.columns().layout();
        List<CellReader> readings = fieldReaders.entrySet().stream()
                .filter(entry -> Objects.requireNonNull(entry.getKey().field()).isReading())
                .map(Map.Entry::getValue)
                .toList();
        Optional<CellReader> unreadable =
                readings.stream().filter(CellReader::isUnreadable).findFirst();
        if (unreadable.isPresent() && readings.stream().noneMatch(CellReader::isNumeric)) {
            throw Problem.badRequest("No reading can be read. "
                    + unreadable.get().fault() + " " + notes.headersSeen().strip());
        }
        List<TimeColumn> chosen = chooseTimes(recordings);
        Set<Integer> timeCells =
                chosen.stream().map(time -> time.column().cell()).collect(Collectors.toSet());
        Timeline timeline = new Timeline(chosen, layout, options, notes);
        Map<String, Integer> kept = new LinkedHashMap<>();
        keptReaders.forEach((column, reader) -> {
            if (reader.isNumeric() && !timeCells.contains(column.cell())) {
                kept.put(column.header(), Objects.requireNonNull(keptSlots.get(column)));
            }
        });
        fieldReaders.values().forEach(reader -> reader.report(notes));
        keptReaders.forEach((column, reader) -> {
            if (column.field() == null) {
                reader.report(notes);
            }
        });
        notes.correct(
                "thousands",
                null,
                numbers.grouped(),
                "Marks between thousands were left out, since the file's" + " decimal mark is a "
                        + (numbers.hasDecimalComma() ? "comma" : "point") + ". Say otherwise with decimalMark.");
        heading.columns().all().stream()
                .filter(column -> !timeCells.contains(column.cell()))
                .forEach(column -> describe(column, kept.containsKey(column.header())));
        OptionalLong start = timeline.hasClock() ? OptionalLong.empty() : timeline.startMicros(table, heading.above());
        return new ScannedTable(table, heading.columns(), timeline, start, width, fieldSlots, kept, names, recordings);
    }

    private void describe(Column column, boolean kept) {
        Field field = column.field();
        String header = column.header();
        String unit = column.unit().label().isEmpty() ? null : column.unit().label();
        if (column.isPosition()) {
            notes.warn(
                    "positions-dropped", "Positions are not stored: columns of latitude and longitude were left out.");
        }
        if (field == null) {
            String why = keptReaders.containsKey(column)
                    ? "it has no numbers"
                    : "it is not a field of " + heading.columns().content().route();
            notes.column(new ColumnReading(
                    header,
                    kept ? header : null,
                    null,
                    kept ? "kept under its own name" : Objects.requireNonNullElse(column.dropped(), why)));
        } else if (field.feeds() != null) {
            String gives = field.feeds() == Field.CHARGE_COUNTER
                    ? "chargeCounterAh and dischargeCounterAh"
                    : field.feeds().key();
            notes.column(new ColumnReading(header, kept ? header : null, unit, "gives " + gives));
        } else if (field == Field.DIRECTION) {
            notes.column(new ColumnReading(
                    header,
                    kept ? header : null,
                    null,
                    kept
                            ? "kept under its own name"
                            : "its words for charge and discharge give an unsigned current its sign"));
        } else if (!field.isTime()) {
            notes.column(new ColumnReading(header, field == Field.MIN_TEMPERATURE ? header : field.key(), unit, null));
        }
    }
}
