package dev.packsight.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.ServiceTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class CatalogTest extends ServiceTest {

    private static final String VAN = """
            {"ratedCapacityAh": 120, "nominalVoltageV": 350, "chemistry": "NMC", "minVoltageV": 270, "cellType": "cell",
             "vehicle": {"massKg": 2100, "dragCoefficient": 0.33, "frontalAreaM2": 3.9, "rollingResistance": 0.011},
             "warranty": {"years": 8, "distanceKm": 160000, "sohPercent": 70}}""";

    @Test
    void aTypeReadsBackWithItsDefaultsAndCanBeSentAgain() {
        api.put("/v1/battery-types/van", VAN).ok();

        JsonNode type = api.get("/v1/battery-types/van").ok();

        assertThat(type.get("endOfLifePercent").asDouble()).isEqualTo(80);
        assertThat(type.at("/vehicle/frontalAreaM2").asDouble()).isEqualTo(3.9);
        assertThat(type.at("/warranty/sohPercent").asDouble()).isEqualTo(70);
        assertThat(api.put("/v1/battery-types/van", type).ok()).isEqualTo(type);
    }

    @Test
    void aTypeMayBeRatedInEnergyAndKeepsFollowingItWhenSentBack() {
        ObjectNode type = (ObjectNode) api.put("/v1/battery-types/van", """
                {"ratedEnergyKwh": 80, "nominalVoltageV": 400, "charging": {"maxAcKw": 11, "acEfficiencyPercent": 91}}""").ok();
        assertThat(type.get("ratedCapacityAh").asDouble()).isEqualTo(200);
        assertThat(type.at("/charging/acEfficiencyPercent").asDouble()).isEqualTo(91);

        JsonNode edited =
                api.put("/v1/battery-types/van", type.put("ratedEnergyKwh", 60)).ok();

        assertThat(edited.get("ratedCapacityAh").asDouble()).isEqualTo(150);
        assertThat(edited.get("ratedCapacityDerived").asBoolean()).isTrue();
        assertThat(api.put("/v1/battery-types/van", type.put("ratedCapacityAh", 60))
                        .problem(400))
                .contains("ratedEnergyKwh is 60", "24.00 kWh");
    }

    @Test
    void aBatteryIsReplacedWhole() {
        createBatteries("van", VAN);
        api.put("/v1/batteries/WBA%201", """
                {"type": "van", "inServiceSince": "2021-03-01", "tags": ["north", "<b>"],
                 "retired": {"time": "2025-01-01T01:00:00+01:00", "reason": "failed"}}""").ok();

        JsonNode battery = api.get("/v1/batteries/WBA%201").ok();

        assertThat(battery.toString()).isEqualTo("""
                {"id":"WBA 1","type":"van","inServiceSince":"2021-03-01T00:00:00Z","tags":["north","<b>"],\
                "retired":{"time":"2025-01-01T00:00:00Z","cycle":null,"reason":"failed"}}""");
        assertThat(api.put("/v1/batteries/WBA%201", "{\"type\": \"van\"}")
                        .ok()
                        .get("retired")
                        .isNull())
                .isTrue();
    }

    @Test
    void listsArePagedAndFiltered() {
        createBatteries("van", VAN, "c", "a", "B", "d");
        createBatteries("cell", "{\"ratedCapacityAh\": 2}", "e");
        api.put("/v1/batteries/d", "{\"type\": \"van\", \"tags\": [\"north\"]}").ok();

        assertThat(ids("/v1/batteries?limit=2")).containsExactly("B", "a", "c", "d", "e");
        assertThat(ids("/v1/batteries?type=cell")).containsExactly("e");
        assertThat(ids("/v1/batteries?tag=north")).containsExactly("d");
        assertThat(ids("/v1/battery-types?limit=1")).containsExactly("cell", "van");
        assertThat(api.get("/v1/batteries?limit=1001").problem(400)).contains("limit", "1000");
        assertThat(api.get("/v1/batteries?limit=many").problem(400)).contains("limit", "whole number");
        assertThat(api.get("/v1/batteries?after=!").problem(400)).contains("after");
    }

    @Test
    void aTypeGoesOnlyAfterItsBatteries() {
        createBatteries("van", VAN, "a");

        assertThat(api.delete("/v1/battery-types/van").problem(409)).contains("1 batteries");
        api.delete("/v1/batteries/a").ok();
        api.delete("/v1/battery-types/van").ok();

        api.get("/v1/batteries/a").problem(404);
        api.get("/v1/battery-types/van").problem(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                | ratedCapacityAh is missing
            {"ratedCapacityAh": -1}                           | ratedCapacityAh is '-1.0', but must be greater than 0
            {"ratedCapacityAh": "NaN"}                        | ratedCapacityAh must be a finite number
            {"ratedCapacityAh": 1e999}                        | ratedCapacityAh must be a finite number
            {"ratedCapacityAh": 2, "colour": "red"}           | Unknown field 'colour'
            {"ratedCapacityAh": 2, "vehicle": {"mass": 1}}    | Unknown field 'vehicle.mass'
            {"ratedCapacityAh": 2, "vehicle": {"massKg": 1}}  | vehicle.dragCoefficient is missing
            {"ratedCapacityAh": 2, "chemistry": "\\u0000"}    | chemistry must be text
            {"ratedCapacityAh": 2, "ratedCapacityAh": 3}      | Duplicate
            {"ratedCapacityAh": 2                             | line 1, column
            [1]                                               | The body must be one JSON object
            """)
    void aBadTypeIsRefusedByNameAndNotStored(String body, String cause) {
        assertThat(api.put("/v1/battery-types/bad", body).problem(400)).contains(cause);
        api.get("/v1/battery-types/bad").problem(404);
    }

    @Test
    void aBadBatteryIsRefusedByName() {
        createBatteries("van", VAN);

        assertThat(api.put("/v1/batteries/a", "{\"type\": \"bus\"}").problem(422))
                .contains("PUT /v1/battery-types/bus");
        assertThat(api.put("/v1/batteries/a", "{\"type\": \"van\", \"inServiceSince\": 2021}")
                        .problem(400))
                .contains("inServiceSince", "ISO 8601");
        assertThat(api.put("/v1/batteries/a", "{\"type\": \"van\", \"retired\": {\"reason\": \"failed\"}}")
                        .problem(400))
                .contains("time or a cycle");
        assertThat(api.put("/v1/batteries/a", "{\"type\": \"van\", \"retired\": {\"cycle\": 1, \"reason\": \"sold\"}}")
                        .problem(400))
                .contains("\"failed\", \"removed\"");
        assertThat(api.put("/v1/batteries/a;b", "{\"type\": \"van\"}").problem(400))
                .contains("not allowed");
        assertThat(api.list("/v1/batteries")).isEmpty();
    }

    private List<String> ids(String path) {
        return api.list(path).stream().map(item -> item.get("id").asString()).toList();
    }
}
