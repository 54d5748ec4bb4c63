package dev.packsight.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However the samples arrive, the history is that of one upload. Each seed makes up a history full of edge cases. */
class AnyUploadOrderTest extends HistoryTest {

    private static final double[] DURATIONS_S = {1, 20, 55, 65, 200, 290, 310, 900, 2500};
    private static final double[] GAPS_S = {0, 0, 0, 0, 5, 30, 290, 310, 700, 4000, 12_000, 60_000};

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void splitsOrderOverlapAndRepetitionChangeNothing(int seed) {
        Random random = new Random(seed);
        Samples all = madeUp(random, seed % 2 == 0);
        createBatteries("type", seed % 2 == 0 ? CAR : CELL, "whole", "live", "shuffled");
        List<Samples> pieces = pieces(all, random);

        write("whole", all);
        pieces.forEach(piece -> write("live", piece));
        // Overlaps: a repeated piece, and rows from all over.
        pieces.add(pieces.get(random.nextInt(pieces.size())));
        pieces.add(all.select(IntStream.range(0, all.size())
                .filter(row -> all.timesMicros()[row] / 1_000_000 % 7 == 0)
                .toArray()));
        Collections.shuffle(pieces, random);
        long stored = pieces.stream()
                .mapToLong(piece -> write("shuffled", piece).stored())
                .sum();

        assertThat(stored).isEqualTo(all.size());
        assertThat(api.list("/v1/batteries/whole/segments")).hasSizeGreaterThan(10);
        assertSameHistory("live", "whole");
        assertSameHistory("shuffled", "whole");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void deletingIsTheSameAsNeverUploading(int seed) {
        Random random = new Random(seed);
        Samples all = madeUp(random, seed % 2 == 0);
        createBatteries("type", seed % 2 == 0 ? CAR : CELL, "deleted", "spared");
        int first = random.nextInt(all.size());
        Span gone = new Span(
                all.timesMicros()[first], all.timesMicros()[Math.min(all.size() - 1, first + random.nextInt(300))]);

        write("deleted", all);
        api.delete("/v1/batteries/deleted/samples?from=" + gone.from() + "&to=" + gone.to())
                .ok();
        write(
                "spared",
                Samples.concat(List.of(
                        all.slice(0, all.countBefore(gone.fromMicros())),
                        all.slice(all.countUntil(gone.toMicros()), all.size()))));

        assertSameHistory("deleted", "spared");
    }

    static Stream<Arguments> poorFeeds() {
        return Arrays.stream(MadeUpVan.Feed.values())
                .flatMap(feed -> IntStream.range(0, Integer.getInteger("seeds", 12) / 12)
                        .mapToObj(seed -> Arguments.of(feed, seed)));
    }

    @ParameterizedTest
    @MethodSource("poorFeeds")
    void poorFeedsAreTheSameDownToSingleMessages(MadeUpVan.Feed feed, int seed) {
        Random random = new Random(seed);
        MadeUpVan van = new MadeUpVan(random).errands(feed == MadeUpVan.Feed.GLITCHED ? 2 : 3);
        Samples all = van.feed(feed);
        createBatteries("type", VAN, "whole", "live", "shuffled");
        List<Samples> pieces = pieces(all, random);
        Collections.shuffle(pieces, random);

        write("whole", all);
        api.post("/v1/batteries/whole/sessions", van.sessionsWithoutSoc()).ok();
        api.post("/v1/batteries/live/sessions", van.sessionsWithoutSoc()).ok();
        IntStream.range(0, all.size()).forEach(row -> write("live", all.slice(row, row + 1)));
        pieces.subList(0, pieces.size() / 2).forEach(piece -> write("shuffled", piece));
        van.sessionsWithoutSoc()
                .forEach(session -> api.post("/v1/batteries/shuffled/sessions", List.of(session))
                        .ok());
        pieces.subList(pieces.size() / 2, pieces.size()).forEach(piece -> write("shuffled", piece));

        assertThat(api.list("/v1/batteries/whole/segments?kind=trip")).isNotEmpty();
        assertThat(api.list("/v1/batteries/whole/checkups")).isNotEmpty();
        assertSameHistory("live", "whole");
        assertSameHistory("shuffled", "whole");
    }

    /** Batches go on from a waypoint within the rest, also after a late one or a deletion has moved it. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aRestOfDaysIsTheSameInBatches(int seed) {
        Random random = new Random(seed);
        Recording log = new Recording()
                .set(Channel.VOLTAGE_V, 360)
                .set(Channel.CYCLE, 4)
                .set(Channel.TRIP, "7")
                .every(60)
                .drive(600, 50, -80);
        for (int step = 0; step < 120; step++) {
            log.set(Channel.TEMPERATURE_C, pick(random, 20 + random.nextGaussian(), Double.NaN))
                    .set(Channel.SOC_PERCENT, pick(random, 50 - step / 100.0, Double.NaN))
                    .set(Channel.DRIVER, step > 50 * seed ? "d-" + step : "")
                    .drive(1800, 0, -0.1 * random.nextDouble());
        }
        Samples all = log.drive(600, 50, -80).samples();
        createBatteries("type", CAR, "whole", "live");
        write("whole", all);

        long minute = 60 * Instants.MICROS_PER_SECOND;
        for (long from = all.firstMicros(); from <= all.lastMicros(); from += 40 * minute) {
            write("live", all.between(from - seed * minute, from + 39 * minute));
            if (random.nextInt(10) == 0) {
                long micros = all.timesMicros()[random.nextInt(all.countUntil(from))];
                Samples late = all.between(micros, micros);
                Instant time = Instants.ofMicros(late.firstMicros());
                api.delete("/v1/batteries/live/samples?from=" + time + "&to=" + time)
                        .ok();
                write("live", late);
            }
        }

        assertThat(rows("segment", "live"))
                .filteredOn(row -> row.contains("\"waypoint\": ["))
                .hasSize(1);
        assertSameHistory("live", "whole");
    }

    @Test
    void aStepAtAnInstantThatTwoSegmentsShareIsMeasuredOnce() {
        Samples all = new Recording()
                .set(Channel.VOLTAGE_V, 3.6)
                .run(1800, 2, 4.2)
                .set(Channel.VOLTAGE_V, 4)
                .run(3600, -2, 3)
                .samples();
        createBatteries("type", CELL, "whole", "live");
        write("whole", all);
        write("live", all.slice(0, all.size() - 10));
        write("live", all.slice(all.size() - 10, all.size()));

        assertThat(rows("segment_measurement", "live")).hasSize(1);
        assertSameHistory("live", "whole");
    }

    @Test
    void uploadsAtTheSameMomentStoreEachSampleOnce() {
        Samples all = madeUp(new Random(1), true);
        createBatteries("type", CAR, "whole", "raced");
        write("whole", all);

        List<CompletableFuture<WriteOutcome>> racers = IntStream.range(0, 3)
                .mapToObj(racer ->
                        CompletableFuture.supplyAsync(() -> write("raced", all), task -> new Thread(task).start()))
                .toList();

        assertThat(racers.stream().mapToLong(racer -> racer.join().stored()).sum())
                .isEqualTo(all.size());
        assertSameHistory("raced", "whole");
    }

    /** Cut between distinct instants, often just a few rows apart. */
    private static List<Samples> pieces(Samples all, Random random) {
        List<Samples> pieces = new ArrayList<>();
        for (int from = 0; from < all.size(); ) {
            int rows = 1 + random.nextInt(random.nextBoolean() ? 5 : all.size() / 6);
            int to = all.countUntil(all.timesMicros()[Math.min(all.size(), from + rows) - 1]);
            pieces.add(all.slice(from, to));
            from = to;
        }
        return pieces;
    }

    private static Samples madeUp(Random random, boolean isCar) {
        Recording log =
                new Recording().set(Channel.VOLTAGE_V, 3.6).set(Channel.CYCLE, random.nextInt(3) == 0 ? Double.NaN : 1);
        for (int step = 0; step < 60; step++) {
            log.skip(pick(random, GAPS_S)).every(pick(random, 1, 10, 10, 10, 60, 600));
            disturb(log, random, isCar);
            double cRate = pick(random, -1, -1, -0.004, 0, 0, 0.004, 0.5, 1, Double.NaN);
            double seconds = pick(random, DURATIONS_S);
            if (isCar) {
                log.drive(seconds, pick(random, 0, 0, 50, 50, Double.NaN), 100 * cRate);
            } else {
                log.change(Channel.CHARGE_COUNTER_AH, ah -> random.nextInt(4) == 0 ? 0 : ah)
                        .run(seconds, 2 * cRate, pick(random, 2.9, 3.4, 4.1));
            }
        }
        return log.samples();
    }

    private static void disturb(Recording log, Random random, boolean isCar) {
        switch (random.nextInt(10)) {
            case 0 -> log.set(Channel.SOC_PERCENT, pick(random, 40, 44, 60, Double.NaN));
            case 1 -> log.set(Channel.TRIP, isCar ? List.of("", "1", "2").get(random.nextInt(3)) : "");
            case 2 -> log.set(Channel.CHARGING, isCar ? pick(random, 0, 1, Double.NaN) : Double.NaN);
            case 3 ->
                log.set(Channel.CHARGE_COUNTER_AH, pick(random, 0, 0, Double.NaN))
                        .set(Channel.DISCHARGE_COUNTER_AH, pick(random, 0, Double.NaN));
            case 4 -> log.set(Channel.STEP, random.nextInt(3));
            case 5, 6 ->
                log.change(
                        Channel.CYCLE,
                        cycle -> pick(random, cycle + 1, cycle + 1, cycle + 1, cycle + 2, 1, Math.max(0, cycle - 1)));
            case 7 -> log.asleep().skip(100).asleep().skip(100);
            default -> log.set(Channel.TEMPERATURE_C, 20 + random.nextGaussian());
        }
    }

    private static double pick(Random random, double... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
