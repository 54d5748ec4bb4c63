package dev.packsight.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.history.checkups.CheckupTest;
import dev.packsight.simulation.SimulatedCar;
import dev.packsight.simulation.SimulatedFleet;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Range with the pack as it is now, for one vehicle and for many. */
class PresentCapacityTest extends CheckupTest {
    private static final Instant TODAY = Instant.now().truncatedTo(ChronoUnit.DAYS);
    private static final String FULL = "{\"socPercent\": 100, \"ambientC\": 15}";

    @Test
    void aWornPackGoesLessFarAsSoonAsItIsMeasured() {
        catalog.putType(fleet, "car", SimulatedFleet.TYPE);
        api.put("/v1/batteries/b", Map.of("type", "car")).ok();
        double newKm = rangeKm("b");

        measure("b", 75);

        assertThat(rangeKm("b") / newKm).isCloseTo(0.75, within(0.01));
        JsonNode range = health("b").get("range");
        assertThat(range.at("/todayKm/value").asDouble() / newKm).isCloseTo(0.75, within(0.01));
        assertThat(range.at("/newKm/value").asDouble() / newKm).isCloseTo(1, within(0.01));
    }

    @Test
    void anUnlikelyCapacityIsNotUsed() {
        catalog.putType(fleet, "car", SimulatedFleet.TYPE);
        api.put("/v1/batteries/b", Map.of("type", "car")).ok();
        double newKm = rangeKm("b");

        measure("b", 25);

        assertThat(rangeKm("b")).isEqualTo(newKm);
        assertThat(health("b").get("range").isNull()).isTrue();
        assertThat(api.post("/v1/batteries/b/range", FULL).ok().toString()).contains("capacity-ignored", "25%");
    }

    @Test
    void wearThatTripsAndChargesBothShowCountsOnceAndALaterLossStillCounts() {
        SimulatedCar worn = new SimulatedFleet(1, TODAY).car(3);
        Instant until = TODAY.minus(Duration.ofDays(30));
        load(worn, until, 10);
        double sohPercent = health(worn.id()).at("/sohPercent/value").asDouble();
        double seenKm = rangeKm(worn.id());
        // Physics that knows the true capacity as the rated one has no wear to allow for.
        api.put(
                        "/v1/battery-types/city-car",
                        api.get("/v1/battery-types/city-car")
                                .ok()
                                .toString()
                                .replace("\"id\":\"city-car\",", "")
                                .replace("120.0", String.valueOf(worn.trueCapacityAh(until))))
                .ok();

        assertThat(sohPercent).isLessThan(88);
        assertThat(rangeKm(worn.id()) / seenKm).isCloseTo(1, within(0.03));

        measure(worn.id(), 70);
        assertThat(rangeKm(worn.id()) / seenKm).isCloseTo(0.7, within(0.04));
    }

    @Test
    void vehiclesAreRankedByTheirChanceOfArrival() {
        catalog.putType(fleet, "car", SimulatedFleet.TYPE);
        Map<String, Integer> charges = Map.of("full", 95, "worn", 95, "low", 20);
        for (String id : List.of("full", "worn", "low", "mute")) {
            api.put("/v1/batteries/" + id, Map.of("type", "car", "tags", List.of(id)))
                    .ok();
        }
        charges.forEach((id, soc) -> api.post(
                        "/v1/batteries/" + id + "/samples", List.of(Map.of("time", TODAY, "socPercent", soc)))
                .ok());
        measure("worn", 60);
        String plan =
                "{\"ambientC\": 15, \"reservePercent\": 10, \"legs\": [{\"distanceKm\": 150, \"speedKmh\": 90}]%s}";

        JsonNode answer = api.post("/v1/range", plan.formatted("")).ok();

        assertThat(answer.get("items").findValuesAsString("battery")).containsExactly("full", "worn", "low");
        assertThat(answer.at("/items/1/probabilityOfArrival"))
                .isEqualTo(api.post("/v1/batteries/worn/range", plan.formatted(""))
                        .ok()
                        .get("probabilityOfArrival"));
        assertThat(answer.at("/skipped/0/reason").asString()).contains("mute", "socPercent");
        assertThat(api.post("/v1/range", plan.formatted(", \"tag\": \"low\""))
                        .ok()
                        .findValuesAsString("battery"))
                .containsExactly("low");
        assertThat(api.post("/v1/range", plan.formatted(", \"batteries\": [\"nobody\"]"))
                        .problem(404))
                .contains("nobody");
        assertThat(api.post("/v1/range", "{}").problem(400)).contains("legs");
    }

    private void measure(String battery, double sohPercent) {
        api.post("/v1/batteries/" + battery + "/checkups", List.of(Map.of("time", TODAY, "sohPercent", sohPercent)))
                .ok();
    }

    private double rangeKm(String battery) {
        return api.post("/v1/batteries/" + battery + "/range", FULL)
                .ok()
                .at("/remainingRangeKm/value")
                .asDouble();
    }
}
