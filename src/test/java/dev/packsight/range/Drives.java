package dev.packsight.range;

import dev.packsight.history.samples.Samples;
import dev.packsight.physics.RoadLoad;
import dev.packsight.platform.Instants;
import dev.packsight.range.model.Trip;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated trips of a 60 Ah, 360 V car, second by second, by rules that the model does not share. */
public final class Drives {

    static final RoadLoad CAR = new RoadLoad(1400, 0.29, 2.4, 0.011);
    static final double PACK_KWH = 21.6;

    private final Random random;
    private Instant clock = Instant.parse("2025-03-01T07:00:00Z");

    Drives(long seed) {
        random = new Random(seed);
    }

    /** The next trip, sampled every two seconds. {@code thirst} multiplies all that it draws. */
    Samples next(double thirst, String driver) {
        int rows = 200 + random.nextInt(400);
        double ambientC = random.nextDouble(-2, 28);
        double auxiliaryKw = 0.4 + Math.max(0, 17 - ambientC) * random.nextDouble(0.06, 0.2);
        double cruiseMs = random.nextDouble(8, 30);
        Map<String, double[]> columns = new HashMap<>();
        double soc = random.nextDouble(45, 95);
        double speedMs = 0;
        double targetMs = cruiseMs;
        double slope = 0;
        double altitudeM = 500;
        for (int row = 0; row < rows; row++) {
            if (random.nextInt(30) == 0) {
                targetMs = random.nextInt(6) == 0 ? 0 : cruiseMs * random.nextDouble(0.7, 1.15);
                slope = random.nextDouble(-0.025, 0.025);
            }
            double acceleration = Math.max(-1.5, Math.min(1, (targetMs - speedMs) / 4));
            double wheelW = CAR.powerW(speedMs + acceleration, acceleration, slope, 1.2);
            double kw = thirst * ((wheelW > 0 ? wheelW / 0.88 : wheelW * 0.7) / 1000 + auxiliaryKw);
            Map<String, Double> sample = Map.of(
                    "socPercent",
                    soc,
                    "speedKmh",
                    3.6 * speedMs,
                    "altitudeM",
                    altitudeM,
                    "ambientC",
                    ambientC,
                    "currentA",
                    -kw / 0.36,
                    "voltageV",
                    360.0,
                    "auxiliaryKw",
                    auxiliaryKw,
                    "trailerKg",
                    1000 * (thirst - 1));
            for (Map.Entry<String, Double> value : sample.entrySet()) {
                columns.computeIfAbsent(value.getKey(), name -> new double[rows])[row] = value.getValue();
            }
            soc -= 100 * kw * 2 / 3600 / PACK_KWH;
            altitudeM += slope * speedMs * 2;
            speedMs += 2 * acceleration;
        }
        clock = clock.plus(Duration.ofHours(8));
        long start = Instants.toMicros(clock);
        String[] drivers = new String[rows];
        Arrays.fill(drivers, driver);
        return new Samples(
                IntStream.range(0, rows)
                        .mapToLong(row -> start + 2_000_000L * row)
                        .toArray(),
                columns,
                Map.of("driver", drivers));
    }

    List<Trip> trips(int count, Function<Samples, Samples> logger) {
        TripCutter cutter = new TripCutter(50, List.of("auxiliaryKw"));
        return Stream.generate(
                        () -> cutter.cut("car", null, logger.apply(next(1, ""))).get(0))
                .limit(count)
                .toList();
    }

    /** Trips with a gauge that wavers as no physics says, and enough of them for a model to keep its trees. */
    public static List<Samples> quirky() {
        Drives drives = new Drives(3);
        return Stream.generate(() -> changed(drives.next(1, ""), "socPercent", soc -> soc + 0.8 * Math.sin(soc)))
                .limit(85)
                .toList();
    }

    /** What a GB/T 32960 fleet keeps: a sample every ten seconds, whole percent, and no height or air temperature. */
    static Samples coarse(Samples samples, boolean withCurrent) {
        Samples thinned = samples.select(
                IntStream.range(0, samples.size()).filter(row -> row % 5 == 0).toArray());
        Map<String, double[]> columns = new HashMap<>();
        columns.put(
                "socPercent",
                Arrays.stream(thinned.numbers("socPercent")).map(Math::floor).toArray());
        columns.put("speedKmh", thinned.numbers("speedKmh"));
        if (withCurrent) {
            columns.put("currentA", thinned.numbers("currentA"));
        }
        return new Samples(thinned.timesMicros(), columns, Map.of());
    }

    /** The same numbers, with one channel as a faulty sensor reports it. */
    static Samples changed(Samples samples, String channel, DoubleUnaryOperator fault) {
        Map<String, double[]> columns = new HashMap<>();
        for (String name :
                List.of("socPercent", "speedKmh", "altitudeM", "ambientC", "currentA", "voltageV", "auxiliaryKw")) {
            columns.put(name, samples.numbers(name));
        }
        columns.put(channel, Arrays.stream(samples.numbers(channel)).map(fault).toArray());
        return new Samples(samples.timesMicros(), columns, Map.of());
    }
}
