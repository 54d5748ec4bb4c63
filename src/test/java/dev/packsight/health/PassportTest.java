package dev.packsight.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PassportTest extends FleetTest {

    @Test
    void checkupsGiveTheConditionAndTheExpectedLife() {
        createBatteries("pack", PACK);
        pack("b", 4, fadingTo(85));

        JsonNode passport = api.get("/v1/batteries/b/passport").ok();

        JsonNode condition = passport.get("batteryCondition");
        assertThat(passport.get("notice").asString()).contains("not certified");
        assertThat(condition.propertyNames())
                .containsExactlyInAnyOrder(
                        "stateOfCertifiedEnergy", "capacityFade", "remainingCapacity", "remainingEnergy");
        assertThat(condition.get("capacityFade").propertyNames())
                .containsExactlyInAnyOrder("capacityFadeValue", "estimate", "lastUpdate");
        assertThat(condition.at("/capacityFade/capacityFadeValue").asDouble()).isCloseTo(15, within(0.5));
        assertThat(condition.at("/capacityFade/lastUpdate").asString()).isEqualTo(TODAY.toString());
        assertThat(condition.at("/remainingEnergy/remainingEnergyValue").asDouble())
                .isCloseTo(34, within(0.2));
        assertThat(passport.at("/batteryTechicalProperties/ratedEnergy").asDouble())
                .isEqualTo(40);
        assertThat(passport.at("/batteryTechicalProperties/expectedLifetime").asDouble())
                .isCloseTo(7.1, within(1.2));
    }

    @Test
    void samplesGiveThroughputAndNothingThatWasNotMeasured() {
        createBatteries("pack", "{\"ratedCapacityAh\": 100}", "b", "empty");
        StringBuilder csv = new StringBuilder("time,currentA,voltageV,temperatureC\n");
        for (int minute = 0; minute <= 120; minute++) {
            csv.append(TODAY.minusSeconds(7200 - 60L * minute)).append(",25,400,31\n");
        }
        api.upload(
                        "/v1/batteries/b/samples?currentSign=charge-positive",
                        csv.toString().getBytes(StandardCharsets.UTF_8))
                .ok();

        JsonNode condition = api.get("/v1/batteries/b/passport").ok().get("batteryCondition");
        JsonNode empty = api.get("/v1/batteries/empty/passport").ok();

        assertThat(condition.at("/capacityThroughput/capacityThroughputValue").asDouble())
                .isCloseTo(50, within(1e-6));
        assertThat(condition.at("/energyThroughput/energyThroughputValue").asDouble())
                .isCloseTo(20, within(1e-6));
        assertThat(condition.at("/numberOfFullCycles/lowerBound").asBoolean()).isTrue();
        assertThat(condition.at("/temperatureInformation/meanC").asDouble()).isCloseTo(31, within(1e-6));
        assertThat(condition.propertyNames()).doesNotContain("capacityFade", "stateOfCharge");
        assertThat(empty.get("batteryCondition").propertyNames()).isEmpty();
        assertThat(empty.get("batteryTechicalProperties").propertyNames())
                .containsExactly("ratedCapacity", "capacityThresholdForExhaustion");
    }
}
