package dev.packsight.health;

import static dev.packsight.support.Answers.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.history.checkups.CheckupTest;
import dev.packsight.numerics.Estimate;
import dev.packsight.support.TestData;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A month of raw telemetry from six vehicles (Translab, South China University of Technology). */
class RealFleetHealthTest extends CheckupTest {

    /** The references are medians over charges of 30 points or more, from a separate implementation. */
    private record Vehicle(String id, String file, double ratedAh, double referenceAh) {}

    private static final List<Vehicle> VEHICLES = List.of(
            new Vehicle("1", "vehicle1.xlsx", 150, 138.1),
            new Vehicle("3", "vehicle3.csv.gz", 160, 150.3),
            new Vehicle("4", "vehicle4.csv.gz", 160, 146.2),
            new Vehicle("5", "vehicle5.csv.gz", 160, 142.8),
            new Vehicle("6", "vehicle6.csv.gz", 160, 144.6),
            new Vehicle("8", "vehicle8.csv.gz", 645, 584.0));

    @Test
    void uneditedFilesGiveARankedTableAndAReportAndAPassportEach() {
        for (Vehicle vehicle : VEHICLES) {
            byte[] bytes = TestData.bytes("scut-fleet/" + vehicle.file());
            createBatteries(
                    "of-" + vehicle.ratedAh(), "{\"ratedCapacityAh\": " + vehicle.ratedAh() + "}", vehicle.id());
            api.upload("/v1/batteries/" + vehicle.id() + "/samples?timeFormat=MddHHmmss&year=2021", bytes)
                    .ok();
        }

        List<JsonNode> table = api.list("/v1/health");

        assertThat(table).hasSize(6).allSatisfy(row -> {
            assertThat(row.get("status").asString()).isEqualTo("ok");
            assertThat(row.get("flags").toString()).contains("silent").doesNotContain("knee");
        });
        assertThat(table)
                .extracting(row -> Instant.parse(row.at("/endOfLife/time/value").asString()))
                .isSorted();
        VEHICLES.forEach(this::checkReport);
        VEHICLES.forEach(this::checkPassport);
    }

    private void checkPassport(Vehicle vehicle) {
        JsonNode condition =
                api.get("/v1/batteries/" + vehicle.id() + "/passport").ok().get("batteryCondition");
        assertThat(condition.at("/capacityFade/capacityFadeValue").asDouble())
                .isCloseTo(100 - 100 * vehicle.referenceAh() / vehicle.ratedAh(), within(2.0));
        assertThat(condition.at("/numberOfFullCycles/numberOfFullCyclesValue").asDouble())
                .isBetween(5.0, 100.0);
        assertThat(condition.propertyNames())
                .contains("energyThroughput", "stateOfCharge", "temperatureInformation")
                .doesNotContain("internalResistanceIncrease", "remainingEnergy");
    }

    private void checkReport(Vehicle vehicle) {
        double referenceAh = vehicle.referenceAh();
        JsonNode health = health(vehicle.id());
        Estimate capacityAh = estimate(health.get("capacityAh"));
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f (%.1f to %.1f) | %.1f | %+.1f%% | %.0f | %.0f |%n",
                vehicle.file(),
                health.at("/basis/count").asInt(),
                capacityAh.value(),
                capacityAh.low(),
                capacityAh.high(),
                referenceAh,
                100 * (capacityAh.value() / referenceAh - 1),
                health.at("/resistance/milliohm/value").asDouble(),
                health.at("/cellSpread/usualMv").asDouble());
        assertThat(capacityAh.value()).isCloseTo(referenceAh, within(0.02 * referenceAh));
        assertThat(health.at("/resistance/milliohm/value").asDouble()).isBetween(25.0, 60.0);
        assertThat(listed(vehicle.id())).hasSizeGreaterThanOrEqualTo(3);
    }
}
