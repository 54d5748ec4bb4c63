package dev.packsight.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Warning;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

class CyclesTest extends HistoryTest {

    private final Recording cell = new Recording().set(Channel.VOLTAGE_V, 3.0);

    @Autowired
    private CycleHistory cycles;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDischargeAfterAPartChargeIsNoCapacity(boolean chargeEndsTheCycle) {
        Recording log = new Recording().set(Channel.VOLTAGE_V, 3.0).set(Channel.CYCLE, 1);
        for (double share : new double[] {1, 0.6, 1}) {
            log.run(3600 * share, 1.8, 3.4 + 0.8 * share).run(120, 0);
            log.change(Channel.CYCLE, cycle -> chargeEndsTheCycle ? cycle + 1 : cycle);
            log.run(3600 * share, -1.8, 3.0).run(120, 0);
            log.change(Channel.CYCLE, cycle -> chargeEndsTheCycle ? cycle : cycle + 1);
        }
        given(CELL, log);

        assertThat(figures("cycles", "capacityAh")).endsWith(1.8, null, 1.8);
        assertThat(figures("checkups", "capacityAh")).containsExactly(1.8, 1.8);
    }

    @Test
    void aCycleIsADischargeWithTheChargesAndRestsBeforeIt() {
        cell.run(1800, 2, 3.8)
                .run(600, 0)
                .run(1800, 2, 4.2)
                .run(900, 0)
                .run(3600, -2, 3.0)
                .run(600, 0);
        given(
                CELL,
                cell.run(3600, 1.9, 4.2)
                        .run(1800, -2, 3.6)
                        .run(600, 0)
                        .run(1620, -2, 3.0)
                        .run(600, 0));

        assertThat(figures("cycles", "cycle")).containsExactly(1.0, 2.0);
        assertThat(figures("cycles", "chargeAh")).containsExactly(2.0, 1.9);
        assertThat(figures("cycles", "capacityAh")).containsExactly(2.0, 1.9);
        JsonNode curves = api.get("/v1/batteries/b/cycles/1").ok();
        assertThat(curves.at("/rest/timeS")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .max())
                .hasValue(900);
        assertThat(curves.at("/rest/currentA").valueStream().map(JsonNode::asDouble))
                .containsOnly(0.0);
        assertThat(curves.at("/discharge/currentA").valueStream().map(JsonNode::asDouble))
                .containsOnly(-2.0);
        api.get("/v1/batteries/b/cycles/3").problem(404);
    }

    @Test
    void capacityCountsToTheCutOffAndFollowsTheType() {
        given(CELL, cell.run(3600, 2, 4.2).run(3600, -2, 2.6).run(3600, 2, 4.2).run(1800, -2, 3.4));

        assertThat(figures("cycles", "dischargeAh")).containsExactly(2.0, 1.0);
        assertThat(figures("cycles", "capacityAh")).containsExactly(1.5, null);

        api.put("/v1/battery-types/type", "{\"ratedCapacityAh\": 2, \"minVoltageV\": 3.401}")
                .ok();
        assertThat(figures("cycles", "capacityAh")).containsExactly(1.0, 1.0);
    }

    @Test
    void withoutACutOffTheUsualEndOfADischargeIsTaken() {
        cell.run(3600, 2, 4.2)
                .run(3600, -2, 2.7)
                .run(3600, 2, 4.2)
                .run(1800, -2, 3.5)
                .run(1800, 2, 4.2)
                .run(3420, -2, 2.71);
        given("{\"ratedCapacityAh\": 2}", cell);

        assertThat(figures("cycles", "capacityAh")).containsExactly(2.0, null, 1.9);
    }

    @Test
    void dischargesThatEndNearTheNominalVoltageShowNoCutOff() {
        cell.run(3600, 2, 4.2).run(3420, -2, 2.7).run(3420, 2, 4.2);
        for (int partial = 0; partial < 3; partial++) {
            cell.run(1800, -2, 3.6).run(1800, 2, 4.2);
        }
        given("{\"ratedCapacityAh\": 2, \"nominalVoltageV\": 3.7}", cell);

        assertThat(figures("cycles", "capacityAh")).containsExactly(1.9, null, null, null, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 6 9         | 5 6 9     |
            0 1 2         | 0 1 2     |
            1 2 1 2       | 1 2 3 4   | go on from the last
            1 1 1         | 1 2 3     | go on from the last
            3 4 3         | 1 2 3     | back and forth
            6.28 6.28     | 1 2       | counted from the current
            7 NaN 1       | 7 8 9     | counted from the current
            """)
    void cyclesKeepUsableNumbers(String labels, String numbers, String note) {
        for (String label : labels.split(" ")) {
            cell.skip(label.equals("1") || label.equals("NaN") ? 3600 : 0)
                    .set(Channel.CYCLE, Double.parseDouble(label))
                    .run(600, 2)
                    .run(600, -2);
        }
        given(CELL, cell);

        assertThat(read("cycles").stream().map(cycle -> cycle.get("cycle").asString()))
                .containsExactly(numbers.split(" "));
        List<Warning> notes = cycles.numberingNotes(catalog.battery(fleet, "b"), Span.ALL);
        if (note == null) {
            assertThat(notes).isEmpty();
        } else {
            assertThat(notes).anyMatch(warning -> warning.message().contains(note));
        }
    }

    @Test
    void uploadedCyclesMergeByTheRuleForSamples() {
        createBatteries("type", CELL, "b");
        Samples rest = new Samples(new long[] {0, 60_000_000}, Map.of("voltageV", new double[] {4.19, 4.18}), Map.of());

        assertThat(upload(false, cycle(1, 1.9, Map.of()), cycle(2, 1.8, Map.of()), cycle(1, 1.9, Map.of())))
                .isEqualTo(new WriteOutcome(2, 1, 0, 0, List.of()));
        assertThat(upload(false, cycle(1, null, Map.of(Phase.REST, rest)), cycle(2, 1.7, Map.of())))
                .isEqualTo(new WriteOutcome(1, 0, 1, 0, List.of("In cycle 2, capacityAh is 1.7, but 1.8 is stored")));
        assertThat(upload(false, cycle(1, null, Map.of(Phase.REST, rest.with("voltageV", new double[] {4.19, 4.1}))))
                        .rejected())
                .isEqualTo(1);
        assertThat(upload(true, cycle(2, 1.7, Map.of())).stored()).isEqualTo(1);

        assertThat(figures("cycles?limit=1", "capacityAh")).containsExactly(1.9, 1.7);
        assertThat(api.get("/v1/batteries/b/cycles/1").ok().get("rest").toString())
                .isEqualTo("{\"timeS\":[0.0,60.0],\"voltageV\":[4.19,4.18]}");
        assertThat(api.delete("/v1/batteries/b/cycles?fromCycle=2&toCycle=1").problem(400))
                .contains("Swap");
        api.delete("/v1/batteries/b/cycles?fromCycle=2").ok();
        assertThat(figures("cycles", "cycle")).containsExactly(1.0);
    }

    private WriteOutcome upload(boolean overwrite, UploadedCycle... uploaded) {
        return transaction.execute(status -> cycles.write(catalog.lock(fleet, "b"), List.of(uploaded), overwrite));
    }

    private static UploadedCycle cycle(int number, Double capacityAh, Map<Phase, Samples> curves) {
        return new UploadedCycle(new Cycle(number, null, null, null, null, capacityAh, null), curves);
    }
}
