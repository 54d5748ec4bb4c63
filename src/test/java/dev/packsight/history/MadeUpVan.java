package dev.packsight.history;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A van of the type {@link HistoryTest#VAN} that holds 135 Ah, logged every minute, and the feeds that it might have. */
final class MadeUpVan {
    static final double CAPACITY_AH = 135;

    enum Feed {
        /** Every 15 to 45 minutes: SoC, odometer and an energy counter that resets at each charge. */
        POLLS,
        /** The same with no counter, and zeros while it sleeps. */
        BARE_POLLS,
        /** SoC and odometer when they change, each in a row of its own. */
        ENTITIES,
        ON_CHANGE,
        /** The log, with stretches missing. */
        GAPS,
        GLITCHED
    }

    private final Random random;
    private final Recording log = new Recording().set(Channel.ENERGY_ADDED_KWH, 0);
    private final List<Map<String, Object>> sessions = new ArrayList<>();
    private double socPercent = 80;
    private double odometerKm = 41_000;
    private int minutes;

    MadeUpVan(Random random) {
        this.random = random;
    }

    MadeUpVan errands(int count) {
        for (int errand = 0; errand < count; errand++) {
            park(10 + random.nextInt(30))
                    .drive(40 + random.nextInt(20))
                    .park(random.nextInt(25))
                    .drive(35 + random.nextInt(15));
            park(random.nextInt(20)).charge(random.nextBoolean() ? 40 : 100);
        }
        return park(50);
    }

    MadeUpVan park(int length) {
        IntStream.range(0, length).forEach(minute -> minute(0, 0));
        return this;
    }

    MadeUpVan drive(int length) {
        for (int minute = 0; minute < length; minute++) {
            int speedKmh = 50 + random.nextInt(60);
            minute(speedKmh, -Math.rint(speedKmh * 0.5));
        }
        return this;
    }

    /** Up to 85%. */
    MadeUpVan charge(double currentA) {
        Instant start = Recording.START.plusSeconds(60L * minutes);
        log.set(Channel.ENERGY_ADDED_KWH, 0);
        while (socPercent < 85) {
            minute(0, currentA);
        }
        sessions.add(Map.of(
                "start", start.toString(),
                "end", Recording.START.plusSeconds(60L * minutes).toString(),
                "energyAddedKwh", Math.rint(100 * log.get(Channel.ENERGY_ADDED_KWH)) / 100));
        return this;
    }

    double distanceKm() {
        return odometerKm - 41_000;
    }

    List<Map<String, Object>> sessionsWithoutSoc() {
        return sessions;
    }

    /** Without the energy counter. */
    Samples log() {
        return only(
                log.samples(),
                Channel.SOC_PERCENT,
                Channel.ODOMETER_KM,
                Channel.SPEED_KMH,
                Channel.CURRENT_A,
                Channel.VOLTAGE_V,
                Channel.CHARGING);
    }

    Samples feed(Feed feed) {
        return switch (feed) {
            case POLLS -> only(polls(), Channel.SOC_PERCENT, Channel.ODOMETER_KM, Channel.ENERGY_ADDED_KWH);
            case BARE_POLLS -> asleep(only(polls(), Channel.SOC_PERCENT, Channel.ODOMETER_KM));
            case ENTITIES ->
                Samples.concat(List.of(
                                Recording.onChange(only(everyFifthMinute(), Channel.ODOMETER_KM)),
                                Recording.onChange(only(everyFifthMinute(), Channel.SOC_PERCENT))
                                        .shifted(2000)))
                        .sortedByTime();
            case ON_CHANGE -> Recording.onChange(log());
            case GAPS ->
                log().select(IntStream.range(0, minutes)
                        .filter(row -> row % 97 < 70 || row > minutes - 9)
                        .toArray());
            case GLITCHED -> glitched(log());
        };
    }

    private Samples polls() {
        return log.samples()
                .select(IntStream.iterate(0, row -> row < minutes, row -> row + 15 * (1 + random.nextInt(3)))
                        .toArray());
    }

    private Samples everyFifthMinute() {
        return log.samples()
                .select(IntStream.range(0, minutes).filter(row -> row % 5 == 0).toArray());
    }

    private static Samples asleep(Samples polls) {
        double[] soc = polls.numbers(Channel.SOC_PERCENT);
        int[] rows = IntStream.range(1, polls.size())
                .filter(row -> soc[row] == soc[row - 1])
                .toArray();
        return Recording.with(
                Recording.with(polls, Channel.SOC_PERCENT, Arrays.stream(rows), row -> 0),
                Channel.ODOMETER_KM,
                Arrays.stream(rows),
                row -> 0);
    }

    private Samples glitched(Samples clean) {
        double[] soc = clean.numbers(Channel.SOC_PERCENT);
        double[] odometer = clean.numbers(Channel.ODOMETER_KM);
        Samples all = Recording.with(clean, Channel.ODOMETER_KM, someRows(), row -> random.nextInt(2) * 3 * soc[row]);
        all = Recording.with(all, Channel.ODOMETER_KM, someRows(), row -> odometer[Math.max(0, row - 6)]);
        all = Recording.with(all, Channel.SOC_PERCENT, someRows(), row -> random.nextInt(2) * (soc[row] - 20));
        int[] swapped = someRows().toArray();
        all = Recording.with(
                all, Channel.CURRENT_A, Arrays.stream(swapped), row -> clean.numbers(Channel.VOLTAGE_V)[row]);
        return Recording.with(all, Channel.VOLTAGE_V, Arrays.stream(swapped), row -> 0);
    }

    /** In runs of up to four. */
    private IntStream someRows() {
        return IntStream.range(1, minutes - 5)
                .filter(row -> random.nextInt(60) == 0)
                .flatMap(row -> IntStream.rangeClosed(row, row + random.nextInt(4)));
    }

    private void minute(double speedKmh, double currentA) {
        double voltageV = 360 * (0.93 + 0.002 * socPercent) + 0.07 * currentA;
        log.set(Channel.SPEED_KMH, speedKmh)
                .set(Channel.CURRENT_A, currentA)
                .set(Channel.VOLTAGE_V, Math.rint(voltageV))
                .set(Channel.CHARGING, currentA > 0 ? 1 : 0)
                .set(Channel.SOC_PERCENT, Math.floor(socPercent))
                .set(Channel.ODOMETER_KM, Math.floor(10 * odometerKm) / 10)
                .sample()
                .skip(60)
                .change(Channel.ENERGY_ADDED_KWH, kwh -> kwh + Math.max(0, currentA) * voltageV / 60_000);
        socPercent += 100 * currentA / 60 / CAPACITY_AH;
        odometerKm += speedKmh / 60;
        minutes++;
    }

    private static Samples only(Samples all, Channel... channels) {
        return new Samples(
                all.timesMicros(),
                Arrays.stream(channels).collect(Collectors.toMap(Channel::key, all::numbers)),
                Map.of());
    }
}
