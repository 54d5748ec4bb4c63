package dev.packsight.simulation;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.sessions.ChargingSession;
import dev.packsight.platform.Instants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.apiguardian.api.API;

/** What a fleet would have of a vehicle if it had no log of its current and voltage. */
@API(status = INTERNAL)
public final class PoorFeeds {
    private static final long POLL_MICROS = 900 * Instants.MICROS_PER_SECOND;

    /** A charge goes on through an outage of the logger that is no longer. */
    private static final double LONGEST_PAUSE_S = 660;

    private final long[] times;
    private final double[] soc;
    private final double[] odometer;
    private final double[] charging;

    /** The energy charged up to each row. */
    private final double[] addedKwh;

    /** The log has the charging flag, current, voltage, SoC and odometer in every row. */
    public PoorFeeds(Samples log) {
        times = log.timesMicros();
        soc = log.numbers(Channel.SOC_PERCENT);
        odometer = log.numbers(Channel.ODOMETER_KM);
        charging = log.numbers(Channel.CHARGING);
        double[] current = log.numbers(Channel.CURRENT_A);
        double[] voltage = log.numbers(Channel.VOLTAGE_V);
        addedKwh = new double[times.length];
        for (int row = 1; row < times.length; row++) {
            double watts = (current[row - 1] * voltage[row - 1] + current[row] * voltage[row]) / 2;
            addedKwh[row] = addedKwh[row - 1] + (goesOnCharging(row) && watts > 0 ? watts * seconds(row) / 3.6e6 : 0);
        }
    }

    /** A maker's cloud, asked every 15 minutes for what it last heard: SoC, odometer and perhaps the energy charged. */
    public Samples polls(boolean withEnergy) {
        long[] ticks = LongStream.iterate(
                        times[0], tick -> tick < times[times.length - 1] + POLL_MICROS, tick -> tick + POLL_MICROS)
                .toArray();
        Map<String, double[]> columns =
                new HashMap<>(Map.of(Channel.SOC_PERCENT.key(), soc, Channel.ODOMETER_KM.key(), odometer));
        if (withEnergy) {
            columns.put(
                    Channel.ENERGY_ADDED_KWH.key(),
                    Arrays.stream(addedKwh).map(PoorFeeds::metered).toArray());
        }
        Samples log = new Samples(times, columns, Map.of());
        Samples heard = log.select(
                Arrays.stream(ticks).mapToInt(tick -> log.countUntil(tick) - 1).toArray());
        return new Samples(ticks, heard.numberColumns(), Map.of());
    }

    /** The chargers' records. The function gives a charger's efficiency from the pack's mean power in kW. */
    public List<ChargingSession> sessions(DoubleUnaryOperator efficiency) {
        List<ChargingSession> sessions = new ArrayList<>();
        for (int first = 0; first < times.length; first++) {
            int last = first;
            while (last + 1 < times.length && goesOnCharging(last + 1)) {
                last++;
            }
            double kwh = addedKwh[last] - addedKwh[first];
            if (kwh > 0) {
                double powerKw = kwh * 3.6e9 / (times[last] - times[first]);
                sessions.add(new ChargingSession(
                        Instants.ofMicros(times[first]),
                        Instants.ofMicros(times[last]),
                        soc[first],
                        soc[last],
                        metered(kwh / efficiency.applyAsDouble(powerKw)),
                        null,
                        null,
                        null,
                        null,
                        null));
            }
            first = last;
        }
        return sessions;
    }

    private boolean goesOnCharging(int row) {
        return charging[row - 1] == 1 && charging[row] == 1 && seconds(row) <= LONGEST_PAUSE_S;
    }

    private double seconds(int row) {
        return (times[row] - times[row - 1]) / 1e6;
    }

    private static double metered(double kwh) {
        return Math.rint(100 * kwh) / 100;
    }
}
