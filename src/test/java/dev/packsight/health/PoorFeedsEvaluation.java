package dev.packsight.health;

import static dev.packsight.support.Answers.estimate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.history.checkups.CheckupTest;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.history.sessions.ChargingSession;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Instants;
import dev.packsight.simulation.PoorFeeds;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.TestData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/** The figures of docs/checkups.md for feeds that lack a current, or that are full of glitches. */
class PoorFeedsEvaluation extends CheckupTest {
    private static final String YEARLESS = "/samples?timeFormat=MddHHmmss&year=2021";
    private static final String CAR = "{\"ratedCapacityAh\": 160, \"nominalVoltageV\": 332, \"chemistry\": \"NMC\"}";
    private static final String BUS = "{\"ratedCapacityAh\": 645, \"nominalVoltageV\": 500, \"chemistry\": \"LFP\"}";

    // The cells of a row in the files of Translab, South China University of Technology.
    private static final int ODOMETER = 3;
    private static final int VOLTAGE = 4;
    private static final int CURRENT = 5;
    private static final int SOC = 6;

    /** Speed, charging flag, odometer, voltage, current and SoC. */
    private static final int JUDGED_COLUMNS = 6;

    private record Vehicle(String id, String type, double countedAh) {}

    @Autowired
    private SampleHistory history;

    private final SoftAssertions softly = new SoftAssertions();

    static Stream<Vehicle> vehicles() {
        return Stream.of(
                new Vehicle("3", CAR, 150.3),
                new Vehicle("4", CAR, 146.2),
                new Vehicle("5", CAR, 142.8),
                new Vehicle("6", CAR, 144.6),
                new Vehicle("8", BUS, 584.0));
    }

    @ParameterizedTest
    @MethodSource("vehicles")
    void realVehiclesAsPoorFeeds(Vehicle vehicle) {
        createBatteries("type", vehicle.type, "log", "sessions", "polls", "both", "changes");
        api.upload("/v1/batteries/log" + YEARLESS, file(vehicle)).ok();
        Samples log = history.readRaw(catalog.battery(fleet, "log"), Span.ALL);
        PoorFeeds feeds = new PoorFeeds(log);
        List<ChargingSession> sessions = feeds.sessions(powerKw -> 0.95);

        api.post("/v1/batteries/sessions/sessions", sessions).ok();
        upload("polls", feeds.polls(true));
        upload("both", feeds.polls(false));
        api.post(
                        "/v1/batteries/both/sessions",
                        sessions.stream()
                                .map(session -> Map.of(
                                        "start",
                                        session.start(),
                                        "end",
                                        session.end(),
                                        "chargerEnergyKwh",
                                        session.chargerEnergyKwh()))
                                .toList())
                .ok();
        upload("changes", onChange(log));

        double[] odometer = log.numbers(Channel.ODOMETER_KM);
        double distanceOff = distanceKm("polls") / (odometer[odometer.length - 1] - odometer[0]) - 1;
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %s | %s | %+.2f%% |%n",
                vehicle.id,
                score("sessions", vehicle, 4),
                score("polls", vehicle, 4),
                score("both", vehicle, 6),
                score("changes", vehicle, 2),
                100 * distanceOff);
        softly.assertThat(distanceOff).isBetween(-0.03, 0.03);
        softly.assertAll();
    }

    @ParameterizedTest
    @MethodSource("vehicles")
    void realVehiclesWithGlitches(Vehicle vehicle) throws IOException {
        createBatteries("type", vehicle.type, "clean", "glitched");
        List<String> lines;
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(file(vehicle)))) {
            lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
        long cleanAside = setAside(
                api.upload("/v1/batteries/clean" + YEARLESS, file(vehicle)).ok());
        long glitchedAside = setAside(api.upload(
                        "/v1/batteries/glitched" + YEARLESS, glitched(lines, new Random(Long.getLong("seed", 1))))
                .ok());

        double distanceOff = distanceKm("glitched") / distanceKm("clean") - 1;
        double capacityOff = health("glitched").at("/capacityAh/value").asDouble()
                        / health("clean").at("/capacityAh/value").asDouble()
                - 1;
        System.out.printf(
                Locale.ROOT,
                "| %s | %d of %d rows | %d | %+.2f%% | %+.2f%% |%n",
                vehicle.id,
                cleanAside,
                lines.size() - 1,
                glitchedAside,
                100 * distanceOff,
                100 * capacityOff);
        assertThat(cleanAside).isLessThan((long) JUDGED_COLUMNS * lines.size() / 1000);
        assertThat(distanceOff).isBetween(-0.01, 0.01);
        assertThat(capacityOff).isBetween(-0.01, 0.01);
    }

    @Test
    void simulatedCarsOnChargersOfUnlikeLosses() {
        int cars = Integer.getInteger("cars", 200);
        Random random = new Random(Long.getLong("seed", 2026));
        catalog.putType(fleet, "city-car", SimulatedFleet.TYPE);
        List<double[]> misses = new ArrayList<>();
        for (int number = 1; number <= cars; number++) {
            Instant today = Instant.parse("2025-01-06T00:00:00Z").plus(Duration.ofDays(number * 37L % 365));
            SimulatedCar car = new SimulatedFleet(Long.getLong("seed", 2026), today).car(number);
            List<Samples> days = new ArrayList<>();
            car.telemetry(today.minus(Duration.ofDays(28)), 28).forEach(days::add);
            double wallbox = 0.84 + 0.1 * random.nextDouble();
            double socket = wallbox - 0.06 * random.nextDouble();
            double fast = 0.92 + 0.06 * random.nextDouble();
            List<ChargingSession> sessions = new PoorFeeds(Samples.concat(days))
                    .sessions(powerKw ->
                            (powerKw > 15 ? fast : powerKw > 4 ? wallbox : socket) + 0.01 * random.nextGaussian());
            catalog.putBattery(fleet, car.id(), car.spec("city-car"));
            api.post("/v1/batteries/" + car.id() + "/sessions", sessions).ok();
            Estimate capacityAh = estimate(health(car.id()).get("capacityAh"));
            double trueAh = car.trueCapacityAh(today);
            misses.add(new double[] {
                Math.abs(capacityAh.value() / trueAh - 1),
                capacityAh.value() / trueAh - 1,
                capacityAh.covers(trueAh) ? 1 : 0,
                halfWidth(capacityAh)
            });
            api.delete("/v1/batteries/" + car.id()).ok();
        }
        Object[] means = IntStream.range(0, 4)
                .mapToObj(figure -> 100
                        * misses.stream()
                                .mapToDouble(miss -> miss[figure])
                                .average()
                                .orElseThrow())
                .toArray();
        System.out.printf(Locale.ROOT, "Mean error %.2f%%, bias %+.2f%%, covered %.1f%%, half width %.1f%%%n", means);
        assertThat((double) means[2]).isBetween(85.0, 95.0);
    }

    private String score(String battery, Vehicle vehicle, double mostPercent) {
        Estimate capacityAh = estimate(health(battery).get("capacityAh"));
        double offPercent = 100 * (capacityAh.value() / vehicle.countedAh - 1);
        softly.assertThat(Math.abs(offPercent)).as(battery).isLessThan(mostPercent);
        softly.assertThat(capacityAh.covers(vehicle.countedAh))
                .as(battery + " covers")
                .isTrue();
        softly.assertThat(halfWidth(capacityAh)).as(battery + " width").isLessThan(0.12);
        return String.format(Locale.ROOT, "%+.1f%% ±%.1f", offPercent, 100 * halfWidth(capacityAh));
    }

    private static double halfWidth(Estimate estimate) {
        return estimate.high() / estimate.value() - 1;
    }

    private double distanceKm(String battery) {
        return api.list("/v1/batteries/" + battery + "/segments?kind=trip&limit=1000").stream()
                .mapToDouble(trip -> trip.get("distanceKm").asDouble(0))
                .sum();
    }

    private static long setAside(JsonNode receipt) {
        return receipt.get("corrections")
                .valueStream()
                .filter(correction -> correction.get("code").asString().equals("glitch"))
                .mapToLong(correction -> correction.get("rows").asLong())
                .sum();
    }

    private static byte[] file(Vehicle vehicle) {
        return TestData.bytes("scut-fleet/vehicle" + vehicle.id + ".csv.gz");
    }

    /** Each fault in 2% of the rows: a row of six minutes before, an odometer of 0 or of the range, a SoC that dips or is 0, volts as the current. */
    private static byte[] glitched(List<String> lines, Random random) {
        StringBuilder text = new StringBuilder(lines.get(0));
        for (int line = 1; line < lines.size(); line++) {
            String[] cells = lines.get(line).split(",", -1);
            double socPercent = cells[SOC].isEmpty() ? 50 : Double.parseDouble(cells[SOC]);
            switch (random.nextInt(50)) {
                case 0 ->
                    System.arraycopy(lines.get(Math.max(1, line - 36)).split(",", -1), 1, cells, 1, cells.length - 1);
                case 1 -> cells[ODOMETER] = "0";
                case 2 -> cells[ODOMETER] = String.valueOf(3 * socPercent);
                case 3 -> cells[SOC] = String.valueOf(Math.max(1, socPercent - 5 - random.nextInt(25)));
                case 4 -> cells[SOC] = "0";
                case 5 -> {
                    cells[CURRENT] = cells[VOLTAGE];
                    cells[VOLTAGE] = "0";
                }
                default -> {}
            }
            text.append('\n').append(String.join(",", cells));
        }
        return text.append('\n').toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Each of six signals only when it differs from its last value, with the current in steps of 2 A. */
    private static Samples onChange(Samples log) {
        Map<String, double[]> columns = new HashMap<>();
        BitSet sent = new BitSet();
        for (Channel channel : List.of(
                Channel.SOC_PERCENT,
                Channel.ODOMETER_KM,
                Channel.SPEED_KMH,
                Channel.CURRENT_A,
                Channel.VOLTAGE_V,
                Channel.CHARGING)) {
            double[] values = Arrays.stream(log.numbers(channel))
                    .map(value -> channel == Channel.CURRENT_A ? 2 * Math.rint(value / 2) : value)
                    .toArray();
            double last = Double.NaN;
            for (int row = 0; row < values.length; row++) {
                if (values[row] == last || Double.isNaN(values[row])) {
                    values[row] = Double.NaN;
                } else {
                    last = values[row];
                    sent.set(row);
                }
            }
            columns.put(channel.key(), values);
        }
        return new Samples(log.timesMicros(), columns, Map.of())
                .select(sent.stream().toArray());
    }

    private void upload(String battery, Samples samples) {
        StringBuilder csv = new StringBuilder(
                "time," + String.join(",", samples.numberColumns().keySet()) + "\n");
        for (int row = 0; row < samples.size(); row++) {
            csv.append(Instants.ofMicros(samples.timesMicros()[row]));
            for (double[] column : samples.numberColumns().values()) {
                csv.append(',').append(Double.isNaN(column[row]) ? "" : column[row]);
            }
            csv.append('\n');
        }
        api.upload("/v1/batteries/" + battery + "/samples", csv.toString().getBytes(StandardCharsets.UTF_8))
                .ok();
    }
}
