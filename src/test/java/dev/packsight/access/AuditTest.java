package dev.packsight.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Api;
import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestIssuer;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class AuditTest extends ServiceTest {

    private static final String CELL = "{\"ratedCapacityAh\": 2}";

    @Autowired
    private JdbcClient jdbc;

    @Test
    void trainingAndPromotionAreRecordedWithWhoAsked() {
        createBatteries("cell", CELL);
        for (String id : List.of("a", "b")) {
            api.put("/v1/batteries/" + id, Map.of("type", "cell", "tags", List.of("mass=3")))
                    .ok();
        }
        Map<String, Object> claims = TestIssuer.SHARED.claims(fleet, "operator");
        claims.put("sub", "analyst");
        Api analyst = withKey(TestIssuer.SHARED.sign(claims));
        String admin = "key:" + api.list("/v1/keys").get(0).get("id").asString();

        String first = analyst.train("cell", "mass", "{}").get("id").asString();
        String second = api.train("cell", "mass", "{\"options\": {\"offsetKg\": 9}}")
                .get("id")
                .asString();
        analyst.put("/v1/battery-types/cell/models/mass/active", "{\"version\": 2}")
                .ok();
        String third = api.post("/v1/battery-types/cell/models/mass", "{\"options\": {\"conduct\": \"NEVER_ENDS\"}}")
                .ok()
                .get("id")
                .asString();
        analyst.delete("/v1/jobs/" + third).ok();
        analyst.delete("/v1/jobs/" + third).ok();

        assertThat(lines(api, "?target=cell/mass"))
                .containsExactly(
                        "token:analyst training-cancelled cell/mass job " + third,
                        admin + " training-requested cell/mass job " + third,
                        "token:analyst model-promoted cell/mass version 2 in place of 1",
                        admin + " training-requested cell/mass job " + second,
                        "service model-promoted cell/mass version 1",
                        "token:analyst training-requested cell/mass job " + first);
    }

    @Test
    void deletionsAndKeysAreRecordedAndOutlastWhatTheyName() {
        createBatteries("cell", CELL, "a");
        String adminId = api.list("/v1/keys").get(0).get("id").asString();
        JsonNode issued = api.post(
                        "/v1/keys", "{\"role\": \"operator\", \"name\": \"workshop\", \"batteries\": [\"a\"]}")
                .ok();
        String id = issued.get("id").asString();
        Api workshop = withKey(issued.get("key").asString());

        workshop.delete("/v1/batteries/a/samples?from=2024-01-01").ok();
        workshop.delete("/v1/batteries/a/cycles?toCycle=7").ok();
        workshop.delete("/v1/batteries/a/checkups").ok();
        api.delete("/v1/battery-types/cell").problem(409);
        workshop.delete("/v1/batteries/a").ok();
        api.delete("/v1/battery-types/cell").ok();
        api.send("DELETE", "/v1/keys/" + id, HttpRequest.BodyPublishers.noBody(), "X-Request-Id", "ticket-17")
                .ok();

        assertThat(lines(api, "?limit=3"))
                .containsExactly(
                        "key:" + adminId + " key-revoked " + id + " role operator, named 'workshop', limited to a",
                        "key:" + adminId + " type-deleted cell",
                        "key:" + id + " battery-deleted a type cell",
                        "key:" + id + " checkups-deleted a from the first to the last",
                        "key:" + id + " cycles-deleted a from the first to 7",
                        "key:" + id + " samples-deleted a from 2024-01-01T00:00:00Z to the last",
                        "key:" + adminId + " key-issued " + id + " role operator, named 'workshop', limited to a",
                        "key:owner key-issued " + adminId + " role admin, named 'first admin'");
        assertThat(api.list("/v1/audit?action=key-revoked"))
                .singleElement()
                .satisfies(
                        entry -> assertThat(entry.get("requestId").asString()).isEqualTo("ticket-17"));
        assertThat(lines(withKey(OWNER_KEY), "?target=" + fleet)).containsExactly("key:owner fleet-created " + fleet);
        assertThat(api.get("/v1/audit?action=anything").problem(400)).contains("key-issued");
        api.get("/v1/audit?target=%00").problem(400);
    }

    @Test
    void anUploadIsRecordedOnlyWhereItReplacesStoredValues() {
        createBatteries("cell", CELL, "a");
        String admin = "key:" + api.list("/v1/keys").get(0).get("id").asString();
        Map<String, String> files = Map.of(
                "samples", "time,voltageV\n2024-01-01T00:00:00Z,%s\n2024-01-01T00:00:10Z,3.7\n",
                "cycles", "cycle,capacityAh\n1,%s\n2,1.7\n",
                "checkups", "ageDays,capacityAh\n10,%s\n20,1.7\n");

        files.forEach((content, file) -> {
            String route = "/v1/batteries/a/" + content;
            byte[] first = file.formatted("1.9").getBytes(StandardCharsets.UTF_8);
            byte[] corrected = file.formatted("1.8").getBytes(StandardCharsets.UTF_8);
            api.upload(route + "?overwrite=true", first).ok();
            api.upload(route, corrected).ok();
            api.upload(route + "?overwrite=true&dryRun=true", corrected).ok();
            api.upload(route + "?overwrite=true", corrected).ok();
            api.upload(route + "?overwrite=true", corrected).ok();
        });

        assertThat(lines(api, "?target=a"))
                .containsExactlyInAnyOrder(
                        admin + " data-overwritten a 1 of its samples",
                        admin + " data-overwritten a 1 of its cycles",
                        admin + " data-overwritten a 1 of its checkups");
    }

    @Test
    void aChangeThatCannotBeRecordedIsNotMade() {
        createBatteries("cell", CELL, "a");
        jdbc.sql("alter table audit_entry add constraint refuses_one_fleet check (fleet_id <> '" + fleet
                        + "') not valid")
                .update();
        try {
            api.delete("/v1/batteries/a").problem(500);
            api.post("/v1/keys", "{\"role\": \"app\"}").problem(500);
        } finally {
            jdbc.sql("alter table audit_entry drop constraint refuses_one_fleet")
                    .update();
        }

        api.get("/v1/batteries/a").ok();
        assertThat(api.list("/v1/keys")).hasSize(1);
    }

    private static List<String> lines(Api admin, String query) {
        return admin.list("/v1/audit" + query).stream()
                .map(entry -> Stream.of("actor", "action", "target", "detail")
                        .map(entry::get)
                        .filter(JsonNode::isString)
                        .map(JsonNode::asString)
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
