package dev.packsight.simulation;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects a car's reports into a table, and loses some as a mobile network does. */
final class Telematics {

    private static final double LOST_SAMPLE = 0.004;
    private static final double OUTAGE = 0.0004;

    private final Chance chance;
    private final Map<Channel, double[]> columns = new EnumMap<>(Channel.class);
    private final List<String> drivers = new ArrayList<>();
    private long[] timesMicros = new long[1024];
    private long silentUntilS = Long.MIN_VALUE;

    Telematics(Chance chance) {
        this.chance = chance;
    }

    /** Opens a row, unless the report is lost. Every row must set the same channels. */
    boolean open(long epochS, String driver) {
        if (chance.happens(OUTAGE)) {
            silentUntilS = epochS + (long) chance.between(60, 600);
        }
        if (epochS < silentUntilS || chance.happens(LOST_SAMPLE)) {
            return false;
        }
        if (drivers.size() == timesMicros.length) {
            timesMicros = Arrays.copyOf(timesMicros, 2 * timesMicros.length);
            columns.replaceAll((channel, column) -> Arrays.copyOf(column, timesMicros.length));
        }
        timesMicros[drivers.size()] = epochS * Instants.MICROS_PER_SECOND;
        drivers.add(driver);
        return true;
    }

    /** Sets a value of the open row, rounded to this many steps a unit. */
    void set(Channel channel, double value, int stepsPerUnit) {
        columns.computeIfAbsent(channel, absent -> new double[timesMicros.length])[drivers.size() - 1] =
                (double) Math.round(value * stepsPerUnit) / stepsPerUnit;
    }

    /** The rows since the last call. */
    Samples drain() {
        Map<String, double[]> numbers = new HashMap<>();
        columns.forEach((channel, column) -> numbers.put(channel.key(), Arrays.copyOf(column, drivers.size())));
        Samples table = new Samples(
                Arrays.copyOf(timesMicros, drivers.size()),
                numbers,
                Map.of(Channel.DRIVER.key(), drivers.toArray(String[]::new)));
        drivers.clear();
        return table;
    }
}
