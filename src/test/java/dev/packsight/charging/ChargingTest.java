package dev.packsight.charging;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.packsight.support.Answer;
import dev.packsight.support.ServiceTest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Times to charge and itineraries, through HTTP, for a 50 kWh pack whose true curve is known. */
class ChargingTest extends ServiceTest {
    private static final String TYPE = """
            {"ratedCapacityAh": 125, "nominalVoltageV": 400%s,
             "vehicle": {"massKg": 1600, "dragCoefficient": 0.29, "frontalAreaM2": 2.3, "rollingResistance": 0.01}}""";
    private static final double KWH_PER_POINT = 0.5;

    private Instant clock = Instant.parse("2025-03-01T00:00:00Z");

    @BeforeEach
    void createCars() {
        createBatteries("car", TYPE.formatted(""), "a", "b");
    }

    @Test
    void aPriorAnswersAndSaysSoUntilTheTypeOrTheVehicleHasCharged() {
        JsonNode prior = charging("a", 150, "");
        assertThat(codes(prior)).containsExactly("untrained-prior");
        assertThat(prior.at("/energyKwh/value").asDouble()).isEqualTo(30);

        charge("b", 3, 150, 25);
        JsonNode pooled = charging("a", 150, "");
        assertThat(codes(pooled)).isEmpty();
        assertThat(pooled.at("/basis/typeCharges").asInt()).isEqualTo(3);
        assertThat(seconds(pooled)).isCloseTo(trueSeconds(150, 25), withinPercentage(4));
        assertThat(pooled.at("/durationS/high").asDouble()
                        / pooled.at("/durationS/low").asDouble())
                .isLessThan(1.2);
    }

    @Test
    void slowChargesDoNotLowerTheCurveAndAChargerCapsIt() {
        charge("a", 8, 7, 25);
        assertThat(codes(charging("a", 150, ""))).containsExactly("untrained-prior");
        assertThat(seconds(charging("a", 7.4, ""))).isCloseTo(trueSeconds(7, 25), withinPercentage(2));

        charge("a", 2, 150, 25);
        JsonNode capped = charging("a", 50, "");
        assertThat(seconds(charging("a", 150, ""))).isCloseTo(trueSeconds(150, 25), withinPercentage(4));
        assertThat(seconds(capped)).isCloseTo(trueSeconds(50, 25), withinPercentage(4));
        assertThat(capped.get("curve")).hasSize(61);
        assertThat(capped.at("/curve/0/powerKw").asDouble()).isEqualTo(50);
        assertThat(capped.at("/curve/60/powerKw").asDouble()).isCloseTo(acceptedKw(80, 25), withinPercentage(6));
    }

    @Test
    void sessionsWithOnlyTheirEndsTeachTheTimeToo() {
        for (int day = 1; day <= 4; day++) {
            Instant start = clock.plus(Duration.ofDays(day));
            api.post(
                            "/v1/batteries/a/sessions",
                            List.of(Map.of(
                                    "start",
                                    start.toString(),
                                    "end",
                                    start.plusSeconds(Math.round(trueSeconds(150, 25)))
                                            .toString(),
                                    "socStartPercent",
                                    20,
                                    "socEndPercent",
                                    80,
                                    "energyAddedKwh",
                                    30)))
                    .ok();
        }
        JsonNode answer = charging("a", 150, "");

        assertThat(answer.at("/basis/vehicleCharges").asInt()).isEqualTo(4);
        assertThat(seconds(answer)).isCloseTo(trueSeconds(150, 25), withinPercentage(3));
    }

    @Test
    void coldIsAssumedUntilItIsSeen() {
        charge("a", 4, 150, 25);
        JsonNode assumed = charging("a", 150, ", \"temperatureC\": 0");
        assertThat(codes(assumed)).containsExactly("unseen-charging");
        assertThat(trueSeconds(150, 0))
                .isBetween(
                        assumed.at("/durationS/low").asDouble(),
                        assumed.at("/durationS/high").asDouble());

        charge("a", 4, 150, 0);
        for (int temperatureC : new int[] {0, 25}) {
            assertThat(seconds(charging("a", 150, ", \"temperatureC\": " + temperatureC)))
                    .isCloseTo(trueSeconds(150, temperatureC), withinPercentage(5));
        }
    }

    @Test
    void theTypesLimitsAndLossesHold() {
        api.put(
                        "/v1/battery-types/car",
                        TYPE.formatted(
                                ", \"charging\": {\"maxAcKw\": 7.4, \"maxDcKw\": 40, \"acEfficiencyPercent\": 85}"))
                .ok();
        JsonNode ac = charging("a", 22, "");

        assertThat(seconds(ac)).isCloseTo(3600 * 30 / (0.85 * 7.4), withinPercentage(3));
        assertThat(ac.at("/chargerEnergyKwh/value").asDouble()).isCloseTo(30 / 0.85, within(0.01));
        assertThat(charging("a", 22, ", \"supply\": \"dc\"")
                        .at("/curve/0/powerKw")
                        .asDouble())
                .isEqualTo(22);
        assertThat(charging("a", 350, "").at("/curve/0/powerKw").asDouble()).isBetween(39.0, 40.0);
    }

    @Test
    void whatIsMissingOrNeedlessIsSaid() {
        createBatteries("bare", "{\"ratedCapacityAh\": 100}", "c");
        JsonNode full = api.post(
                        "/v1/batteries/a/charging", "{\"socPercent\": 90.5, \"targetPercent\": 80, \"chargerKw\": 50}")
                .ok();

        assertThat(seconds(full)).isZero();
        assertThat(codes(full)).contains("already-charged");
        assertThat(api.post("/v1/batteries/a/charging", "{\"targetPercent\": 80, \"chargerKw\": 50}")
                        .problem(422))
                .contains("Give socPercent");
        assertThat(api.post("/v1/batteries/a/charging", "{\"targetPercent\": 80, \"chargerKw\": 50000}")
                        .problem(400))
                .contains("chargerKw");
        assertThat(api.post("/v1/batteries/c/charging", "{\"socPercent\": 5, \"targetPercent\": 80, \"chargerKw\": 50}")
                        .problem(422))
                .contains("ratedEnergyKwh");
    }

    @Test
    void anItinerarysStretchesAndStopsAreThoseOfRangeAndCharging() {
        charge("a", 3, 150, 25);
        JsonNode answer = itinerary(80, 360, """
                {"atKm": 240, "powerKw": 150}, {"atKm": 105, "powerKw": 11}, {"atKm": 110, "powerKw": 150, "name": "Mill"}""").ok();

        assertThat(answer.get("stops").findValues("atKm").stream().map(JsonNode::asInt))
                .containsExactly(110, 240);
        assertThat(answer.at("/stops/0/name").asString()).isEqualTo("Mill");
        double socPercent = 80;
        double fromKm = 0;
        double probability = 1;
        double seconds = 4 * 3600;
        for (JsonNode stop : answer.get("stops")) {
            JsonNode range = range(socPercent, stop.get("atKm").asDouble() - fromKm);
            double arrival = stop.at("/arrivalSocPercent/value").asDouble();
            assertThat(arrival).isCloseTo(range.at("/arrivalSocPercent/value").asDouble(), within(0.2));
            socPercent = stop.get("targetPercent").asDouble();
            fromKm = stop.get("atKm").asDouble();
            assertThat(seconds(stop))
                    .isEqualTo(seconds(api.post(
                                    "/v1/batteries/a/charging",
                                    Map.of(
                                            "socPercent",
                                            arrival,
                                            "targetPercent",
                                            socPercent,
                                            "chargerKw",
                                            150,
                                            "temperatureC",
                                            32))
                            .ok()));
            probability *= range.get("probabilityOfArrival").asDouble();
            seconds += seconds(stop);
        }
        probability *=
                range(socPercent, 360 - fromKm).get("probabilityOfArrival").asDouble();
        assertThat(answer.get("probabilityOfArrival").asDouble())
                .isBetween(0.95, 0.96)
                .isCloseTo(probability, within(0.002));
        assertThat(seconds(answer)).isEqualTo(seconds);
    }

    @Test
    void aTripInRangeHasNoStopAndOneFromEmptyChargesWhereItStands() {
        JsonNode direct = itinerary(80, 100, "{\"atKm\": 50, \"powerKw\": 150}, {\"atKm\": 100, \"powerKw\": 150}")
                .ok();

        assertThat(direct.get("stops")).isEmpty();
        assertThat(direct.get("arrivalSocPercent")).isEqualTo(range(80, 100).get("arrivalSocPercent"));
        assertThat(itinerary(4, 100, "{\"atKm\": 0, \"powerKw\": 50}")
                        .ok()
                        .at("/stops/0/targetPercent")
                        .asDouble())
                .isEqualTo(Math.ceil(range(80, 100).get("requiredSocPercent").asDouble()));
    }

    @Test
    void noWayThroughNamesTheStretch() {
        assertThat(itinerary(
                                80,
                                700,
                                "{\"atKm\": 90, \"powerKw\": 50, \"name\": \"Mill\"}, {\"atKm\": 600.5, \"powerKw\": 50}")
                        .problem(422))
                .contains("from the charger 'Mill' at 90 km to the charger at 600.5 km");
        assertThat(itinerary(20, 200, "").problem(422))
                .contains("from the start at 0 km to the end at 200 km", "Leaving with 20%");
        assertThat(itinerary(80, 100, "{\"atKm\": 50000, \"powerKw\": 50}").problem(400))
                .contains("chargers[0].atKm");
        assertThat(api.post("/v1/batteries/a/itinerary", "{\"chargers\": []}").problem(400))
                .contains("legs or a route");
    }

    private static double acceptedKw(double socPercent, double temperatureC) {
        return (temperatureC < 10 ? 0.42 : 1) * Math.min(95, 160 - 1.5 * socPercent);
    }

    /** From 20 to 80%. */
    private static double trueSeconds(double chargerKw, double temperatureC) {
        return IntStream.range(2000, 8000)
                .mapToDouble(i -> 36 * KWH_PER_POINT / Math.min(chargerKw, acceptedKw(i / 100.0, temperatureC)))
                .sum();
    }

    /** Charges from 10 to 90%, a day apart. */
    private void charge(String battery, int times, double chargerKw, double temperatureC) {
        StringBuilder csv = new StringBuilder("time,socPercent,currentA,voltageV,temperatureC,charging,speedKmh\n");
        for (int i = 0; i < times; i++) {
            clock = clock.plus(Duration.ofDays(1));
            double socPercent = 10;
            for (int second = 0; socPercent < 90; second += 10) {
                double kw = Math.min(chargerKw, acceptedKw(socPercent, temperatureC));
                csv.append("%s,%.2f,%.2f,400,%s,1,0%n"
                        .formatted(clock.plusSeconds(second), socPercent, kw / 0.4, temperatureC));
                socPercent += kw / 360 / KWH_PER_POINT;
            }
        }
        api.upload("/v1/batteries/" + battery + "/samples", csv.toString().getBytes(StandardCharsets.UTF_8))
                .ok();
    }

    private JsonNode charging(String battery, double chargerKw, String more) {
        return api.post(
                        "/v1/batteries/" + battery + "/charging",
                        "{\"socPercent\": 20, \"targetPercent\": 80, \"chargerKw\": " + chargerKw + more + "}")
                .ok();
    }

    private JsonNode range(double socPercent, double km) {
        return api.post("/v1/batteries/a/range", "{" + plan(socPercent, km) + "}")
                .ok();
    }

    private Answer itinerary(double socPercent, double km, String chargers) {
        return api.post(
                "/v1/batteries/a/itinerary", "{" + plan(socPercent, km) + ", \"chargers\": [" + chargers + "]}");
    }

    private static String plan(double socPercent, double km) {
        return """
                "socPercent": %s, "ambientC": 20, "reservePercent": 10, "legs": [{"distanceKm": %s, "speedKmh": 90}]""".formatted(socPercent, km);
    }

    private static double seconds(JsonNode answer) {
        return answer.at("/durationS/value").asDouble();
    }
}
