package dev.packsight.capacity;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.support.ServiceTest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CapacityTest extends ServiceTest {

    private static final String MODELS = "/v1/battery-types/cell/models/capacity";
    private static final Cell NEW = new Cell(2);
    private static final List<Cell> KNOWN = List.of(new Cell(0), new Cell(1), new Cell(3), new Cell(4));

    @BeforeEach
    void createCells() {
        createBatteries("cell", Cell.TYPE, "cell-0", "cell-1", "cell-2", "cell-3", "cell-4");
    }

    @Test
    void estimatesAnUnseenCellFromAWholeChargeAndLessSurelyFromWindows() {
        train("{}");
        upload(
                NEW,
                List.of(
                        Map.of("cycle", 10, "charge", NEW.charge(10)),
                        Map.of("cycle", 11, "charge", NEW.charge(11, 3.9, 4.15)),
                        Map.of("cycle", 12, "charge", NEW.charge(12, 3.99, 4.06)),
                        Map.of("cycle", 13, "charge", NEW.charge(13, 3.8, 5))));

        JsonNode whole = ask("?atCycle=10");

        assertThat(value(whole)).isCloseTo(NEW.capacityAh(10), within(0.01));
        assertThat(whole.get("basis").asString()).isEqualTo("whole-charge");
        assertThat(whole.at("/evidence/0/name").asString()).isEqualTo("chargeAh");
        assertThat(whole.at("/charge/chargeAh").asDouble()).isCloseTo(NEW.capacityAh(10), within(0.03));
        assertThat(whole.get("seenInTraining").asBoolean()).isFalse();
        assertThat(whole.get("warnings")).isEmpty();
        assertThat(whole.get("classes").values())
                .hasSize(4)
                .filteredOn(one -> one.get("probability").asDouble() > 0.5)
                .singleElement()
                .satisfies(one -> assertThat(value(whole))
                        .isBetween(one.get("fromAh").asDouble(), one.get("toAh").asDouble()));
        for (int cycle = 11; cycle <= 13; cycle++) {
            JsonNode window = ask("?atCycle=" + cycle);
            assertThat(window.get("basis").asString()).isEqualTo("voltage-window");
            assertThat(value(window)).isCloseTo(NEW.capacityAh(cycle), within(0.06));
        }
        assertThat(List.of(width(whole), width(ask("?atCycle=11")), width(ask("?atCycle=12"))))
                .isSorted();
        assertThat(ask("").get("cycle").asInt()).isEqualTo(13);
    }

    @Test
    void neverUsesTheDischargeThatItPredictsNorAChargeAfterIt() {
        train("{}");
        createBatteries("cell", Cell.TYPE, "raw");
        api.post("/v1/batteries/raw/samples", NEW.dischargeFirst(1, 4, 22, 10)).ok();
        upload(NEW, List.of(Map.of("cycle", 5, "charge", NEW.charge(5))));
        JsonNode before = ask("?atCycle=5");

        upload(NEW, List.of(Map.of("cycle", 5, "capacityAh", 1.1), Map.of("cycle", 6, "charge", NEW.charge(20))));
        JsonNode second = api.get("/v1/batteries/raw/capacity?atCycle=2").ok();

        assertThat(ask("?atCycle=5")).isEqualTo(before);
        assertThat(value(second)).isCloseTo(NEW.capacityAh(4), within(0.02));
        assertThat(second.at("/charge/cycle").asInt()).isEqualTo(1);
        assertThat(api.get("/v1/batteries/raw/capacity?atCycle=1").problem(422)).contains("no charge before");
    }

    @Test
    void saysWhatABadChargeLacksOrAnswersFromTheRest() {
        train("{}");
        Map<String, List<Double>> otherChemistry = NEW.charge(2);
        otherChemistry.get("voltageV").replaceAll(volts -> volts - 1.5);
        Map<String, List<Double>> stuck = NEW.charge(3);
        stuck.get("temperatureC").replaceAll(degrees -> 25.0);
        Map<String, List<Double>> noCurrent = NEW.charge(4, 3.8, 4.15);
        noCurrent.remove("currentA");
        Map<String, List<Double>> minute = NEW.charge(5);
        minute.replaceAll((name, values) -> values.subList(0, 2));
        upload(
                NEW,
                List.of(
                        Map.of("cycle", 2, "charge", otherChemistry),
                        Map.of("cycle", 3, "charge", stuck),
                        Map.of("cycle", 4, "charge", noCurrent),
                        Map.of("cycle", 5, "charge", minute),
                        Map.of("cycle", 6, "capacityAh", 1.8)));

        assertThat(refusal("?atCycle=2")).contains("covers no window", "voltageV");
        assertThat(codes(ask("?atCycle=3"))).containsExactly("constant-channel");
        assertThat(value(ask("?atCycle=3"))).isCloseTo(NEW.capacityAh(3), within(0.01));
        assertThat(codes(ask(""))).containsExactly("earlier-charge", "missing-channel");
        assertThat(value(ask(""))).isCloseTo(NEW.capacityAh(4), within(0.06));
        assertThat(refusal("?atCycle=5")).contains("too short");
        assertThat(refusal("?atCycle=6")).contains("no charge");
        assertThat(refusal("?atCycle=7")).contains("no cycle 7");
    }

    @Test
    void refusesToTrainWithoutLabelsOrWithOneClass() {
        assertThat(refusal("")).contains("no capacity model");
        upload(NEW, NEW.cycles(cycle -> null));
        assertThat(api.post(MODELS, "{}").problem(422)).contains("no measured capacity", "check-ups");
        upload(NEW, NEW.cycles(cycle -> 1.8));
        assertThat(api.post(MODELS, "{}").problem(422)).contains("only one class");
        assertThat(api.post(MODELS, "{\"options\": {\"classes\": 6}}").problem(400))
                .contains("classes");
        assertThat(api.post(MODELS, "{\"options\": {\"pca\": false}}").problem(400))
                .contains("paper");
    }

    @Test
    void leavesOutAbsurdLabelsAndReportsThemBesideItsBaselines() {
        upload(NEW, NEW.cycles(cycle -> cycle == 3 ? 0.05 : cycle == 9 ? 1.0 : NEW.capacityAh(cycle)));
        train("{}");

        JsonNode version = api.get(MODELS + "/1").ok();

        assertThat(version.at("/diagnostics/leftOut").values())
                .extracting(out ->
                        out.get("code").asString() + " " + out.at("/first/0").asString())
                .containsExactly("absurd-label cell-2 cycle 3", "odd-label cell-2 cycle 9");
        assertThat(version.at("/diagnostics/classEdgesAh/0").asDouble()).isGreaterThan(1.3);
        assertThat(version.at("/evaluation/baselines").findValuesAsString("method"))
                .contains("majority class", "naive Bayes", "ridge on Ah charged", "regressions without the network");
        assertThat(version.at("/evaluation/model/metrics/meanAbsoluteErrorPercent")
                        .asDouble())
                .isLessThan(0.3);
        assertThat(ask("?atCycle=4").get("seenInTraining").asBoolean()).isTrue();
    }

    @Test
    void learnsFromCheckupsAndFromOneBattery() {
        upload(NEW, NEW.cycles(cycle -> null));
        api.post(
                        "/v1/batteries/cell-2/checkups",
                        Stream.of(1, Cell.CYCLES)
                                .map(cycle -> Map.of("cycle", cycle, "capacityAh", NEW.capacityAh(cycle)))
                                .toList())
                .ok();
        api.train("cell", "capacity", "{}");

        assertThat(value(ask("?atCycle=12"))).isCloseTo(NEW.capacityAh(12), within(0.01));
        assertThat(codes(ask("?atCycle=12"))).containsExactly("one-battery");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thePapersMethodGivesClassesAndItsNetwork(boolean pca) {
        train("{\"options\": {\"method\": \"paper\", \"classes\": 2, \"pca\": " + pca + "}}");
        upload(NEW, NEW.cycles(cycle -> null));

        assertThat(ask("?atCycle=2").at("/classes/1/probability").asDouble()).isGreaterThan(0.8);
        assertThat(ask("?atCycle=23").at("/classes/0/probability").asDouble()).isGreaterThan(0.8);
        assertThat(ask("").get("evidence").findValuesAsString("name"))
                .containsExactlyInAnyOrder("cycle", "voltageV", "currentA", "temperatureC");
        assertThat(api.get(MODELS + "/active/xmlbif").text())
                .contains("<BIF VERSION=\"0.3\">", "<FOR>temperatureC</FOR>")
                .isEqualTo(api.get(MODELS + "/1/xmlbif").text());
        api.get(MODELS + "/2/xmlbif").problem(404);
    }

    @Test
    void theSameDataGivesTheSameArtifact() {
        train("{}");
        api.train("cell", "capacity", "{}");

        assertThat(api.get(MODELS + "/2/artifact").ok())
                .isEqualTo(api.get(MODELS + "/1/artifact").ok());
    }

    private void train(String request) {
        KNOWN.forEach(cell -> upload(cell, cell.cycles(cell::capacityAh)));
        api.train("cell", "capacity", request);
    }

    private void upload(Cell cell, List<Map<String, Object>> cycles) {
        JsonNode receipt =
                api.post("/v1/batteries/" + cell.id() + "/cycles", cycles).ok();
        assertThat(receipt.get("rejected").asInt()).as(receipt.toString()).isZero();
    }

    private JsonNode ask(String query) {
        return api.get("/v1/batteries/cell-2/capacity" + query).ok();
    }

    private String refusal(String query) {
        return api.get("/v1/batteries/cell-2/capacity" + query).problem(422);
    }

    private static double value(JsonNode answer) {
        return answer.at("/capacityAh/value").asDouble();
    }

    private static double width(JsonNode answer) {
        return answer.at("/capacityAh/high").asDouble()
                - answer.at("/capacityAh/low").asDouble();
    }
}
