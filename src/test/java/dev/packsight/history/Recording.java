package dev.packsight.history;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Writes a logger's samples step by step. Values stay as they were set until they are set again. */
final class Recording {

    static final Instant START = Instant.parse("2026-07-01T08:00:00Z");

    private final Map<Channel, Double> numbers = new TreeMap<>();
    private final Map<Channel, String> texts = new TreeMap<>();
    private final List<Samples> rows = new ArrayList<>();
    private double nowS;
    private double everyS = 10;

    Recording every(double seconds) {
        everyS = seconds;
        return this;
    }

    Recording set(Channel channel, double value) {
        numbers.put(channel, value);
        return this;
    }

    Recording set(Channel channel, String text) {
        texts.put(channel, text);
        return this;
    }

    double get(Channel channel) {
        return numbers.getOrDefault(channel, Double.NaN);
    }

    Recording change(Channel channel, DoubleUnaryOperator change) {
        numbers.computeIfPresent(channel, (same, value) -> change.applyAsDouble(value));
        return this;
    }

    /** Time passes with no sample. */
    Recording skip(double seconds) {
        nowS += seconds;
        return this;
    }

    Recording sample() {
        Map<String, double[]> numberCells = new HashMap<>();
        Map<String, String[]> textCells = new HashMap<>();
        numbers.forEach((channel, value) -> numberCells.put(channel.key(), new double[] {value}));
        texts.forEach((channel, text) -> textCells.put(channel.key(), new String[] {text}));
        rows.add(new Samples(new long[] {Instants.toMicros(START) + Math.round(nowS * 1e6)}, numberCells, textCells));
        return this;
    }

    /** A row with a time and nothing else. */
    Recording asleep() {
        rows.add(new Samples(new long[] {Instants.toMicros(START) + Math.round(nowS * 1e6)}, Map.of(), Map.of()));
        return this;
    }

    /** A constant current, sampled at both of its ends as cyclers do. Counters that have been set follow it. */
    Recording run(double seconds, double currentA) {
        return run(seconds, currentA, get(Channel.VOLTAGE_V));
    }

    /** The same while the voltage moves evenly to this value. */
    Recording run(double seconds, double currentA, double endV) {
        set(Channel.CURRENT_A, currentA).sample();
        int steps = (int) Math.max(1, Math.round(seconds / everyS));
        double startV = get(Channel.VOLTAGE_V);
        double stepAh = Math.abs(currentA) * seconds / steps / 3600;
        for (int step = 1; step <= steps; step++) {
            skip(seconds / steps).set(Channel.VOLTAGE_V, startV + (endV - startV) * step / steps);
            change(currentA > 0 ? Channel.CHARGE_COUNTER_AH : Channel.DISCHARGE_COUNTER_AH, ah -> ah + stepAh)
                    .sample();
        }
        return this;
    }

    Recording drive(double seconds, double speedKmh, double currentA) {
        return set(Channel.SPEED_KMH, speedKmh).run(seconds, currentA);
    }

    Samples samples() {
        return Samples.concat(rows);
    }

    /** A poll after so many minutes, in which the vehicle has gone so far and its SoC has changed by so much. */
    Recording poll(double minutes, double km, double socPoints) {
        return skip(60 * minutes)
                .change(Channel.ODOMETER_KM, odometer -> odometer + km)
                .change(Channel.SOC_PERCENT, soc -> soc + socPoints)
                .sample();
    }

    /** What a feed that sends each value only when it differs from its last would have sent. */
    static Samples onChange(Samples all) {
        Map<String, double[]> columns = new HashMap<>();
        BitSet sent = new BitSet();
        all.numberColumns().forEach((name, values) -> {
            double[] changes = new double[values.length];
            Arrays.setAll(changes, row -> row > 0 && values[row] == values[row - 1] ? Double.NaN : values[row]);
            IntStream.range(0, values.length)
                    .filter(row -> !Double.isNaN(changes[row]))
                    .forEach(sent::set);
            columns.put(name, changes);
        });
        return new Samples(all.timesMicros(), columns, Map.of())
                .select(sent.stream().toArray());
    }

    /** The same table with other values in these rows of a channel. */
    static Samples with(Samples all, Channel channel, IntStream rows, IntToDoubleFunction value) {
        double[] column = all.numbers(channel).clone();
        rows.forEach(row -> column[row] = value.applyAsDouble(row));
        return all.with(channel.key(), column);
    }
}
