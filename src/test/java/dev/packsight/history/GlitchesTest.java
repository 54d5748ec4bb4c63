package dev.packsight.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class GlitchesTest extends HistoryTest {
    /** Rows 0 to 99 are parked, 100 to 159 driven, 160 to 179 parked, and then it charges. */
    private final Samples clean = new MadeUpVan(new Random(3))
            .park(100)
            .drive(60)
            .park(20)
            .charge(40)
            .park(30)
            .log();

    private final double[] soc = clean.numbers(Channel.SOC_PERCENT);
    private final double[] odometer = clean.numbers(Channel.ODOMETER_KM);

    @Test
    void aCleanLogLosesNothing() {
        assertThat(given(VAN, clean).setAside()).isEmpty();
    }

    @Test
    void anOdometerOfZeroOfTheRangeOrOfEarlierAddsNoDistance() {
        Samples log = Recording.with(clean, Channel.ODOMETER_KM, IntStream.range(0, 90), row -> 0);
        log = Recording.with(log, Channel.ODOMETER_KM, IntStream.of(110, 130, 131), row -> odometer[row - 6]);
        log = Recording.with(log, Channel.ODOMETER_KM, IntStream.range(165, 200), row -> 3 * soc[row]);
        log = Recording.with(log, Channel.ODOMETER_KM, IntStream.of(145), row -> odometer[row] + 9);

        assertThat(given(VAN, log).setAside()).isEqualTo(Map.of("odometerKm", 90L + 3 + 35 + 1));
        assertLikeClean();
    }

    @Test
    void aSocThatDipsSpikesOrSleepsIsMissing() {
        Samples log = Recording.with(clean, Channel.SOC_PERCENT, IntStream.range(0, 80), row -> 0);
        log = Recording.with(log, Channel.SOC_PERCENT, IntStream.of(120, 122, 200, 201), row -> soc[row] - 25);
        log = Recording.with(log, Channel.SOC_PERCENT, IntStream.range(163, 172), row -> soc[row] - 8);
        log = Recording.with(log, Channel.SOC_PERCENT, IntStream.of(220), row -> 100);

        assertThat(given(VAN, log).setAside()).isEqualTo(Map.of("socPercent", 80L + 4 + 9 + 1));
        assertLikeClean();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN})
    void voltsInTheCurrentsColumnChargeNothing(double noVoltage) {
        int[] rows = IntStream.concat(IntStream.range(0, 95), IntStream.of(130, 210, 211, 212))
                .toArray();
        Samples log = Recording.with(
                clean, Channel.CURRENT_A, Arrays.stream(rows), row -> clean.numbers(Channel.VOLTAGE_V)[row]);

        WriteOutcome outcome =
                given(VAN, Recording.with(log, Channel.VOLTAGE_V, Arrays.stream(rows), row -> noVoltage));

        assertThat(outcome.setAside()).containsEntry("currentA", 99L);
        assertLikeClean();
    }

    @Test
    void aDrivingRowThatIsSentAgainDoesNotSplitTheCharge() {
        Samples log = clean;
        for (String name : clean.numberColumns().keySet()) {
            log = Recording.with(
                    log, Channel.byKey(name).orElseThrow(), IntStream.of(200), row -> clean.numbers(name)[150]);
        }

        assertThat(given(VAN, log).setAside()).containsEntry("speedKmh", 1L).containsEntry("currentA", 1L);
        assertLikeClean();
    }

    @Test
    void whatIsRealStays() {
        // A new vehicle, driven until it is empty, and then given another odometer.
        Recording log = new Recording()
                .set(Channel.ODOMETER_KM, 0)
                .set(Channel.SOC_PERCENT, 70)
                .sample();
        for (int poll = 0; poll < 70; poll++) {
            log.poll(15, 3, -1);
        }
        log.poll(15, 0, 4).set(Channel.ODOMETER_KM, 12);
        for (int poll = 0; poll < 70; poll++) {
            log.poll(15, 0, 1);
        }
        // A long drive and a fast charge, one poll each.
        log.poll(120, 180, -60).poll(45, 0, 60);

        assertThat(given(VAN, log.samples()).setAside()).isEmpty();
    }

    @Test
    void theRawValueStaysAndTheCleanedExportUploadsAsDuplicates() {
        given(VAN, Recording.with(clean, Channel.ODOMETER_KM, IntStream.of(5), row -> 0));

        assertThat(read("samples").get(5).has("odometerKm")).isFalse();
        assertThat(read("samples?raw=true").get(5).get("odometerKm").asDouble()).isZero();
        assertThat(api.get("/v1/batteries/b/samples?format=csv&raw=true")
                        .text()
                        .lines()
                        .toList()
                        .get(6))
                .contains(",0,0,0");
        JsonNode receipt = api.upload(
                        "/v1/batteries/b/samples",
                        api.get("/v1/batteries/b/samples?format=csv").text().getBytes(StandardCharsets.UTF_8))
                .ok();
        assertThat(receipt.get("duplicates").asInt()).isEqualTo(clean.size());
    }

    @Test
    void thePresentStateIsNeitherAGlitchNorInTheFutureAndIsFoundByTime() {
        createBatteries("type", VAN, "b");
        long now = Instants.toMicros(Instants.now());
        write("b", reading(now - 3_000_000_000L, Channel.SOC_PERCENT, 12));
        for (int batch = 0; batch < 20; batch++) {
            long from = now - 2_900_000_000L + batch * 120_000_000L;
            write(
                    "b",
                    new Samples(
                            LongStream.range(0, 1100)
                                    .map(row -> from + row * 100_000)
                                    .toArray(),
                            Map.of("ambientC", new Random(batch).doubles(1100).toArray()),
                            Map.of()));
        }
        write("b", reading(now, Channel.SOC_PERCENT, 0));
        write("b", reading(now + 8 * 3_600_000_000L, Channel.SOC_PERCENT, 95));

        Battery battery = catalog.battery(fleet, "b");
        assertThat(history.latest(battery, Channel.SOC_PERCENT)
                        .get(Channel.SOC_PERCENT)
                        .value())
                .isEqualTo(12);
    }

    private static Samples reading(long micros, Channel channel, double value) {
        return new Samples(new long[] {micros}, Map.of(channel.key(), new double[] {value}), Map.of());
    }

    private void assertLikeClean() {
        createBatteries("type", VAN, "clean");
        write("clean", clean);
        assertThat(kinds()).containsExactly("rest", "trip", "rest", "charge", "rest");
        for (String field : List.of("distanceKm", "chargeInAh")) {
            double expected = api.list("/v1/batteries/clean/segments").stream()
                    .mapToDouble(segment -> segment.get(field).asDouble(0))
                    .sum();
            assertThat(total("segments", field)).as(field).isCloseTo(expected, withinPercentage(1));
        }
        assertThat(health().at("/capacityAh/value").asDouble()).isCloseTo(MadeUpVan.CAPACITY_AH, withinPercentage(2));
    }
}
