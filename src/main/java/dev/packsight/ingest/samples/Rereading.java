package dev.packsight.ingest.samples;

import dev.packsight.history.samples.Channel;
import dev.packsight.ingest.layouts.Column;
import dev.packsight.ingest.layouts.Columns;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Unit;
import dev.packsight.ingest.receipt.ColumnReading;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A recording whose columns may be given other fields and units than their headers suggested. Each change goes into the receipt. */
final class Rereading {
    private static final int VALUES_SAMPLED = 1024;
    private static final int BLOCKS_SAMPLED = 16;

    /** A block with further columns, each worked out from one that it has. */
    private record Derived(Block block, Map<Integer, Derivation> derivations) implements Block {
        @Override
        public int rows() {
            return block.rows();
        }

        @Override
        public double[] column(int slot) {
            Derivation derivation = derivations.get(slot);
            if (derivation == null) {
                return block.column(slot);
            }
            double[] values = derivation.source() == slot ? block.column(slot) : column(derivation.source());
            Arrays.setAll(
                    values,
                    row -> Double.isNaN(values[row])
                            ? Double.NaN
                            : derivation.change().applyAsDouble(values[row]));
            return values;
        }
    }

    private record Derivation(int source, DoubleUnaryOperator change) {}

    private final Recording original;
    private final Notes notes;
    private final Map<Integer, Derivation> derivations = new HashMap<>();
    private final Map<Field, Integer> slots = new EnumMap<>(Field.class);
    private final Map<String, Integer> kept;
    private final Map<String, String> knownUnits;
    private Columns columns;
    private @Nullable Recording present;

    /** The {@code knownUnits} are those that the battery's earlier uploads showed, by header. */
    Rereading(Recording recording, Map<String, String> knownUnits, Notes notes) {
        original = recording;
        present = recording;
        this.notes = notes;
        this.knownUnits = new TreeMap<>(knownUnits);
        slots.putAll(recording.table().slots());
        kept = new LinkedHashMap<>(recording.table().kept());
        columns = recording.table().columns();
    }

    Recording recording() {
        if (present == null) {
            ScannedTable table = original.table();
            Map<Integer, Derivation> fixed = Map.copyOf(derivations);
            present = new Recording(
                    new ScannedTable(
                            table.source(),
                            columns,
                            table.timeline(),
                            table.startMicros(),
                            table.width(),
                            new EnumMap<>(slots),
                            new LinkedHashMap<>(kept),
                            table.names(),
                            table.recordings()),
                    original.blocks().stream()
                            .<Block>map(block -> new Derived(block, fixed))
                            .toList(),
                    original.firstTick());
        }
        return present;
    }

    Columns columns() {
        return columns;
    }

    boolean has(Field field) {
        return slots.containsKey(field);
    }

    /** The units by header, with those that this recording has shown. */
    Map<String, String> knownUnits() {
        return knownUnits;
    }

    /** An even sample of the field's values, sorted. */
    double[] sample(Field field) {
        return sample(slots.get(field), value -> value);
    }

    /** The same of a column that is kept under its own name, as it would be in this unit. */
    double[] sample(String header, Unit unit) {
        return sample(kept.get(header), unit::convert);
    }

    boolean keeps(String header) {
        return kept.containsKey(header);
    }

    /** Reads the field from a column that was kept under its own name. */
    void take(Column column) {
        Field field = Objects.requireNonNull(column.field());
        slots.put(field, derive(Objects.requireNonNull(kept.get(column.header())), column.unit()::convert));
        if (!field.keepsItsColumn()) {
            kept.remove(column.header());
        }
        columns = columns.with(field, column);
        notes.reread(List.of(reading(column)));
        notes.correct(
                "unit",
                column.header(),
                column.unit().converts() ? count(field) : 0,
                "Converted from " + column.unit().label() + " to "
                        + field.quantity().unit().label() + ".");
    }

    /** Keeps the field's column under its own name, and leaves the field without one. */
    void release(Field field, String why) {
        Column column = columns.find(field).orElseThrow();
        int slot = Objects.requireNonNull(slots.remove(field));
        // Under a channel's name it would be that channel after all.
        boolean isKept = Channel.byKey(column.header()).isEmpty();
        if (isKept && !kept.containsKey(column.header())) {
            kept.put(
                    column.header(),
                    derive(slot, value -> field.quantity().unit().insteadOf(column.unit(), value)));
        }
        columns = columns.with(field, null);
        present = null;
        notes.reread(List.of(new ColumnReading(
                column.header(),
                isKept ? column.header() : null,
                null,
                (isKept ? "kept under its own name: " : "") + why)));
    }

    /** Reads the field's column in a unit that its header does not give, and remembers that. */
    void setUnit(Field field, Unit unit, String evidence) {
        Column old = columns.find(field).orElseThrow();
        if (!unit.label().equals(old.unit().label())) {
            Column column = new Column(old.cell(), old.header(), field, unit, null);
            slots.put(
                    field,
                    derive(Objects.requireNonNull(slots.get(field)), value -> unit.insteadOf(old.unit(), value)));
            columns = columns.with(field, column);
            notes.reread(List.of(reading(column)));
            noteUnit(old.header(), unit, count(field), evidence);
        }
        if (!unit.label().equals(old.unit().label()) || knownUnits.containsKey(old.header())) {
            knownUnits.put(old.header(), unit.label());
        }
    }

    void recode(Field field, DoubleUnaryOperator change) {
        slots.put(field, derive(Objects.requireNonNull(slots.get(field)), change));
    }

    /** For elapsed times that were read as seconds. */
    void setTimeUnit(Unit unit, String evidence) {
        int slot = original.table().width();
        String header = original.table().timeline().header();
        derivations.put(slot, new Derivation(slot, micros -> Math.rint(micros * unit.factor())));
        present = null;
        knownUnits.put(header, unit.label());
        notes.settled("seconds-assumed");
        notes.reread(List.of(new ColumnReading(header, Field.ELAPSED.key(), unit.label(), null)));
        noteUnit(header, unit, original.rows(), evidence);
    }

    /** Stores a kept column under another name, with its values changed, and perhaps under its own as well. */
    void copy(String header, String name, boolean keepsHeader, DoubleUnaryOperator change) {
        kept.put(name, derive(Objects.requireNonNull(keepsHeader ? kept.get(header) : kept.remove(header)), change));
    }

    void drop(String header) {
        kept.remove(header);
        present = null;
    }

    void noteUnit(String header, Unit unit, long rows, String evidence) {
        notes.correct(
                "unit-found",
                header,
                rows,
                "The header gives no unit. The values were read as " + unit.label() + ", " + evidence
                        + ". Say otherwise with unit.<channel>.");
    }

    static double median(double[] sorted) {
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    private static ColumnReading reading(Column column) {
        Field field = Objects.requireNonNull(column.field());
        Field feeds = field.feeds();
        String unit = column.unit().label().isEmpty() ? null : column.unit().label();
        return feeds == null
                ? new ColumnReading(column.header(), field.key(), unit, null)
                : new ColumnReading(column.header(), column.header(), unit, "gives " + feeds.key());
    }

    /** Returns the new column's slot. The times have the one at the table's width. */
    private int derive(int source, DoubleUnaryOperator change) {
        int slot = original.table().width() + 1 + derivations.size();
        derivations.put(slot, new Derivation(source, change));
        present = null;
        return slot;
    }

    private long count(Field field) {
        return values(slots.get(field)).count();
    }

    /** A long recording is sampled in some of its blocks, and in all only if those have no value. */
    private double[] sample(@Nullable Integer slot, DoubleUnaryOperator change) {
        if (slot == null) {
            return new double[0];
        }
        int every = original.blocks().size() / BLOCKS_SAMPLED + 1;
        double[] values = sample(slot, every);
        return Arrays.stream(values.length == 0 && every > 1 ? sample(slot, 1) : values)
                .map(change)
                .sorted()
                .toArray();
    }

    private double[] sample(int slot, int everyBlock) {
        List<Block> blocks = recording().blocks();
        long stride = original.rows() / everyBlock / VALUES_SAMPLED + 1;
        DoubleStream.Builder sample = DoubleStream.builder();
        long seen = 0;
        for (int index = 0; index < blocks.size(); index += everyBlock) {
            for (double value : blocks.get(index).column(slot)) {
                if (!Double.isNaN(value) && seen++ % stride == 0) {
                    sample.add(value);
                }
            }
        }
        return sample.build().toArray();
    }

    private DoubleStream values(@Nullable Integer slot) {
        return slot == null
                ? DoubleStream.empty()
                : recording().blocks().stream()
                        .flatMapToDouble(block -> Arrays.stream(block.column(slot)))
                        .filter(Double::isFinite);
    }
}
