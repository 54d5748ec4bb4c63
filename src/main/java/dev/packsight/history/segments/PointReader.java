package dev.packsight.history.segments;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Readings;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns samples into points, filling in channels that are reported less often than others. */
final class PointReader {

    /** No value is held longer, which bounds how far one sample reaches into the future. */
    static final long HOLD_MICROS = 300 * Instants.MICROS_PER_SECOND;

    /** Loggers stop reporting speed when the car is parked. */
    private static final long HOLD_SPEED_MICROS = 30 * Instants.MICROS_PER_SECOND;

    private static final List<Channel> READINGS = List.of(
            Channel.CURRENT_A,
            Channel.VOLTAGE_V,
            Channel.SOC_PERCENT,
            Channel.SPEED_KMH,
            Channel.ODOMETER_KM,
            Channel.CHARGING,
            Channel.CHARGE_COUNTER_AH,
            Channel.DISCHARGE_COUNTER_AH,
            Channel.ENERGY_ADDED_KWH,
            Channel.CHARGER_ENERGY_KWH,
            Channel.CHARGER_POWER_KW);

    private final Held current = new Held(Channel.CURRENT_A, HOLD_MICROS);
    private final Held voltage = new Held(Channel.VOLTAGE_V, HOLD_MICROS);
    private final Held speed = new Held(Channel.SPEED_KMH, HOLD_SPEED_MICROS);
    private final Held anySpeed = new Held(Channel.SPEED_KMH, HOLD_MICROS);
    private final Held odometer = new Held(Channel.ODOMETER_KM, HOLD_MICROS);
    private final Held charging = new Held(Channel.CHARGING, HOLD_MICROS);
    private final Held step = new Held(Channel.STEP, HOLD_MICROS);
    private final Held cycle = new Held(Channel.CYCLE, HOLD_MICROS);
    private final Held recentSoc = new Held(Channel.SOC_PERCENT, HOLD_MICROS);
    private final Held added = new Held(Channel.ENERGY_ADDED_KWH, HOLD_MICROS);
    private final Held chargerEnergy = new Held(Channel.CHARGER_ENERGY_KWH, HOLD_MICROS);
    private final Held chargerPower = new Held(Channel.CHARGER_POWER_KW, HOLD_MICROS);
    private final List<Held> held = List.of(
            current,
            voltage,
            speed,
            anySpeed,
            odometer,
            charging,
            step,
            cycle,
            recentSoc,
            added,
            chargerEnergy,
            chargerPower);
    private final Consumer<Point> next;
    private boolean hasSeenEnergy;
    private long rowsRead;
    private String trip = "";
    private long tripMicros = Span.ALL.fromMicros();

    PointReader(Consumer<Point> next) {
        this.next = next;
    }

    /** The rows that say something of the battery's use. A sleeping car's do not. */
    static BitSet rowsWithReadings(Samples table) {
        BitSet rows = new BitSet(table.size());
        for (Channel channel : READINGS) {
            if (table.has(channel)) {
                double[] values = table.numbers(channel);
                for (int row = rows.nextClearBit(0); row < values.length; ) {
                    int end = row;
                    while (end < values.length && !Double.isNaN(values[end])) {
                        end++;
                    }
                    rows.set(row, end);
                    row = rows.nextClearBit(end + 1);
                }
            }
        }
        return rows;
    }

    void read(Readings readings) {
        Samples table = readings.samples();
        held.forEach(channel -> channel.open(table));
        hasSeenEnergy |= Stream.of(added, chargerEnergy, chargerPower).anyMatch(energy -> table.has(energy.channel));
        BitSet withReadings = rowsWithReadings(table);
        long[] times = table.timesMicros();
        Function<String, double[]> columns = table.sharedColumns();
        double[] soc = columns.apply(Channel.SOC_PERCENT.key());
        double[] temperature = columns.apply(Channel.TEMPERATURE_C.key());
        double[] ambient = columns.apply(Channel.AMBIENT_C.key());
        double[] chargeCounter = columns.apply(Channel.CHARGE_COUNTER_AH.key());
        double[] dischargeCounter = columns.apply(Channel.DISCHARGE_COUNTER_AH.key());
        String[] drivers = table.texts(Channel.DRIVER);
        String[] trips = table.texts(Channel.TRIP);
        int ordinal = 0;
        for (int row = 0; row < times.length; row++) {
            ordinal = row > 0 && times[row] == times[row - 1] ? ordinal + 1 : 0;
            if (!withReadings.get(row)) {
                continue;
            }
            Point point = heldAt(row, times[row], trips[row]);
            point.ordinal = ordinal;
            point.row = rowsRead + row;
            point.steady = readings.steady().get(row);
            point.socPercent = soc[row];
            point.temperatureC = temperature[row];
            point.ambientC = ambient[row];
            point.chargeCounterAh = chargeCounter[row];
            point.dischargeCounterAh = dischargeCounter[row];
            point.driver = drivers[row];
            next.accept(point);
        }
        rowsRead += times.length;
    }

    private Point heldAt(int row, long micros, String rowTrip) {
        Point point = new Point();
        point.micros = micros;
        point.currentA = current.at(row, micros);
        point.voltageV = voltage.at(row, micros);
        point.speedKmh = Math.abs(speed.at(row, micros));
        point.odometerKm = odometer.at(row, micros);
        point.charging = charging.at(row, micros);
        point.step = step.at(row, micros);
        point.cycle = cycle.at(row, micros);
        point.recentSocPercent = recentSoc.at(row, micros);
        if (hasSeenEnergy) {
            point.addedCounterKwh = added.at(row, micros);
            point.chargerCounterKwh = chargerEnergy.at(row, micros);
            point.chargerPowerKw = chargerPower.at(row, micros);
        }
        point.isVehicle = !Double.isNaN(anySpeed.at(row, micros)) || !Double.isNaN(point.odometerKm);
        if (!rowTrip.isEmpty()) {
            trip = rowTrip;
            tripMicros = micros;
        }
        point.trip = micros - tripMicros <= HOLD_MICROS ? trip : "";
        return point;
    }

    private static final class Held {
        private static final double[] NONE = {};

        private final Channel channel;
        private final long holdMicros;
        private double[] column = NONE;
        private double value = Double.NaN;
        private long valueMicros;

        Held(Channel channel, long holdMicros) {
            this.channel = channel;
            this.holdMicros = holdMicros;
        }

        void open(Samples table) {
            column = table.has(channel) ? table.numbers(channel) : NONE;
        }

        double at(int row, long micros) {
            if (row < column.length && !Double.isNaN(column[row])) {
                value = column[row];
                valueMicros = micros;
            }
            return micros - valueMicros <= holdMicros ? value : Double.NaN;
        }
    }
}
