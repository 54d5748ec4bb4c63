package dev.packsight.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.ServiceTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ApiDescriptionTest extends ServiceTest {

    @Test
    void everyRouteParameterAndFieldIsDescribed() {
        JsonNode description = withKey(null).get("/v3/api-docs").ok();
        List<String> undescribed = new ArrayList<>();

        description
                .get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, route) -> {
                    if (route.path("summary").asString("").isBlank()) {
                        undescribed.add(method + " " + path);
                    }
                    route.path("parameters")
                            .valueStream()
                            .filter(ApiDescriptionTest::lacksDescription)
                            .forEach(parameter -> undescribed.add(method + " " + path + " " + parameter.get("name")));
                }));
        description
                .at("/components/schemas")
                .forEachEntry((name, schema) -> schema.path("properties").forEachEntry((field, property) -> {
                    if (lacksDescription(property)) {
                        undescribed.add(name + "." + field);
                    }
                }));

        assertThat(description.get("paths").size()).isGreaterThan(10);
        assertThat(undescribed).isEmpty();
        assertThat(description
                        .at("/components/schemas/TrainingRequest/properties/options/type")
                        .toString())
                .contains("object");
    }

    @Test
    void everyRouteAsksForTheBearerKey() {
        JsonNode description = withKey(null).get("/v3/api-docs").ok();

        assertThat(description.at("/components/securitySchemes/key/scheme").asString())
                .isEqualTo("bearer");
        assertThat(description.at("/security/0").has("key")).isTrue();
    }

    @Test
    void anUnknownRouteOrMethodIsAProblemToo() {
        assertThat(api.get("/v1/nothing").problem(404)).contains("swagger-ui");
        assertThat(api.delete("/v1/batteries").problem(405)).contains("DELETE");
        assertThat(api.upload("/v1/keys", new byte[] {1}).problem(415)).contains("application/json");
    }

    private static boolean lacksDescription(JsonNode node) {
        return node.path("description").asString("").isBlank();
    }
}
