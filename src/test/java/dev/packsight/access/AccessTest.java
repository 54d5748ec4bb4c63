package dev.packsight.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceTest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class AccessTest extends ServiceTest {

    private static final String CELL = "{\"ratedCapacityAh\": 2}";

    @Autowired
    private JdbcClient jdbc;

    @Test
    void aRequestWithoutAValidKeyIsRefused() {
        Answer none = withKey(null).get("/v1/batteries");

        assertThat(none.problem(401)).contains("Authorization: Bearer");
        assertThat(none.header("WWW-Authenticate")).isEqualTo("Bearer");
        withKey("guess").get("/v1/batteries").problem(401);
        withKey(api.key() + "0").get("/v1/batteries").problem(401);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v3/api-docs",
                "/swagger-ui/index.html",
                "/actuator/health/liveness",
                "/actuator/health/readiness"
            })
    void descriptionAndProbesAreOpen(String path) {
        assertThat(withKey(null).get(path).status()).isEqualTo(200);
    }

    @Test
    void anOwnersKeyThatCouldNeverBeFoundStopsTheStart(@Autowired Fleets fleets, @Autowired Tokens tokens) {
        assertThatThrownBy(() -> new OwnerKey(fleets, tokens, api.key()))
                .hasMessageContainingAll("PACKSIGHT_ADMIN_KEY", fleet)
                .hasMessageNotContaining(api.key());
    }

    @Test
    void onlyTheOwnerCreatesFleets() {
        Api otherAdminOfDefault = withKey(withKey(OWNER_KEY)
                .post("/v1/keys", "{\"role\": \"admin\"}")
                .ok()
                .get("key")
                .asString());

        api.post("/v1/fleets", "{\"id\": \"mine\"}").problem(403);
        otherAdminOfDefault.post("/v1/fleets", "{\"id\": \"mine\"}").problem(403);
        withKey(OWNER_KEY).post("/v1/fleets", Map.of("id", fleet)).problem(409);
        assertThat(withKey(OWNER_KEY).post("/v1/fleets", "{\"id\": \"a/b\"}").problem(400))
                .contains("letters");
    }

    @Test
    void whatAnotherFleetOwnsIsNotFound() {
        createBatteries("cell", CELL, "a");
        String keyId = api.list("/v1/keys").get(0).get("id").asString();
        Api other = newFleet(fleet + "_other");

        other.get("/v1/batteries/a").problem(404);
        other.get("/v1/batteries/a/samples").problem(404);
        other.delete("/v1/battery-types/cell").problem(404);
        other.delete("/v1/keys/" + keyId).problem(404);
        assertThat(other.list("/v1/batteries")).isEmpty();
    }

    @Test
    void aRoleReachesOnlyItsRoutes() {
        createBatteries("cell", CELL, "a");

        key("{\"role\": \"operator\"}").get("/v1/batteries/a").ok();
        assertThat(key("{\"role\": \"operator\"}").get("/v1/keys").problem(403)).contains("admin");
        key("{\"role\": \"app\"}").get("/v1/batteries/a/samples").problem(403);
        key("{\"role\": \"device\"}").delete("/v1/batteries/a").problem(403);
        assertThat(api.post("/v1/keys", "{\"role\": \"root\"}").problem(400)).contains("\"app\", \"device\"");
    }

    @Test
    void aLimitedKeyReachesOnlyItsBatteries() {
        createBatteries("cell", CELL, "a", "b");
        Api limited = key("{\"role\": \"admin\", \"batteries\": [\"a\"]}");

        limited.get("/v1/batteries/a/segments").ok();
        limited.get("/v1/batteries/b/segments").problem(403);
        limited.put("/v1/battery-types/cell", CELL).problem(403);
        limited.post("/v1/keys", "{\"role\": \"admin\"}").problem(403);
        assertThat(limited.list("/v1/batteries"))
                .extracting(item -> item.get("id").asString())
                .containsExactly("a");
    }

    @Test
    void aKeyIsShownOnceStoredAsADigestAndStopsWhenRevoked() {
        JsonNode issued = api.post("/v1/keys", "{\"role\": \"operator\", \"name\": \"night shift\"}")
                .ok();
        String secret = issued.get("key").asString();
        withKey(secret).get("/v1/batteries").ok();

        assertThat(api.get("/v1/keys").text()).contains("night shift").doesNotContain(secret);
        assertThat(jdbc.sql("select cast(k as text) from api_key k")
                        .query(String.class)
                        .list())
                .anyMatch(row -> row.contains("night shift"))
                .noneMatch(row -> row.contains(secret.substring(secret.length() - 20)) || row.contains(OWNER_KEY));

        api.delete("/v1/keys/" + issued.get("id").asString()).ok();
        withKey(secret).get("/v1/batteries").problem(401);
    }

    @Test
    void aFleetCannotLockItselfOut() {
        String only = api.list("/v1/keys").get(0).get("id").asString();

        assertThat(api.delete("/v1/keys/" + only).problem(409)).contains("last admin key");
        assertThat(withKey(OWNER_KEY).delete("/v1/keys/owner").problem(409)).contains("PACKSIGHT_ADMIN_KEY");
    }

    private Api key(String request) {
        return withKey(api.post("/v1/keys", request).ok().get("key").asString());
    }
}
