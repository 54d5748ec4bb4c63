package dev.packsight.stages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.ServiceTest;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** The steps that the tests and evaluations of the stages share. */
abstract class StagesSteps extends ServiceTest {

    /** Creates a battery of the type "cell", and uploads to one of its routes. */
    void upload(String id, String route, Object body) {
        api.put("/v1/batteries/" + id, Map.of("type", "cell")).ok();
        JsonNode receipt = api.post("/v1/batteries/" + id + "/" + route, body).ok();
        assertThat(receipt.get("rejected").asInt()).as(receipt.toString()).isZero();
    }

    /** Uploads capacities for the cycles from 1. */
    void uploadCapacities(String id, double[] capacitiesAh) {
        upload(
                id,
                "checkups",
                IntStream.range(0, capacitiesAh.length)
                        .mapToObj(i -> Map.of("cycle", i + 1, "capacityAh", capacitiesAh[i]))
                        .toList());
    }

    JsonNode stages(String id, String query) {
        return api.get("/v1/batteries/" + id + "/stages" + query).ok();
    }

    static List<Integer> firstCycles(JsonNode answer) {
        return answer.get("stages")
                .valueStream()
                .map(stage -> stage.get("firstCycle").asInt())
                .toList();
    }
}
