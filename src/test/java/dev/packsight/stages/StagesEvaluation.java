package dev.packsight.stages;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.TestData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The figures on NASA's cells in docs/stages.md, through HTTP. Each cell is divided by versions that never saw it. */
class StagesEvaluation extends StagesSteps {

    private static final List<String> CELLS = List.of("B0005", "B0006", "B0007", "B0018");
    private static final List<String> METHODS = List.of("default", "paper");
    private static final int SHUFFLES = Integer.getInteger("shuffles", 10);

    private record Change(String name, boolean isAgeing, UnaryOperator<Discharge> plant) {}

    private static final List<Change> CHANGES = List.of(
            new Change("nothing", false, curve -> curve),
            new Change("halved sampling interval", false, Discharge::withHalvedInterval),
            new Change("+25 mOhm", true, curve -> curve.withMoreResistance(0.025)),
            new Change("+20% heating", true, curve -> curve.withHeating(1.2)),
            new Change("-10% capacity", true, curve -> curve.withCapacity(0.9)));

    private final Map<String, String> versions = new HashMap<>();

    @Test
    void wholeLivesAndShuffledBlocks() {
        createBatteries("cell", "{\"ratedCapacityAh\": 2, \"minVoltageV\": 2.7}", CELLS.toArray(String[]::new));
        CELLS.forEach(
                cell -> api.upload("/v1/batteries/" + cell + "/samples", TestData.bytes("nasa/" + cell + ".bdf.csv.gz"))
                        .ok());
        CELLS.forEach(cell -> METHODS.forEach(method -> divideWholeLife(cell, method)));
        Map<String, Integer> hits = new TreeMap<>();
        Random random = new Random(0);
        for (String cell : CELLS) {
            List<Discharge> life = discharges(cell);
            for (int run = 0; run < 3 * SHUFFLES; run++) {
                List<Discharge> block = new ArrayList<>(life.subList(run % 3 * 40, run % 3 * 40 + 40));
                Collections.shuffle(block, random);
                CHANGES.forEach(change -> divideBlock(cell, block, change, hits));
            }
        }
        double percent = 100.0 / (12 * SHUFFLES);
        hits.forEach((name, count) -> System.out.printf("RESULT %s: %.1f%%%n", name, count * percent));
        for (Change change : CHANGES) {
            assertThat(hits.get("default, " + change.name()) * percent)
                    .as(change.name())
                    .isBetween(change.isAgeing() ? 85.0 : 0, change.isAgeing() ? 100.1 : 5);
        }
    }

    @Test
    void aThousandCycles() {
        createBatteries("cell", "{\"ratedCapacityAh\": 2}");
        Random random = new Random(0);
        List<Discharge> life = IntStream.range(0, 1000)
                .mapToObj(i -> Discharge.simulated(i / 4, random).withHalvedInterval())
                .toList();
        List<Map<String, Object>> cycles = Discharge.cycles(life);
        upload("long", "cycles", cycles.subList(0, 500));
        upload("long", "cycles", cycles.subList(500, 1000));
        for (String method : METHODS) {
            JsonNode job = api.train("cell", "stages", Map.of("options", Map.of("method", method)));
            long start = System.nanoTime();
            JsonNode answer = stages("long", "?version=" + job.get("version"));
            System.out.printf(
                    "RESULT 1,000 cycles, %s: %.2f s, %d stages%n",
                    method,
                    (System.nanoTime() - start) / 1e9,
                    firstCycles(answer).size());
            assertThat(answer.get("cycles").size()).isEqualTo(1000);
        }
    }

    private void divideWholeLife(String cell, String method) {
        List<String> others =
                CELLS.stream().filter(other -> !other.equals(cell)).toList();
        JsonNode version = api.train("cell", "stages", Map.of("batteries", others, "options", Map.of("method", method)))
                .get("version");
        versions.put(cell + method, "?version=" + version);
        JsonNode answer = stages(cell, "?version=" + version);
        System.out.printf(
                "RESULT %s, %s: %s; knee %s; %s; %s%n",
                cell,
                method,
                answer.get("stages")
                        .valueStream()
                        .skip(1)
                        .map(stage -> stage.get("firstCycle") + " "
                                + stage.at("/boundary/cause").asString())
                        .toList(),
                answer.at("/knee/cycle"),
                codes(answer),
                api.get("/v1/battery-types/cell/models/stages/" + version).ok().at("/diagnostics/discharges"));
    }

    private void divideBlock(String cell, List<Discharge> block, Change change, Map<String, Integer> hits) {
        upload(
                "block",
                "cycles",
                Discharge.cycles(IntStream.range(0, 40)
                        .mapToObj(i -> i < 25 ? block.get(i) : change.plant().apply(block.get(i)))
                        .toList()));
        for (String method : METHODS) {
            List<Integer> starts = firstCycles(stages("block", versions.get(cell + method)));
            boolean hit = starts.size() > 1 && (!change.isAgeing() || (starts.get(1) >= 25 && starts.get(1) <= 29));
            hits.merge(method + ", " + change.name(), hit ? 1 : 0, Integer::sum);
        }
        assertThat(api.delete("/v1/batteries/block").status()).isEqualTo(204);
    }

    private List<Discharge> discharges(String cell) {
        return api.list("/v1/batteries/" + cell + "/cycles").stream()
                .map(cycle -> api.get("/v1/batteries/" + cell + "/cycles/" + cycle.get("cycle"))
                        .ok()
                        .path("discharge"))
                .filter(JsonNode::isObject)
                .map(curve -> JsonMapper.shared().treeToValue(curve, Discharge.class))
                .toList();
    }
}
