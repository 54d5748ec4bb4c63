package dev.packsight.ingest;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A made-up morning of a 60 Ah car, a row every 30 seconds: half an hour's drive, ten minutes' rest and half an hour's charge.
 *
 * @param currentA positive charges
 */
record Journey(Instant time, double speedKmh, double odometerKm, double socPercent, double voltageV, double currentA) {
    static final Instant START = Instant.parse("2026-07-01T08:00:00Z");
    static final List<Journey> ROWS = makeUp();

    /** A table with these headers, and a line for each row. */
    static String table(String headers, Function<Journey, List<Object>> cells) {
        return ROWS.stream()
                .map(row -> cells.apply(row).stream().map(String::valueOf).collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", headers + "\n", "\n"));
    }

    static List<Double> column(ToDoubleFunction<Journey> reading) {
        return ROWS.stream().map(row -> reading.applyAsDouble(row) + 0.0).toList();
    }

    long elapsedS() {
        return Duration.between(START, time).toSeconds();
    }

    private static List<Journey> makeUp() {
        List<Journey> rows = new ArrayList<>();
        double odometerKm = 12_000;
        double socPercent = 80;
        for (int row = 0; row < 140; row++) {
            double speedKmh = row < 60 ? 50 + 10 * (row % 5) : 0;
            double currentA = row < 60 ? -speedKmh / 2 : row < 80 ? 0 : 30;
            rows.add(new Journey(
                    START.plusSeconds(30L * row),
                    speedKmh,
                    tenths(odometerKm),
                    tenths(socPercent),
                    tenths(320 + 0.7 * socPercent + 0.1 * currentA),
                    currentA));
            odometerKm += speedKmh / 120;
            socPercent += 100 * currentA / 120 / 60;
        }
        return List.copyOf(rows);
    }

    private static double tenths(double value) {
        return Math.rint(10 * value) / 10;
    }
}
