package dev.packsight.history.samples;

import dev.packsight.catalog.BatteryType;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The values in a window of rows that no battery can have had. A verdict depends on the {@link #REACH_ROWS} rows on
 * each side and on nothing else, so it is the same however the rows arrived.
 */
final class Glitches {
    /** The longest run of false values that is told from a lasting change. */
    static final int RUN_ROWS = 60;

    /** Where a value's direct neighbours are looked for. */
    static final int NEAR_ROWS = 16;

    static final int REACH_ROWS = 2 * RUN_ROWS + 2 * NEAR_ROWS;

    /** The channels in which values are set aside. */
    static final List<Channel> CHANNELS = List.of(
            Channel.CURRENT_A,
            Channel.VOLTAGE_V,
            Channel.SOC_PERCENT,
            Channel.SPEED_KMH,
            Channel.ODOMETER_KM,
            Channel.CHARGING);

    /** No traction pack has less. */
    static final double LEAST_PACK_V = 20;

    private static final double NOTICEABLE_C_RATE = 0.05;

    final long[] timesMicros;
    final BatteryType type;
    final Signal current;
    final Signal voltage;
    final Signal soc;
    final Signal speed;
    final Signal odometer;

    private final Map<Channel, Signal> signals = new EnumMap<>(Channel.class);
    private final double[] steps;
    private final double[] cycles;
    private final BitSet switchedOff;

    Glitches(Samples window, BatteryType type) {
        this.type = type;
        timesMicros = window.timesMicros();
        Function<String, double[]> columns = window.sharedColumns();
        CHANNELS.forEach(channel -> signals.put(channel, new Signal(columns.apply(channel.key()))));
        current = signal(Channel.CURRENT_A);
        voltage = signal(Channel.VOLTAGE_V);
        soc = signal(Channel.SOC_PERCENT);
        speed = signal(Channel.SPEED_KMH);
        odometer = signal(Channel.ODOMETER_KM);
        steps = columns.apply(Channel.STEP.key());
        cycles = columns.apply(Channel.CYCLE.key());

        switchedOff = new CurrentGlitches(this).setAside();
        OdometerGlitches odometers = new OdometerGlitches(this);
        SocGlitches socs = new SocGlitches(this);
        odometer.setAside(odometers.falseZeros());
        soc.setAside(socs.falseZeros());
        BitSet outOfOrder = odometers.excursions();
        BitSet stale = staleRows(outOfOrder);
        soc.setAside(socs.excursions());
        odometer.setAside(outOfOrder);
        signals.values().forEach(signal -> signal.setAside(stale));
    }

    Signal signal(Channel channel) {
        return Objects.requireNonNull(signals.get(channel));
    }

    /** The rows in which the pack was off, and volts stood in for its current of zero. */
    BitSet switchedOff() {
        return switchedOff;
    }

    /** Whether the row is a cycler's or a single cell's. Their SoC columns follow rules of their own. */
    boolean isLaboratory(int row) {
        return !Double.isNaN(steps[row])
                || !Double.isNaN(cycles[row])
                || (voltage.rawAt(row) > 0 && voltage.rawAt(row) <= LEAST_PACK_V);
    }

    double hours(int fromRow, int toRow) {
        return (timesMicros[toRow] - timesMicros[fromRow]) / 3.6e9;
    }

    /** The first row, of those from one up to another, on which the two windows disagree; else {@code to}. */
    int firstDifference(Glitches other, int from, int to) {
        BitSet differing = (BitSet) switchedOff.clone();
        differing.xor(other.switchedOff);
        for (Channel channel : CHANNELS) {
            BitSet rows = (BitSet) signal(channel).setAsideRows().clone();
            rows.xor(other.signal(channel).setAsideRows());
            differing.or(rows);
        }
        int first = differing.nextSetBit(from);
        return first < 0 ? to : Math.min(first, to);
    }

    /** Rows that are out of order in odometer or SoC, and repeat an earlier row whole: a gateway has sent it again. */
    private BitSet staleRows(BitSet odometerOutOfOrder) {
        BitSet stale = new BitSet();
        for (int row = 2; row < timesMicros.length; row++) {
            if ((odometerOutOfOrder.get(row) || socLeavesNeighbours(row)) && differsInUse(row) && hasTwin(row)) {
                stale.set(row);
            }
        }
        return stale;
    }

    private boolean socLeavesNeighbours(int row) {
        return row + 1 < soc.size() && (soc.at(row) - soc.at(row - 1)) * (soc.at(row) - soc.at(row + 1)) > 0;
    }

    private boolean differsInUse(int row) {
        return Math.abs(current.rawAt(row) - current.rawAt(row - 1)) > NOTICEABLE_C_RATE * type.ratedCapacityAh()
                || Math.abs(speed.rawAt(row) - speed.rawAt(row - 1)) > 0;
    }

    private boolean hasTwin(int row) {
        return voltage.rawAt(row) > LEAST_PACK_V
                && !isLaboratory(row)
                && soc.count(row - RUN_ROWS, row - 2, earlier -> areTwins(earlier, row)) > 0;
    }

    private boolean areTwins(int one, int other) {
        return current.rawAt(one) == current.rawAt(other)
                && signals.values().stream()
                        .allMatch(signal -> Double.compare(signal.rawAt(one), signal.rawAt(other)) == 0);
    }
}
