package dev.packsight.ingest.samples;

import dev.packsight.history.samples.ListChannel;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.NumberedColumns;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.layouts.Unit;
import dev.packsight.ingest.receipt.ColumnReading;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.tables.ScannedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stores numbered columns as the lists of cell voltages and probe temperatures, if their values agree with that. */
final class CellLists {
    private static final int COLUMNS_SAMPLED = 8;

    /** Vehicle buses add this to a temperature, to send it as a byte. */
    private static final double BUS_OFFSET_C = 40;

    private static final double PROBES_APART_C = 8;

    /** All ones or nearly, in eight or nine bits. */
    private static final Set<Double> PROBE_CODES = Set.of(254.0, 255.0, 510.0, 511.0);

    private static final double CELL_CODE_V = 5;

    private final Rereading reading;
    private final Notes notes;

    CellLists(Rereading reading, Notes notes) {
        this.reading = reading;
        this.notes = notes;
    }

    /** Blanks the codes in a block's lists, and works out the channels that its table has only as lists. */
    static void finish(Map<String, double[]> numbers, ScannedTable table, Notes notes) {
        for (ListChannel list : table.columns().lists().isEmpty() ? new ListChannel[0] : ListChannel.values()) {
            List<double[]> columns = numbers.entrySet().stream()
                    .filter(column -> list.numberOf(column.getKey()) > 0)
                    .map(Map.Entry::getValue)
                    .toList();
            long blanked =
                    columns.stream().mapToLong(column -> blank(list, column)).sum();
            notes.correct(
                    "sentinel",
                    list.key(),
                    blanked,
                    "Sentinels and impossible values of single cells or probes became missing; their rows stay.");
            if (!columns.isEmpty() && list == ListChannel.CELL_VOLTAGES_V) {
                numbers.computeIfAbsent(Field.CELL_MIN_VOLTAGE.key(), absent -> extremes(columns, -1));
                numbers.computeIfAbsent(Field.CELL_MAX_VOLTAGE.key(), absent -> extremes(columns, 1));
            } else if (!columns.isEmpty()) {
                numbers.computeIfAbsent(Field.TEMPERATURE.key(), absent -> extremes(columns, 1));
            }
        }
    }

    void run() {
        for (NumberedColumns list : reading.columns().lists()) {
            // A cycler's numbered channels are its auxiliary inputs.
            boolean isCycler = reading.has(Field.STEP) || reading.has(Field.CYCLE);
            Unit unit = isCycler && !list.isStated() ? null : unitOf(list);
            if (unit != null) {
                store(list, unit);
            } else {
                forget(list);
            }
        }
    }

    /** Null if the values are not those of cells or probes. */
    private @Nullable Unit unitOf(NumberedColumns list) {
        Quantity quantity = NumberedColumns.quantity(list.list());
        if (list.isStated() && list.unit() != null && list.list() == ListChannel.PROBE_TEMPERATURES_C) {
            return list.unit();
        }
        Unit presumed = Objects.requireNonNullElse(list.unit(), quantity.unit());
        List<String> headers =
                list.headers().values().stream().filter(reading::keeps).toList();
        double usual = Rereading.median(IntStream.range(0, headers.size())
                .filter(index -> index % (headers.size() / COLUMNS_SAMPLED + 1) == 0)
                .mapToObj(index -> reading.sample(headers.get(index), quantity.unit()))
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value != 0 && !PROBE_CODES.contains(value) && !Magnitudes.isCode(value))
                .sorted()
                .toArray());
        Unit unit = list.list() == ListChannel.CELL_VOLTAGES_V
                ? (usual > 1000 ? quantity.unitIn("mV") : presumed)
                : list.unit() != null ? presumed : probeUnit(list, usual);
        boolean fits = unit != null
                && (Double.isNaN(usual)
                        || (isPossible(list.list(), unit.convert(usual))
                                && (list.list() != ListChannel.CELL_VOLTAGES_V || unit.convert(usual) > 1)));
        return fits || list.isStated() ? unit : null;
    }

    /** The probes are held against the pack's own temperature. Once found, their unit stays: in a fire they part from it. */
    private Unit probeUnit(NumberedColumns list, double usual) {
        String key = list.list().key();
        double pack = Rereading.median(reading.sample(Field.TEMPERATURE));
        String label = reading.knownUnits().get(key);
        if (Math.abs(usual - pack) < PROBES_APART_C) {
            label = reading.recording().rows() > 1 || label == null ? "°C" : label;
        } else if (label == null && Math.abs(usual - BUS_OFFSET_C - pack) < PROBES_APART_C) {
            label = "°C+40";
        } else if (label == null && Math.abs((usual - 32) / 1.8 - pack) < PROBES_APART_C) {
            label = "°F";
        }
        Unit unit = Objects.requireNonNullElse(
                Quantity.TEMPERATURE.unitIn(Objects.requireNonNullElse(label, "")), Quantity.TEMPERATURE.unit());
        if (label != null) {
            reading.knownUnits().put(key, label);
        }
        if (unit.converts()) {
            reading.noteUnit(key, unit, reading.recording().rows(), "to judge by the pack's temperature");
        } else if (label == null && usual > BUS_OFFSET_C + 15) {
            notes.warn(
                    "unit-doubtful",
                    "The probes read about " + usual
                            + ", which was taken as °C. If they are in °F, or carry an offset of 40, say so with unit."
                            + key + "=F or unit." + key + "=C40.");
        }
        return unit;
    }

    private void store(NumberedColumns list, Unit unit) {
        List<ColumnReading> readings = new ArrayList<>();
        boolean areProbes = list.list() == ListChannel.PROBE_TEMPERATURES_C;
        // From the last, since a list that counts from 0 moves each column onto the next one's name.
        for (Map.Entry<Integer, String> column :
                new TreeMap<>(list.headers()).descendingMap().entrySet()) {
            String header = column.getValue();
            String name = list.list().column(column.getKey());
            if (reading.keeps(header)) {
                // Clients read a numbered column under its own header too. A signal, or an item of a list, has none.
                reading.copy(
                        header,
                        name,
                        !reading.recording().table().source().isLongForm()
                                && !givesAField(header)
                                && !header.matches(".*\\.\\d+"),
                        value -> areProbes && PROBE_CODES.contains(value) ? Double.MAX_VALUE : unit.convert(value));
                if (!givesAField(header)) {
                    readings.add(new ColumnReading(header, name, unit.label(), null));
                }
            }
        }
        notes.reread(readings);
    }

    private void forget(NumberedColumns list) {
        list.headers().values().stream().filter(this::givesAField).forEach(reading::drop);
    }

    private boolean givesAField(String header) {
        return reading.columns().all().stream()
                .anyMatch(column -> column.field() != null && column.header().equals(header));
    }

    private static boolean isPossible(ListChannel list, double value) {
        return list == ListChannel.CELL_VOLTAGES_V
                ? value > 0 && value <= Plausibility.MAX_CELL_V && value != CELL_CODE_V
                : value > -70 && value < 200 && value != Plausibility.COLD_SENTINEL_C;
    }

    private static long blank(ListChannel list, double[] values) {
        long blanked = 0;
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row]) && !isPossible(list, values[row])) {
                values[row] = Double.NaN;
                blanked++;
            }
        }
        return blanked;
    }

    /** Each row's highest value for a {@code direction} of 1, and its lowest for -1. A row that lacks many values has none. */
    private static double[] extremes(List<double[]> columns, int direction) {
        double[] extremes = columns.get(0).clone();
        int[] counts = new int[extremes.length];
        for (double[] column : columns) {
            for (int row = 0; row < column.length; row++) {
                counts[row] += Double.isNaN(column[row]) ? 0 : 1;
                extremes[row] = Double.isNaN(extremes[row]) || direction * (column[row] - extremes[row]) > 0
                        ? column[row]
                        : extremes[row];
            }
        }
        Arrays.setAll(
                extremes, row -> counts[row] > 1 && 3 * counts[row] >= 2 * columns.size() ? extremes[row] : Double.NaN);
        return extremes;
    }
}
