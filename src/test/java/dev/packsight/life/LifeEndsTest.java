package dev.packsight.life;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.catalog.Catalog;
import dev.packsight.life.training.Life;
import dev.packsight.support.ServiceTest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/** Ends of life that no cycle number tells. The simulated packs make one cycle a day. */
class LifeEndsTest extends ServiceTest {

    private static final String MODELS = "/v1/battery-types/nimh/models/life";
    private static final String QUICK = "{\"options\": {\"sweeps\": 3}}";

    @Autowired
    private Catalog catalog;

    @Autowired
    private LifeRecords records;

    /** No discharge reaches this cut-off, so none measures a capacity. */
    @BeforeEach
    void createType() {
        createBatteries("nimh", "{\"ratedCapacityAh\": 3, \"minVoltageV\": 10}");
    }

    @Test
    void aRetirementWithOnlyATimeEndsTheCycleThatItFallsIn() {
        List.of("a", "b", "c").forEach(id -> uploadCycles(id, 30, 30));
        retire("a", startOf(20).plus(Duration.ofHours(23)), "failed");
        retire("b", startOf(400), "failed");
        retire("c", startOf(25), "removed");

        api.train("nimh", "life", QUICK);

        JsonNode diagnostics = api.get(MODELS + "/1").ok().get("diagnostics");
        assertThat(diagnostics.get("dead").asInt()).isEqualTo(2);
        assertThat(diagnostics.get("censored").asInt()).isOne();
        assertThat(diagnostics.get("rests").asInt()).isEqualTo(20 + 30 + 25);
        assertThat(codes(life("a", "?atCycle=20"))).doesNotContain("life-ended");
        assertThat(life("a", "?atCycle=21").at("/warnings/0/message").asString())
                .contains("ended in cycle 20");
        assertThat(life("b", "").at("/warnings/0/message").asString()).contains("ended in cycle 30");
        assertThat(codes(life("b", "?atCycle=30"))).doesNotContain("life-ended");
        assertThat(codes(life("c", ""))).doesNotContain("life-ended");
    }

    @Test
    void aRetirementAfterTheLastDatedCycleKeepsTheCyclesThatHaveNoDate() {
        uploadCycles("a", 30, 10);
        retire("a", startOf(31), "failed");

        assertThat(fate("a").dead()).isTrue();
        assertThat(fate("a").lastCycle()).isEqualTo(30);
    }

    @Test
    void aRetirementThatIsOnlyPlannedEndsNothing() {
        uploadCycles("a", 30, 30);
        Map<String, Object> planned = Map.of("time", "2200-01-01T00:00:00Z", "cycle", 900, "reason", "failed");
        api.put("/v1/batteries/a", Map.of("type", "nimh", "retired", planned)).ok();

        assertThat(fate("a").dead()).isFalse();
        assertThat(fate("a").lastCycle()).isEqualTo(30);
    }

    @Test
    void capacityMeasuredWhileChargingTellsADeathUnlessThereAreReadings() {
        uploadTelemetry("fast", 0.8);
        uploadTelemetry("slow", 0.5);
        uploadTelemetry("sound", 0.1);

        api.train("nimh", "life", QUICK);

        // They reach 80% in cycles 25 and 40. A week's charges give one capacity, which is dated by the last of them.
        assertThat(fate("fast").lastCycle()).isBetween(25, 35);
        assertThat(fate("slow").lastCycle()).isBetween(40, 50);
        JsonNode diagnostics = api.get(MODELS + "/1").ok().get("diagnostics");
        assertThat(diagnostics.get("dead").asInt()).isEqualTo(2);
        assertThat(diagnostics.get("censored").asInt()).isOne();
        assertThat(life("slow", "?atCycle=30").at("/evidence/capacity").asBoolean())
                .isFalse();

        api.post("/v1/batteries/slow/checkups", "[{\"cycle\": 55, \"sohPercent\": 90}]")
                .ok();
        assertThat(api.post(MODELS, QUICK).problem(422)).contains("Only one battery is dead");
    }

    private void uploadCycles(String id, int cycles, int dated) {
        Packs.pack(id, 360, id.hashCode())
                .curvesAlone()
                .only(cycle -> cycle <= cycles)
                .upload(api, "nimh");
        api.post(
                        "/v1/batteries/" + id + "/cycles",
                        IntStream.rangeClosed(1, dated)
                                .mapToObj(cycle -> Map.of(
                                        "cycle", cycle, "start", startOf(cycle).toString()))
                                .toList())
                .ok();
    }

    /** Eight weeks of an hour's charge from 20 to 80%, half an hour's rest, and an hour's discharge. */
    private void uploadTelemetry(String id, double lossPercentPerCycle) {
        StringBuilder csv = new StringBuilder("time,cycle,voltageV,currentA,socPercent\n");
        for (int cycle = 1; cycle <= 56; cycle++) {
            double lost = lossPercentPerCycle * cycle / 100;
            double currentA = 0.6 * Packs.RATED_AH * (1 - lost);
            for (int minute = 0; minute <= 150; minute++) {
                boolean resting = minute > 60 && minute < 90;
                double socPercent = 20 + Math.min(60, Math.min(minute, 150 - minute));
                csv.append("%s,%d,%s,%s,%s\n"
                        .formatted(
                                startOf(cycle).plusSeconds(60L * minute),
                                cycle,
                                resting ? Packs.voltageV(60.0 * (minute - 61), 5 * lost, 1) : 15.5 + socPercent / 40,
                                resting ? 0 : minute <= 60 ? currentA : -currentA,
                                socPercent));
            }
        }
        api.put("/v1/batteries/" + id, Map.of("type", "nimh")).ok();
        api.upload("/v1/batteries/" + id + "/samples", csv.toString().getBytes(StandardCharsets.UTF_8))
                .ok();
    }

    private void retire(String id, Instant time, String reason) {
        api.put(
                        "/v1/batteries/" + id,
                        Map.of("type", "nimh", "retired", Map.of("time", time.toString(), "reason", reason)))
                .ok();
    }

    private Life fate(String id) {
        return records.fate(catalog.battery(fleet, id));
    }

    private JsonNode life(String id, String query) {
        return api.get("/v1/batteries/" + id + "/life" + query).ok();
    }

    /** The first is on a Monday. */
    private static Instant startOf(int cycle) {
        return Instant.parse("2024-01-01T06:00:00Z").plus(Duration.ofDays(cycle - 1));
    }
}
