package dev.packsight.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Small files of a 100 Ah van, as a user would upload them. */
final class MadeUpFiles {

    static final int TRIPS = 8;
    static final int SAMPLES_PER_TRIP = 120;

    private MadeUpFiles() {}

    /** A trip a day, each faster than the last, with a column of the user's own. */
    static String trips(String driver, String ownHeader) {
        StringBuilder csv =
                new StringBuilder("time,speedKmh,currentA,voltageV,socPercent,ambientC,driver," + ownHeader + "\n");
        for (int trip = 0; trip < TRIPS; trip++) {
            Instant start = Instant.parse("2025-03-01T08:00:00Z").plus(Duration.ofDays(trip));
            double socPercent = 90;
            for (int sample = 0; sample < SAMPLES_PER_TRIP; sample++) {
                double speedKmh = 40 + 8 * trip + 10 * Math.sin(sample / 7.0);
                double currentA = 2 + 0.15 * speedKmh + 2.5e-5 * Math.pow(speedKmh, 3);
                csv.append(String.format(
                        Locale.ROOT,
                        "%s,%.1f,%.2f,%.1f,%.2f,15,%s,%d\n",
                        start.plusSeconds(10L * sample),
                        speedKmh,
                        -currentA,
                        340 + socPercent / 2,
                        socPercent,
                        driver,
                        sample));
                socPercent -= currentA * 10 / 3600;
            }
        }
        return csv.toString();
    }

    /** The last two years' check-ups, every other month, of batteries that end at the given capacities. */
    static String checkups(Map<String, Integer> lastCapacityAh) {
        StringBuilder csv = new StringBuilder("battery,time,capacityAh\n");
        lastCapacityAh.forEach((battery, lastAh) -> {
            for (int month = 0; month <= 24; month += 2) {
                csv.append(String.format(
                        Locale.ROOT,
                        "%s,%s,%.2f\n",
                        battery,
                        LocalDate.now(ZoneOffset.UTC).minusMonths(25 - month),
                        100 - (100 - lastAh) * Math.sqrt(month / 24.0)));
            }
        });
        return csv.toString();
    }

    /** A wall box's export for vehicles that hold so many kWh, with a charge of 60 points on each of 20 days. */
    static String sessions(Map<String, Double> heldKwh) {
        StringBuilder table = new StringBuilder("Vehicle;Start time;End time;Start SoC;End SoC;Energy (kWh)\n");
        heldKwh.forEach((vehicle, kwh) -> IntStream.rangeClosed(10, 29)
                .forEach(day -> table.append(String.format(
                        Locale.GERMANY,
                        "%1$s;%2$d.11.2025 18:00;%2$d.11.2025 22:00;20;80;%3$.2f\n",
                        vehicle,
                        day,
                        0.6 * kwh * 1.03 / 0.89))));
        return table.toString();
    }
}
