package dev.packsight.range;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Trip;
import dev.packsight.support.ServiceTest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** Plans as apps give them: in long legs, as a route, with a load. */
class PlansTest extends ServiceTest {
    private static final String TYPE = """
            {"ratedCapacityAh": 60, "nominalVoltageV": 360,
             "vehicle": {"massKg": 1400, "dragCoefficient": 0.29, "frontalAreaM2": 2.4, "rollingResistance": 0.011}}""";
    private static final List<Map<String, Integer>> LEG = List.of(Map.of("distanceKm", 20, "speedKmh", 72));

    @Autowired
    private Catalog catalog;

    @Autowired
    private SampleHistory samples;

    @Autowired
    private TransactionTemplate transaction;

    private final Drives drives = new Drives(1);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWholeTripAsOneLegIsNotOptimistic(boolean trained) {
        drive(TYPE, 60, trained);
        Scores oneLeg = new Scores();
        for (Trip trip : new Drives(2).trips(80, recorded -> recorded)) {
            Route route = trip.route();
            Map<String, Double> leg = Map.of(
                    "distanceKm",
                    route.distanceKm(),
                    "durationS",
                    50.0 * route.steps(),
                    "climbM",
                    Arrays.stream(route.climbM()).sum());
            oneLeg.addFall(
                    trip.startPercent(),
                    trip.dropPercent(),
                    range(Map.of(
                                    "socPercent",
                                    trip.startPercent(),
                                    "ambientC",
                                    route.ambientC()[0],
                                    "legs",
                                    List.of(leg)))
                            .get("arrivalSocPercent"));
        }

        assertThat(oneLeg.biasPercent()).isBetween(-4.0, 4.0);
        assertThat(oneLeg.coveragePercent()).isGreaterThan(85);
    }

    @Test
    void theRequiredStartGivesA95PercentChanceOverASummitToo() {
        drive(TYPE, 30, true);
        List<Map<String, Integer>> pass = List.of(
                Map.of("distanceKm", 12, "speedKmh", 50, "climbM", 900),
                Map.of("distanceKm", 12, "speedKmh", 50, "climbM", -900));
        List<Map<String, Integer>> twoPasses = List.of(
                pass.get(0),
                Map.of("distanceKm", 9, "speedKmh", 40, "climbM", -900),
                Map.of("distanceKm", 5, "speedKmh", 40, "climbM", 450),
                pass.get(1));
        for (List<Map<String, Integer>> legs : List.of(LEG, pass, twoPasses)) {
            double required = range(Map.of("socPercent", 90, "reservePercent", 10, "legs", legs))
                    .get("requiredSocPercent")
                    .asDouble();

            assertThat(range(Map.of("socPercent", required, "reservePercent", 10, "legs", legs))
                            .get("probabilityOfArrival")
                            .asDouble())
                    .isBetween(0.95, 0.953);
        }
        assertThat(range(Map.of("legs", List.of(Map.of("distanceKm", 300, "speedKmh", 100))))
                        .get("requiredSocPercent")
                        .isNull())
                .isTrue();
    }

    @Test
    void aPayloadCostsWhatLiftingItTakes() {
        createBatteries("car", TYPE, "a");
        IntFunction<Double> kwhOfClimb = payloadKg -> IntStream.of(0, 1000)
                .mapToDouble(climbM -> range(Map.of(
                                "socPercent",
                                90,
                                "ambientC",
                                20,
                                "payloadKg",
                                payloadKg,
                                "legs",
                                List.of(Map.of("distanceKm", 20, "speedKmh", 50, "climbM", climbM))))
                        .at("/energyKwh/value")
                        .asDouble())
                .reduce((flat, up) -> up - flat)
                .orElseThrow();

        // 500 kg, 1,000 m up, through a drive of about 90%.
        assertThat(kwhOfClimb.apply(500) - kwhOfClimb.apply(0))
                .isCloseTo(500 * 9.81 * 1000 / 3.6e6 / 0.9, withinPercentage(5));
        assertThat(api.post("/v1/batteries/a/range", Map.of("payloadKg", -1)).problem(400))
                .contains("payloadKg");
    }

    @Test
    void withoutAVehicleTheMassIsEstimated() {
        drive("{\"ratedCapacityAh\": 60}", 30, true);
        JsonNode loaded = range(Map.of("socPercent", 80, "payloadKg", 400, "legs", LEG));

        assertThat(codes(loaded)).contains("mass-assumed");
        assertThat(fall(loaded) / fall(range(Map.of("socPercent", 80, "legs", LEG))))
                .isBetween(1.07, 1.22);
    }

    @Test
    void aRouteAnswersAsItsLegsDoAndWiderWithoutTimes() {
        drive(TYPE, 40, true);
        JsonNode legs = range(Map.of("socPercent", 80, "legs", LEG));
        JsonNode timed = range(Map.of("socPercent", 80, "route", Map.of("gpx", gpx(true))));
        JsonNode untimed = range(Map.of("socPercent", 80, "route", Map.of("gpx", gpx(false))));
        Map<String, Object> osrm =
                Map.of("osrm", Map.of("routes", List.of(Map.of("distance", 20_000, "duration", 1000))));

        assertThat(fall(timed)).isCloseTo(fall(legs), withinPercentage(1));
        assertThat(fall(range(Map.of("socPercent", 80, "route", osrm)))).isEqualTo(fall(legs));
        assertThat(timed.get("routeLegs")).hasSameSizeAs(timed.get("legs"));
        assertThat(codes(untimed)).contains("speeds-assumed");
        assertThat(width(untimed) / fall(untimed)).isGreaterThan(1.2 * width(timed) / fall(timed));
        assertThat(api.post("/v1/range", Map.of("socPercent", 80, "route", osrm))
                        .ok()
                        .at("/items/0/requiredSocPercent"))
                .isEqualTo(legs.get("requiredSocPercent"));
        assertThat(api.post("/v1/batteries/a/range", Map.of("legs", LEG, "route", osrm))
                        .problem(400))
                .contains("both legs and a route");
    }

    @Test
    void coldIsWhatMildAirSavesAndNeverMakesEnergyCheaper() {
        drive(TYPE, 40, true);
        JsonNode cold = range(Map.of("socPercent", 80, "ambientC", -3, "legs", LEG));
        JsonNode mild = range(Map.of("socPercent", 80, "ambientC", 22, "legs", LEG));
        double factor = cold.at("/legs/0/factors")
                .valueStream()
                .filter(one -> one.get("name").asString().equals("cold"))
                .mapToDouble(one -> one.get("socPercent").asDouble())
                .sum();

        assertThat(factor).isGreaterThan(1).isCloseTo(fall(cold) - fall(mild), within(0.01));
        assertThat(fall(cold) / cold.at("/energyKwh/value").asDouble())
                .isGreaterThan(0.995 * fall(mild) / mild.at("/energyKwh/value").asDouble());
    }

    /** Check-ups in Ah keep their Ah under a new rating, and those in percent their percentage. */
    @ParameterizedTest
    @ValueSource(strings = {"capacityAh\n2025-03-05,57", "sohPercent\n2025-03-05,95"})
    void aNewRatingLeavesAnUnchangedPacksRangeAlone(String checkup) {
        drive(TYPE, 3, false);
        api.upload("/v1/batteries/a/checkups", ("time," + checkup + "\n").getBytes(StandardCharsets.UTF_8))
                .ok();
        api.train("car", "range", "{}");
        JsonNode before = range(Map.of("socPercent", 100));

        api.put("/v1/battery-types/car", TYPE.replace("\": 60", "\": 66")).ok();
        JsonNode after = range(Map.of("socPercent", 100));

        assertThat(after.at("/remainingRangeKm/value").asDouble())
                .isCloseTo(before.at("/remainingRangeKm/value").asDouble(), withinPercentage(0.3));
        assertThat(codes(after)).doesNotContain("type-changed");
    }

    @Test
    void aSampleFromTheFutureIsNotThePresentState() {
        createBatteries("car", TYPE, "a");
        api.post(
                        "/v1/batteries/a/samples",
                        List.of(Map.of(
                                "time", Instants.now().plus(Duration.ofHours(8)).toString(), "socPercent", 95)))
                .ok();
        api.post(
                        "/v1/batteries/a/samples",
                        List.of(Map.of("time", Instants.now().toString(), "socPercent", 12)))
                .ok();

        assertThat(range(Map.of("legs", LEG)).at("/basis/socPercent").asDouble())
                .isEqualTo(12);
        assertThat(api.post("/v1/batteries/a/charging", Map.of("targetPercent", 80, "chargerKw", 50))
                        .ok()
                        .at("/basis/socPercent")
                        .asDouble())
                .isEqualTo(12);
    }

    @Test
    void aStateOfChargeIsFoundBehindManySmallBatchesWithoutOne() {
        createBatteries("car", TYPE, "a");
        Instant start = Instants.now().minus(Duration.ofHours(7));
        api.post("/v1/batteries/a/samples", List.of(Map.of("time", start.toString(), "socPercent", 61)))
                .ok();
        for (int batch = 0; batch < 100; batch++) {
            api.post(
                            "/v1/batteries/a/samples",
                            IntStream.rangeClosed(200 * batch + 1, 200 * batch + 200)
                                    .mapToObj(second -> Map.of(
                                            "time", start.plusSeconds(second).toString(), "voltageV", 360 + second % 7))
                                    .toList())
                    .ok();
        }

        assertThat(range(Map.of()).at("/basis/socPercent").asDouble()).isEqualTo(61);
    }

    @Test
    void pollsOfChargeAndOdometerAloneTrainAndAnswer() {
        createBatteries("car", "{\"ratedEnergyKwh\": 50}", "a");
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("time,socPercent,odometerKm\n");
        double socPercent = 90;
        double odometerKm = 5000;
        // Every 15 minutes for 20 days: two hours of driving at 0.35 points a kilometre, and a charge at night.
        for (int poll = 0; poll < 20 * 96; poll++) {
            int hour = poll % 96 / 4;
            double km = hour == 8 || hour == 17 ? random.nextDouble(8, 18) : 0;
            odometerKm += km;
            socPercent = hour < 4 ? Math.min(90, socPercent + 4) : socPercent - 0.35 * km * random.nextDouble(0.9, 1.1);
            csv.append("%s,%d,%d%n"
                    .formatted(
                            Instant.parse("2025-03-01T00:00:00Z").plusSeconds(900L * poll),
                            Math.round(socPercent),
                            Math.round(odometerKm)));
        }
        api.upload("/v1/batteries/a/samples", csv.toString().getBytes(StandardCharsets.UTF_8))
                .ok();
        api.train("car", "range", "{}");

        JsonNode plan = range(Map.of("socPercent", 80, "legs", List.of(Map.of("distanceKm", 52, "speedKmh", 52))));
        assertThat(fall(plan)).isCloseTo(0.35 * 52, withinPercentage(5));
        assertThat(plan.at("/energyKwh/value").asDouble()).isCloseTo(fall(plan) / 2, withinPercentage(5));
        assertThat(range(Map.of("socPercent", 70)).at("/remainingRangeKm/value").asDouble())
                .isCloseTo(200, withinPercentage(5));
        assertThat(api.post("/v1/batteries/a/charging", Map.of("socPercent", 58, "targetPercent", 90, "chargerKw", 9))
                        .ok()
                        .at("/durationS/value")
                        .asDouble())
                .isCloseTo(7200, withinPercentage(10));
    }

    @Test
    void thePapersMethodObservesTheStartAndHasNoHabits() {
        drive(TYPE, 20, false);
        api.train("car", "range", "{\"options\": {\"method\": \"paper\", \"stepS\": 200}}");
        Map<String, Object> plan =
                Map.of("socPercent", 80, "ambientC", 15, "legs", List.of(Map.of("distanceKm", 10, "speedKmh", 60)));
        JsonNode before = range(plan);
        List<Samples> thirsty =
                Stream.generate(() -> drives.next(1.3, "")).limit(10).toList();
        transaction.executeWithoutResult(status -> samples.write(catalog.lock(fleet, "a"), thirsty, false));
        JsonNode artifact =
                api.get("/v1/battery-types/car/models/range/1/artifact").ok();

        assertThat(fall(range(plan))).isCloseTo(fall(before), withinPercentage(2));
        assertThat(range(plan).at("/basis/vehicleTrips").asInt()).isZero();
        assertThat(artifact.get("format").asInt()).isEqualTo(2);
        assertThat(artifact.at("/model/paper/ekfn/sensorScaler/mean")).hasSize(3);
    }

    private void drive(String type, int trips, boolean train) {
        createBatteries("car", type, "a");
        List<Samples> recorded =
                Stream.generate(() -> drives.next(1, "")).limit(trips).toList();
        transaction.executeWithoutResult(status -> samples.write(catalog.lock(fleet, "a"), recorded, false));
        if (train) {
            api.train("car", "range", "{}");
        }
    }

    /** 20 km north at 72 km/h. */
    private static String gpx(boolean timed) {
        return IntStream.rangeClosed(0, 100)
                .mapToObj(i -> "<trkpt lat='%s' lon='11'><ele>500</ele>%s</trkpt>"
                        .formatted(
                                48 + 0.2 * i / 111.195,
                                timed ? "<time>" + Instant.ofEpochSecond(1_750_000_000L + 10L * i) + "</time>" : ""))
                .collect(Collectors.joining("", "<gpx><trk><trkseg>", "</trkseg></trk></gpx>"));
    }

    private JsonNode range(Map<String, Object> plan) {
        return api.post("/v1/batteries/a/range", plan).ok();
    }

    private static double fall(JsonNode answer) {
        return answer.at("/basis/socPercent").asDouble()
                - answer.at("/arrivalSocPercent/value").asDouble();
    }

    private static double width(JsonNode answer) {
        return answer.at("/arrivalSocPercent/high").asDouble()
                - answer.at("/arrivalSocPercent/low").asDouble();
    }
}
