package dev.packsight.history.samples;

import dev.packsight.platform.Instants;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fills in the values that a vehicle's feed sends only when they change. A feed that repeats a value from one row to
 * the next is periodic: what it leaves out is unknown, and is not filled.
 */
final class HeldValues {
    /** The first are those of {@link Glitches#CHANNELS}, and the last the temperatures. */
    static final List<Channel> CHANNELS = Stream.concat(
                    Glitches.CHANNELS.stream(),
                    Stream.of(
                            Channel.ENERGY_ADDED_KWH,
                            Channel.CHARGER_ENERGY_KWH,
                            Channel.CHARGER_POWER_KW,
                            Channel.TEMPERATURE_C,
                            Channel.AMBIENT_C))
            .toList();

    private static final int HOLD_ROWS = 2000;

    /** A held current is checked against the SoC that was held when it was sent. */
    static final int MEMORY_ROWS = 2 * (HOLD_ROWS + Glitches.NEAR_ROWS);

    /** Signals that arrive within this time of each other are one message. */
    static final long MESSAGE_MICROS = 2 * Instants.MICROS_PER_SECOND;

    private static final int CURRENT = CHANNELS.indexOf(Channel.CURRENT_A);
    private static final int VOLTAGE = CHANNELS.indexOf(Channel.VOLTAGE_V);
    private static final int SOC = CHANNELS.indexOf(Channel.SOC_PERCENT);
    private static final int SPEED = CHANNELS.indexOf(Channel.SPEED_KMH);
    private static final int ODOMETER = CHANNELS.indexOf(Channel.ODOMETER_KM);
    private static final int CHARGING = CHANNELS.indexOf(Channel.CHARGING);
    private static final int CHARGER_POWER = CHANNELS.indexOf(Channel.CHARGER_POWER_KW);

    private static final double PERIOD_S = 120;
    private static final double NEW_MESSAGE_S = 30;
    private static final double UNCHECKED_CURRENT_S = 300;
    private static final double IDLE_CHARGE_S = 7200;

    private final double ratedAh;
    private final double[] values = new double[CHANNELS.size()];
    private final long[] sentMicros = new long[CHANNELS.size()];
    private final long[] sentRows = new long[CHANNELS.size()];
    private final double[] now = new double[CHANNELS.size()];
    private final double[] before = new double[CHANNELS.size()];
    private long rowsSeen;
    private long beforeMicros;
    private long beforeRow;
    private boolean beforeSentCurrent;
    private boolean wasPeriodic;
    private double socAtCurrent;
    private double odometerAtSpeed;
    private long socMovedMicros;

    HeldValues(double ratedAh) {
        this.ratedAh = ratedAh;
        forget();
    }

    /** Says of a table's rows, from the second on, whether they are a periodic feed's. Nothing is held past those. */
    static IntPredicate periodicRows(Samples table) {
        long[] times = table.timesMicros();
        // From the last, since the flag and the odometer repeat most often.
        double[][] columns = IntStream.rangeClosed(1, Glitches.CHANNELS.size())
                .mapToObj(back -> Glitches.CHANNELS.get(Glitches.CHANNELS.size() - back))
                .filter(table::has)
                .map(table::numbers)
                .toArray(double[][]::new);
        double[] steps = table.numbers(table.has(Channel.STEP) ? Channel.STEP : Channel.CYCLE);
        double[] cycles = table.has(Channel.CYCLE) ? table.numbers(Channel.CYCLE) : steps;
        return row -> {
            if (row == 0 || times[row] - times[row - 1] > PERIOD_S * Instants.MICROS_PER_SECOND) {
                return false;
            }
            int readings = 0;
            boolean repeats = steps[row] == steps[row - 1] || cycles[row] == cycles[row - 1];
            for (double[] column : columns) {
                readings += Double.isNaN(column[row]) ? 0 : 1;
                repeats |= column[row] == column[row - 1];
                if (repeats && readings >= 2) {
                    return true;
                }
            }
            return false;
        };
    }

    /** Takes the windows in order. */
    Readings fill(Windows.Window window) {
        Filling filling = new Filling(window);
        IntPredicate periodic = periodicRows(window.rows());
        for (int row = window.offset(); row < window.offset() + window.table().size(); row++, rowsSeen++) {
            if (periodic.test(row)) {
                wasPeriodic = true;
            } else {
                filling.take(row);
            }
        }
        return filling.readings();
    }

    private void forget() {
        Arrays.fill(values, Double.NaN);
        Arrays.fill(before, Double.NaN);
        socMovedMicros = Long.MIN_VALUE;
    }

    /** Takes up the values of {@link #now}, and puts held ones in place of those that it lacks. */
    private void advance(long micros, long row) {
        for (int channel = 0; channel < now.length; channel++) {
            if (row - sentRows[channel] > HOLD_ROWS) {
                values[channel] = Double.NaN;
            }
            if (!Double.isNaN(now[channel])) {
                socMovedMicros = channel == SOC && now[SOC] > values[SOC] ? micros : socMovedMicros;
                values[channel] = now[channel];
                sentMicros[channel] = micros;
                sentRows[channel] = row;
            }
        }
        socAtCurrent = Double.isNaN(now[CURRENT]) ? socAtCurrent : values[SOC];
        odometerAtSpeed = Double.isNaN(now[SPEED]) ? odometerAtSpeed : values[ODOMETER];
        if (!Double.isNaN(values[SOC]) || !Double.isNaN(values[ODOMETER])) {
            for (int channel = 0; channel < now.length; channel++) {
                now[channel] = stillHolds(channel, micros) ? values[channel] : now[channel];
            }
        }
    }

    /** A state holds until it is sent again. A flow holds only while the states bear it out. */
    private boolean stillHolds(int channel, long micros) {
        double ageS = (micros - sentMicros[channel]) / 1e6;
        if (channel == CURRENT) {
            return ageS <= UNCHECKED_CURRENT_S || explains(values[CURRENT], ageS, values[SOC] - socAtCurrent);
        }
        if (channel == SPEED) {
            return values[SPEED] == 0 ? !(values[ODOMETER] - odometerAtSpeed > 1) : ageS <= PERIOD_S;
        }
        if ((channel == CHARGING || channel == CHARGER_POWER) && values[channel] > 0) {
            return (micros - Math.max(sentMicros[channel], socMovedMicros)) / 1e6 <= IDLE_CHARGE_S;
        }
        return true;
    }

    /** Within the SoC's rounding, and a pack that holds 30% more or less than its rating. */
    private boolean explains(double currentA, double seconds, double socPoints) {
        double expectedPoints = 100 * currentA * seconds / 3600 / ratedAh;
        return Math.abs(socPoints - expectedPoints)
                <= 1.5 + 0.3 * Math.max(Math.abs(expectedPoints), Math.abs(socPoints));
    }

    /** The work on one table. */
    private final class Filling {
        private final Windows.Window window;
        private final long[] times;
        private final double[] @Nullable [] sent = new double[CHANNELS.size()][];
        private final Map<Integer, double[]> changed = new HashMap<>();
        private final BitSet steady = new BitSet();
        private final BitSet filled = new BitSet();

        Filling(Windows.Window window) {
            this.window = window;
            times = window.rows().timesMicros();
            for (int index = 0; index < sent.length; index++) {
                Channel channel = CHANNELS.get(index);
                if (window.rows().has(channel)) {
                    sent[index] = index < Glitches.CHANNELS.size()
                            ? window.glitches().signal(channel).values()
                            : window.rows().numbers(channel);
                }
            }
        }

        void take(int row) {
            if (wasPeriodic) {
                wasPeriodic = false;
                forget();
                // After a gap, a periodic feed starts afresh.
                if (seconds(row - 1, row) <= PERIOD_S && load(row - 1)) {
                    advance(times[row - 1], rowsSeen - 1);
                    remember(row - 1, rowsSeen - 1);
                }
            }
            if (!load(row)) {
                return;
            }
            if (row > 0 && seconds(row - 1, row) > NEW_MESSAGE_S) {
                loadRestOfMessage(row);
            }
            advance(times[row], rowsSeen);
            if (!hasReading(row)) {
                return;
            }
            for (int channel = 0; channel < now.length; channel++) {
                if (!Double.isNaN(now[channel]) && Double.isNaN(sentAt(channel, row))) {
                    put(channel, row, now[channel]);
                }
            }
            steady.set(row - window.offset(), isSteady(row));
            remember(row, rowsSeen);
        }

        Readings readings() {
            BitSet off = window.glitches().switchedOff();
            int end = window.offset() + window.table().size();
            for (int row = off.nextSetBit(window.offset()); row >= 0 && row < end; row = off.nextSetBit(row + 1)) {
                put(CURRENT, row, 0);
            }
            Samples table = window.cleaned();
            for (Map.Entry<Integer, double[]> column : changed.entrySet()) {
                table = table.with(CHANNELS.get(column.getKey()).key(), column.getValue());
            }
            return new Readings(table, steady, filled);
        }

        /** A sleeping vehicle may still report its temperatures. */
        private boolean hasReading(int row) {
            for (int channel = 0; channel <= CHARGER_POWER; channel++) {
                if (!Double.isNaN(sentAt(channel, row))) {
                    return true;
                }
            }
            return false;
        }

        private boolean isSteady(int row) {
            double seconds = (times[row] - beforeMicros) / 1e6;
            return !Double.isNaN(before[CURRENT])
                    && rowsSeen - beforeRow <= Glitches.NEAR_ROWS
                    && !Double.isNaN(now[SOC])
                    && (!beforeSentCurrent || Double.isNaN(sentAt(CURRENT, row)))
                    && (seconds <= UNCHECKED_CURRENT_S
                            || (explains(before[CURRENT], seconds, now[SOC] - before[SOC])
                                    && !(now[ODOMETER] > before[ODOMETER])));
        }

        private void remember(int row, long rowSeen) {
            System.arraycopy(now, 0, before, 0, now.length);
            beforeMicros = times[row];
            beforeRow = rowSeen;
            beforeSentCurrent = !Double.isNaN(sentAt(CURRENT, row));
        }

        /** Says whether the row has any of the channels. */
        private boolean load(int row) {
            boolean any = false;
            for (int channel = 0; channel < now.length; channel++) {
                now[channel] = sentAt(channel, row);
                any |= !Double.isNaN(now[channel]);
            }
            return any;
        }

        /** Home Assistant writes the values of one poll a few milliseconds apart. */
        private void loadRestOfMessage(int row) {
            int last = Math.min(times.length - 1, row + Glitches.NEAR_ROWS);
            for (int later = row + 1; later <= last && times[later] - times[row] <= MESSAGE_MICROS; later++) {
                for (int channel = 0; channel < now.length; channel++) {
                    if (Double.isNaN(now[channel])) {
                        now[channel] = sentAt(channel, later);
                    }
                }
            }
        }

        private void put(int channel, int row, double value) {
            double[] column = changed.computeIfAbsent(
                    channel,
                    absent -> IntStream.range(0, window.table().size())
                            .mapToDouble(own -> sentAt(channel, window.offset() + own))
                            .toArray());
            column[row - window.offset()] = value;
            if (channel == CURRENT || channel == VOLTAGE) {
                filled.set(row - window.offset());
            }
        }

        private double sentAt(int channel, int row) {
            double[] column = sent[channel];
            return column == null ? Double.NaN : column[row];
        }

        private double seconds(int fromRow, int toRow) {
            return (times[toRow] - times[fromRow]) / 1e6;
        }
    }
}
