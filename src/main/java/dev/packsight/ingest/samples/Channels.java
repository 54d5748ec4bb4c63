package dev.packsight.ingest.samples;

import dev.packsight.history.samples.Samples;
import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a recording's blocks, in order, into corrected channels. */
final class Channels {
    /** Between a phase and neutral. */
    private static final double HIGHEST_MAINS_V = 280;

    private final Recording recording;
    private final ScannedTable table;
    private final Plausibility plausibility;
    private final @Nullable String whyFlipped;
    private final UploadOptions options;
    private final Notes notes;
    private final boolean signsByDirection;
    private final CounterSplit split = new CounterSplit();
    private @Nullable StoredCounters stored;
    private @Nullable Directions directions;

    /** The current is negated if there is a reason {@code whyFlipped}. */
    Channels(
            Recording recording,
            Plausibility plausibility,
            @Nullable String whyFlipped,
            UploadOptions options,
            Notes notes) {
        this.recording = recording;
        table = recording.table();
        this.plausibility = plausibility;
        this.whyFlipped = whyFlipped;
        this.options = options;
        this.notes = notes;
        signsByDirection = table.has(Field.DIRECTION) && table.has(Field.CURRENT) && recording.hasUnsignedCurrent();
    }

    /** Makes the counters that are split from one agree with those of the file's other pieces. */
    void goOnFrom(StoredCounters counters) {
        stored = counters;
    }

    /** Gives a current that has no sign the one that the counters or the charging flag show. */
    void signByState() {
        directions = new Directions();
    }

    Iterator<Samples> chunks(long originMicros) {
        return new Chunks(recording.blocks().stream()
                .map(block -> samples(block, originMicros))
                .iterator());
    }

    Samples samples(Block block, long originMicros) {
        Map<String, double[]> numbers = new HashMap<>();
        table.kept().forEach((name, slot) -> numbers.put(name, block.column(slot)));
        Map<Field, double[]> readings = readings(block, field -> true);
        readings.forEach((field, column) -> {
            if (field.isChannel() || field == Field.MIN_TEMPERATURE) {
                numbers.put(field.isChannel() ? field.key() : table.columns().header(field), column);
            }
        });
        double[] power = readings.get(Field.POWER);
        if (power != null && Arrays.stream(power).anyMatch(Double::isFinite)) {
            numbers.put(Field.POWER.key(), power);
        }
        CellLists.finish(numbers, table, notes);
        Map<String, String[]> texts = new HashMap<>();
        if (table.has(Field.TRIP)) {
            texts.put(Field.TRIP.key(), texts(block, Field.TRIP, ""));
        }
        if (table.has(Field.DRIVER) || options.driver() != null) {
            texts.put(Field.DRIVER.key(), texts(block, Field.DRIVER, Objects.requireNonNullElse(options.driver(), "")));
        }
        double[] micros = recording.micros(block);
        long[] times = new long[micros.length];
        for (int row = 0; row < times.length; row++) {
            times[row] = originMicros + (long) micros[row];
        }
        return new Samples(times, numbers, texts);
    }

    /** The corrected readings, of those that are wanted. */
    Map<Field, double[]> readings(Block block, Predicate<Field> wanted) {
        Map<Field, double[]> columns = new EnumMap<>(Field.class);
        for (Field field : table.slots().keySet()) {
            if (field.quantity() != Quantity.TEXT && wanted.test(field)) {
                columns.put(field, table.column(block, field));
            }
        }
        plausibility.blankEmptyFrames(columns, notes);
        columns.forEach((field, column) -> plausibility.clean(field, column, notes));
        correctCurrent(columns);
        correctCounterSigns(columns);
        splitCounter(columns, block);
        if (table.has(Field.HEATING) || table.has(Field.COOLING)) {
            double[] heating = table.column(block, Field.HEATING);
            double[] cooling = table.column(block, Field.COOLING);
            Arrays.setAll(heating, row -> sum(heating[row], cooling[row]));
            plausibility.clean(Field.AUXILIARY, heating, notes);
            columns.put(Field.AUXILIARY, heating);
        }
        double[] cycles = columns.get(Field.CYCLE);
        if (cycles != null && options.cycleOffset() != 0) {
            Arrays.setAll(cycles, row -> cycles[row] + options.cycleOffset());
            correct(
                    "cycle-offset",
                    Field.CYCLE,
                    count(cycles),
                    options.cycleOffset() + " was added to the cycle numbers.");
        }
        return columns;
    }

    private void correctCurrent(Map<Field, double[]> columns) {
        double[] power = columns.get(Field.POWER);
        if (power != null) {
            takeCurrentFromPower(columns, power);
        }
        if (table.columns().layout().measuredAtCharger()) {
            takeDirectCurrent(columns);
        }
        double[] current = columns.get(Field.CURRENT);
        if (current != null && whyFlipped != null) {
            for (int row = 0; row < current.length; row++) {
                current[row] = 0 - current[row];
            }
            if (power != null) {
                Arrays.setAll(power, row -> 0 - power[row]);
            }
            correct(
                    "sign",
                    table.has(Field.CURRENT) ? Field.CURRENT : Field.POWER,
                    count(current),
                    "The sign was reversed, so that positive current charges. Here it discharges, " + whyFlipped + ".");
        }
        double[] direction =
                directions != null ? directions.of(columns) : signsByDirection ? columns.get(Field.DIRECTION) : null;
        long unsigned = 0;
        for (int row = 0; current != null && direction != null && row < current.length; row++) {
            if (direction[row] < 0 && current[row] > 0) {
                current[row] = -current[row];
                unsigned++;
            }
        }
        correct(
                "sign",
                Field.CURRENT,
                unsigned,
                "The current has no sign, and was made negative in steps that discharge.");
    }

    /** Afterwards the power is left only where no voltage was measured, since there it is more exact than the current. */
    private void takeCurrentFromPower(Map<Field, double[]> columns, double[] power) {
        double[] voltage = columns.get(Field.VOLTAGE);
        double[] charging = table.has(Field.ENERGY_ADDED) ? columns.get(Field.CHARGING) : null;
        double[] measured = columns.get(Field.CURRENT);
        Layout layout = table.columns().layout();
        boolean opposesCurrent = layout.powerSign() != null
                && layout.powerSign() != layout.currentSign()
                && (options.currentSign() == null || measured != null);
        double[] current = new double[power.length];
        for (int row = 0; row < power.length; row++) {
            boolean isNominal = voltage == null
                    || (Double.isNaN(voltage[row]) && table.source().isSparse());
            // While charging, a vehicle's counter says what reached the pack, and its power may be the charger's.
            boolean isBetterKnown = (measured != null && !Double.isNaN(measured[row]))
                    || (isNominal && charging != null && charging[row] == 1);
            double kilowatts = isBetterKnown ? Double.NaN : opposesCurrent ? 0 - power[row] : power[row];
            current[row] = amperes(kilowatts, voltage == null || isNominal ? plausibility.nominalV() : voltage[row]);
            power[row] = isNominal ? kilowatts : Double.NaN;
        }
        plausibility.clean(Field.CURRENT, current, notes);
        Arrays.setAll(power, row -> Double.isNaN(current[row]) ? Double.NaN : power[row]);
        correct(
                "current-from-power",
                Field.POWER,
                count(current),
                "The current is this power over the " + (voltage == null ? "type's nominal voltage." : "voltage.")
                        + (opposesCurrent ? " A positive power discharges, as always in this format." : ""));
        if (measured != null) {
            Arrays.setAll(current, row -> Double.isNaN(measured[row]) ? current[row] : measured[row]);
        }
        columns.put(Field.CURRENT, current);
    }

    /** A charger that knows the state of charge, and gives a pack's voltage and not the mains', is a DC charger. */
    private void takeDirectCurrent(Map<Field, double[]> columns) {
        double[] soc = columns.get(Field.SOC);
        double[] volts = columns.get(Field.CHARGER_VOLTAGE);
        double[] amperes = columns.get(Field.CHARGER_CURRENT);
        if (soc == null
                || volts == null
                || amperes == null
                || table.has(Field.CURRENT)
                || table.columns().header(Field.CHARGER_CURRENT).contains(".L")) {
            return;
        }
        IntPredicate isDirect = row -> !Double.isNaN(soc[row])
                && volts[row] > HIGHEST_MAINS_V
                && !(Math.abs(volts[row] / plausibility.nominalV() - 1) > 0.3);
        double[] current = IntStream.range(0, soc.length)
                .mapToDouble(row -> isDirect.test(row) ? amperes[row] : Double.NaN)
                .toArray();
        columns.put(Field.CURRENT, current);
        columns.putIfAbsent(
                Field.VOLTAGE,
                IntStream.range(0, soc.length)
                        .mapToDouble(row -> isDirect.test(row) ? volts[row] : Double.NaN)
                        .toArray());
        correct(
                "direct-current",
                Field.CHARGER_CURRENT,
                count(current),
                "In a DC charge, the charger's voltage and current were taken as the pack's too.");
    }

    private void correctCounterSigns(Map<Field, double[]> columns) {
        for (Field field : List.of(Field.CHARGE_COUNTER, Field.DISCHARGE_COUNTER)) {
            double[] counter = columns.getOrDefault(field, new double[0]);
            long negative = 0;
            for (int row = 0; row < counter.length; row++) {
                negative += counter[row] < 0 ? 1 : 0;
                counter[row] = Math.abs(counter[row]);
            }
            correct("sign", field, negative, "The counter was negative, and was made positive.");
        }
    }

    private void splitCounter(Map<Field, double[]> columns, Block block) {
        Field field = recording.oneCounter().orElse(null);
        if (field == null) {
            return;
        }
        double[] counter = Objects.requireNonNull(columns.get(field));
        double[] current = columns.get(Field.CURRENT);
        double[] direction = columns.getOrDefault(Field.DIRECTION, current);
        double[] micros = recording.micros(block);
        double[] charge = new double[block.rows()];
        double[] discharge = new double[block.rows()];
        IntFunction<CounterSplit.@Nullable State> known = stored == null ? row -> null : stored.at(block);
        if (stored != null && !split.hasBegun()) {
            stored.before().ifPresent(last -> split.resume(corrected(field, last.reading()), last, counter[0]));
        }
        for (int row = 0; row < counter.length; row++) {
            if (field == Field.NET_COUNTER) {
                split.addSigned(counter[row], micros[row], current == null ? Double.NaN : current[row]);
            } else if (current != null && direction != null) {
                split.addUnsigned(counter[row], Math.abs(direction[row]) > 0 ? direction[row] : current[row]);
            }
            split.adopt(known.apply(row));
            charge[row] = Double.isNaN(counter[row]) ? Double.NaN : split.chargeAh();
            discharge[row] = Double.isNaN(counter[row]) ? Double.NaN : split.dischargeAh();
        }
        columns.put(Field.CHARGE_COUNTER, charge);
        columns.put(Field.DISCHARGE_COUNTER, discharge);
    }

    private double corrected(Field field, double asWritten) {
        double[] value = {table.columns().find(field).orElseThrow().unit().convert(asWritten)};
        plausibility.clean(field, value, new Notes());
        return value[0];
    }

    private String[] texts(Block block, Field field, String otherwise) {
        double[] codes = table.column(block, field);
        String[] texts = new String[codes.length];
        Arrays.setAll(
                texts,
                row -> Double.isNaN(codes[row]) ? otherwise : table.names().text(codes[row]));
        return texts;
    }

    private void correct(String code, Field field, long rows, String message) {
        notes.correct(code, table.columns().header(field), rows, message);
    }

    private static double amperes(double kilowatts, double volts) {
        return volts > 0 ? Math.rint(1e9 * kilowatts / volts) / 1e6 + 0.0 : Double.NaN;
    }

    private static long count(double[] values) {
        long count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    private static double sum(double first, double second) {
        return Double.isNaN(first) ? second : Double.isNaN(second) ? first : Numbers.tidy(first + second);
    }
}
