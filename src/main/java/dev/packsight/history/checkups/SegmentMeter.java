package dev.packsight.history.checkups;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Readings;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Extent;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.history.segments.SegmentRow;
import dev.packsight.platform.Instants;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.KthSelector;
import org.jspecify.annotations.Nullable;

/** Measures segments in one pass over their samples. */
final class SegmentMeter {

    /** Over a longer time the voltage shows the SoC and slow diffusion as much as the resistance. */
    static final long LONGEST_STEP_MICROS = 30 * Instants.MICROS_PER_SECOND;

    private static final double LEAST_STEP_C_RATE = 0.2;
    private static final double IDLE_C_RATE = 0.05;

    /** A current that is polled less often than this misses the taper of a charge, and a counter does not. */
    private static final double SLOWEST_CURRENT_S = 300;

    /** Uploads keep the power under this name where they have turned it into a current by an assumed voltage. */
    private static final String POWER_KW = "powerKw";

    private final BatteryType type;
    private final double ratedAh;
    private final Deque<SegmentRow> waiting;
    private final List<Measurement> measured = new ArrayList<>();
    private Tally tally;
    private Extent extent;
    private long lastMicros = Span.ALL.fromMicros();
    private double lastCurrentA;
    private double lastVoltageV;

    /** The segments are in order and at least one, and each has a duration. */
    SegmentMeter(BatteryType type, List<SegmentRow> segments) {
        this.type = type;
        ratedAh = type.ratedCapacityAh();
        tally = new Tally();
        this.waiting = new ArrayDeque<>(segments);
        extent = waiting.element().extent();
    }

    /** The samples begin {@link #LONGEST_STEP_MICROS} before the first segment, whose start is itself a step. */
    List<Measurement> measure(Iterable<Readings> tables) {
        tables.forEach(table -> read(new Columns(table)));
        while (!waiting.isEmpty()) {
            close();
        }
        return measured;
    }

    private void read(Columns table) {
        int ordinal = 0;
        for (int row = 0; row < table.micros.length && !waiting.isEmpty(); row++) {
            long micros = table.micros[row];
            ordinal = row > 0 && micros == table.micros[row - 1] ? ordinal + 1 : 0;
            // An interval that is read from its ends shares those samples with the segments on each side.
            while (!waiting.isEmpty() && micros >= extent.first().micros()) {
                if (micros <= extent.last().micros()) {
                    tally.addEnergy(waiting.element().segment(), table, row);
                }
                if (extent.last().compareTo(micros, ordinal) > 0) {
                    break;
                }
                if (extent.last().compareTo(micros, ordinal) == 0) {
                    tally.add(waiting.element().segment(), table, row);
                }
                close();
            }
            if (!waiting.isEmpty() && extent.first().compareTo(micros, ordinal) <= 0) {
                tally.add(waiting.element().segment(), table, row);
            }
            if (!Double.isNaN(table.currentA[row] + table.voltageV[row]) && !table.filled.get(row)) {
                lastMicros = micros;
                lastCurrentA = table.currentA[row];
                lastVoltageV = table.voltageV[row];
            }
        }
    }

    private void close() {
        Measurement measurement = tally.of(waiting.remove().segment());
        if (measurement.showsAnything()) {
            measured.add(measurement);
        }
        tally = new Tally();
        extent = waiting.isEmpty() ? extent : waiting.element().extent();
    }

    private final class Tally {
        private final ChargeCounter counter = new ChargeCounter();
        private final EnergyCounter intoPack = new EnergyCounter(type, false);
        private final EnergyCounter atCharger = new EnergyCounter(type, true);
        private final Thinned resistancesOhm = new Thinned();
        private final Thinned spreadsV = new Thinned();
        private final Thinned idleSpreadsV = new Thinned();
        private int currents;
        private boolean currentIsPower;
        private double stepsS;
        private double odometerKm = Double.NaN;

        void addEnergy(Segment segment, Columns table, int row) {
            if (segment.kind() == SegmentKind.CHARGE) {
                double timeS = (table.micros[row] - extent.first().micros()) / 1e6;
                double measuredKw = table.currentA[row] * table.voltageV[row] / 1000;
                boolean isPower = Double.isNaN(table.voltageV[row]) && !Double.isNaN(table.powerKw[row]);
                currentIsPower |= isPower;
                double packKw = isPower ? table.powerKw[row] : type.assumesVoltage() ? measuredKw : Double.NaN;
                intoPack.add(timeS, table.socPercent[row], table.addedKwh[row], packKw);
                atCharger.add(timeS, table.socPercent[row], table.chargerKwh[row], table.chargerKw[row]);
                odometerKm =
                        table.odometerKm[row] >= 0 && Double.isNaN(odometerKm) ? table.odometerKm[row] : odometerKm;
            }
        }

        void add(Segment segment, Columns table, int row) {
            long micros = table.micros[row];
            double currentA = table.currentA[row];
            if (segment.kind() == SegmentKind.CHARGE) {
                double timeS = (micros - extent.first().micros()) / 1e6;
                if (table.steady.get(row)) {
                    counter.holdUntil(timeS);
                }
                currents += Double.isNaN(currentA) && Double.isNaN(table.counterAh[row]) ? 0 : 1;
                counter.add(timeS, currentA, table.counterAh[row], table.socPercent[row]);
            }
            double stepA = currentA - lastCurrentA;
            if (Math.abs(stepA) >= LEAST_STEP_C_RATE * ratedAh
                    && micros - lastMicros <= LONGEST_STEP_MICROS
                    && !table.filled.get(row)
                    && !Double.isNaN(table.voltageV[row])) {
                resistancesOhm.add((table.voltageV[row] - lastVoltageV) / stepA);
                stepsS += (micros - lastMicros) / 1e6;
            }
            double spreadV = table.cellMaxV[row] - table.cellMinV[row];
            if (spreadV >= 0 && table.cellMinV[row] > 0) {
                spreadsV.add(spreadV);
                if (Math.abs(currentA) <= IDLE_C_RATE * ratedAh) {
                    idleSpreadsV.add(spreadV);
                }
            }
            if (table.odometerKm[row] >= 0) {
                odometerKm = table.odometerKm[row];
            }
        }

        Measurement of(Segment segment) {
            Double ohm = resistancesOhm.median();
            EnergyCount energy = intoPack.count().or(atCharger::count).orElse(null);
            boolean prefersEnergy = energy != null && segment.durationS() > SLOWEST_CURRENT_S * currents;
            ChargeCount count = type.assumesVoltage() || currentIsPower || prefersEnergy
                    ? null
                    : counter.count().orElse(null);
            return new Measurement(
                    segment.start(),
                    segment.end(),
                    Double.isNaN(odometerKm) ? null : odometerKm,
                    segment.temperatureC(),
                    count,
                    count == null ? energy : null,
                    ohm == null || ohm <= 0
                            ? null
                            : new Measurement.StepResponse(ohm, resistancesOhm.seen, stepsS / resistancesOhm.seen),
                    spreadsV.median(),
                    idleSpreadsV.median());
        }
    }

    /** Evenly spaced values of a series of any length, in bounded memory. */
    private static final class Thinned {
        private static final int MOST_KEPT = 512;

        private double[] kept = new double[MOST_KEPT / 8];
        private int size;
        private int stride = 1;
        private int seen;

        void add(double value) {
            if ((seen++ & (stride - 1)) != 0) {
                return;
            }
            if (size == MOST_KEPT) {
                size /= 2;
                stride *= 2;
                for (int index = 0; index < size; index++) {
                    kept[index] = kept[2 * index];
                }
            } else if (size == kept.length) {
                kept = Arrays.copyOf(kept, MOST_KEPT);
            }
            kept[size++] = value;
        }

        @Nullable
        Double median() {
            if (size == 0) {
                return null;
            }
            double[] values = Arrays.copyOf(kept, size);
            double lower = new KthSelector().select(values, null, (size - 1) / 2);
            // Selecting leaves the larger half behind it.
            double upper = size % 2 == 1
                    ? lower
                    : Arrays.stream(values, size / 2, size).min().orElseThrow();
            double median = lower + (upper - lower) / 2;
            return Double.isFinite(median) ? median : null;
        }
    }

    private static final class Columns {
        private final long[] micros;
        private final double[] currentA;
        private final double[] voltageV;
        private final double[] socPercent;
        private final double[] counterAh;
        private final double[] cellMinV;
        private final double[] cellMaxV;
        private final double[] odometerKm;

        private final double[] addedKwh;
        private final double[] chargerKwh;
        private final double[] chargerKw;
        private final double[] powerKw;
        private final BitSet steady;
        private final BitSet filled;

        Columns(Readings readings) {
            Samples table = readings.samples();
            Function<String, double[]> columns = table.sharedColumns();
            steady = readings.steady();
            filled = readings.filled();
            addedKwh = columns.apply(Channel.ENERGY_ADDED_KWH.key());
            chargerKwh = columns.apply(Channel.CHARGER_ENERGY_KWH.key());
            chargerKw = columns.apply(Channel.CHARGER_POWER_KW.key());
            powerKw = columns.apply(POWER_KW);
            micros = table.timesMicros();
            currentA = columns.apply(Channel.CURRENT_A.key());
            voltageV = columns.apply(Channel.VOLTAGE_V.key());
            socPercent = columns.apply(Channel.SOC_PERCENT.key());
            counterAh = columns.apply(Channel.CHARGE_COUNTER_AH.key());
            cellMinV = columns.apply(Channel.CELL_MIN_VOLTAGE_V.key());
            cellMaxV = columns.apply(Channel.CELL_MAX_VOLTAGE_V.key());
            odometerKm = columns.apply(Channel.ODOMETER_KM.key());
        }
    }
}
