package dev.packsight.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.packsight.catalog.Catalog;
import dev.packsight.platform.FleetKey;
import dev.packsight.support.ServiceTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class RegistryTest extends ServiceTest {

    private static final String MODEL = "/v1/battery-types/van/models/mass";

    @Autowired
    private MassModel kind;

    @Autowired
    private Models models;

    @Autowired
    private Catalog catalog;

    @Autowired
    private TrainingWorker worker;

    @Autowired
    private JdbcClient jdbc;

    @Autowired
    private Jobs jobs;

    @Autowired
    private TrainingJobs stored;

    @BeforeEach
    void threeVans() {
        createBatteries("van", "{\"ratedCapacityAh\": 100}");
        weigh("a", 300);
        weigh("b", 310);
        weigh("c", 320);
    }

    @Test
    void theFirstVersionBecomesActiveAndSaysWhereItCameFrom() {
        JsonNode job = api.train("van", "mass", "{\"seed\": 7}");

        JsonNode version = api.get(MODEL + "/1").ok();
        assertThat(job.get("version").asInt()).isEqualTo(1);
        assertThat(job.get("progress").asDouble()).isEqualTo(1);
        assertThat(version.get("active").asBoolean()).isTrue();
        assertThat(version.at("/provenance/batteries").toString()).isEqualTo("[\"a\",\"b\",\"c\"]");
        assertThat(version.at("/provenance/seed").asInt()).isEqualTo(7);
        assertThat(version.at("/provenance/codeVersion").asString()).matches("\\d+\\.\\d+.*");
        assertThat(version.at("/options/offsetKg").asInt()).isZero();
        assertThat(version.at("/evaluation/model/metrics").toString()).isEqualTo("{\"worstKg\":15.0}");
        assertThat(version.at("/validity/0/max").asDouble()).isEqualTo(320);
        assertThat(api.get(MODEL + "/1/artifact").text())
                .isEqualTo("{\"kind\":\"mass\",\"format\":1,\"model\":{\"massKg\":310.0}}");
    }

    @Test
    void aWorseVersionWaitsToBePromotedAndCanBeRolledBack() {
        api.train("van", "mass", "{}");
        api.train("van", "mass", "{\"options\": {\"offsetKg\": 50}}");

        assertThat(activeVersions()).containsExactly(1);
        assertThat(api.get(MODEL + "/2").ok().at("/promotion/reason").asString())
                .contains("50.00", "10.00");

        api.put(MODEL + "/active", "{\"version\": 2}").ok();
        assertThat(answer(null)).isEqualTo(360);
        assertThat(answer(1)).isEqualTo(310);

        api.put(MODEL + "/active", "{\"version\": 1}").ok();
        assertThat(answer(null)).isEqualTo(310);
        api.put(MODEL + "/active", "{\"version\": 3}").problem(404);
    }

    @Test
    void aVersionWhoseTypeWasEditedSaysSoAndGivesWayEvenToAWorseOne() {
        api.train("van", "mass", "{}");
        api.put("/v1/battery-types/van", "{\"ratedCapacityAh\": 165, \"endOfLifePercent\": 70}")
                .ok();

        assertThat(api.list(MODEL).get(0).at("/warnings/0/message").asString())
                .contains("is now 165", "endOfLifePercent was 80 and is now 70");
        api.train("van", "mass", "{\"options\": {\"offsetKg\": 50}}");
        assertThat(activeVersions()).containsExactly(2);
        assertThat(api.get(MODEL + "/active").ok().get("warnings")).isEmpty();
    }

    @Test
    void aVersionThatDoesBetterOnNewDataTakesOver() {
        api.train("van", "mass", "{}");
        for (String id : List.of("d", "e", "f", "g", "h", "i")) {
            weigh(id, 400);
        }

        api.train("van", "mass", "{}");

        assertThat(activeVersions()).containsExactly(2);
    }

    @Test
    void fittingAFewOddBatteriesWellIsNotEnough() {
        api.train("van", "mass", "{}");
        weigh("d", 900);
        weigh("e", 900);

        api.train("van", "mass", "{\"batteries\": [\"d\", \"e\"]}");

        assertThat(activeVersions()).containsExactly(1);
    }

    @Test
    void aVersionThatObjectsToItselfDoesNotBecomeActive() {
        api.train("van", "mass", "{\"options\": {\"conduct\": \"OBJECTS\"}}");

        assertThat(activeVersions()).isEmpty();
        assertThat(api.get(MODEL + "/1").ok().at("/promotion/reason").asString())
                .isEqualTo("It did not converge.");
    }

    @Test
    void aCancelledJobStopsAndMakesNoVersion() {
        String job = "/v1/jobs/"
                + api.post(MODEL, "{\"options\": {\"conduct\": \"NEVER_ENDS\"}}")
                        .ok()
                        .get("id")
                        .asString();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get(job).ok().get("progress").asDouble() > 0.4);
        assertThat(api.get(job).ok().get("state").asString()).isEqualTo("running");

        assertThat(jobs.isUnderWay(catalog.type(fleet, "van"), "mass")).isTrue();
        assertThat(api.delete(job).ok().get("state").asString()).isEqualTo("cancelled");

        await().atMost(Duration.ofMinutes(1)).until(() -> kind.running.get() == 0);
        assertThat(api.get(job).ok().get("state").asString()).isEqualTo("cancelled");
        assertThat(api.list(MODEL)).isEmpty();
        assertThat(jobs.isUnderWay(catalog.type(fleet, "van"), "mass")).isFalse();
    }

    @Test
    void aCrashFailsTheJobWithoutShowingTheCode() {
        JsonNode job = api.awaitEnd(
                api.post(MODEL, "{\"options\": {\"conduct\": \"CRASHES\"}}").ok());

        assertThat(job.get("state").asString()).isEqualTo("failed");
        assertThat(job.at("/problem/detail").asString()).contains("log").doesNotContain("secret");
    }

    @Test
    void aJobDeliveredTwiceMakesOneVersionWhichCannotChange() {
        String id = api.train("van", "mass", "{}").get("id").asString();

        worker.run(new JobQueue.Claim(stored.findById(new FleetKey(fleet, id)).orElseThrow(), 1));

        assertThat(api.list(MODEL)).hasSize(1);
        api.delete("/v1/jobs/" + id).problem(409);
        assertThatThrownBy(() -> jdbc.sql("update model_version set artifact = '' where fleet_id = ?")
                        .param(fleet)
                        .update())
                .rootCause()
                .hasMessageContaining("immutable");
    }

    @Test
    void aRequestThatCannotSucceedQueuesNothing() {
        assertThat(api.post(MODEL, "{\"batteries\": [\"a\"]}").problem(422)).contains("Two batteries");
        assertThat(api.post(MODEL, "{\"batteries\": [\"a\", \"z\"]}").problem(422))
                .contains("'z'");
        assertThat(api.post(MODEL, "{\"options\": {\"ofsetKg\": 1}}").problem(400))
                .contains("options.ofsetKg", "offsetKg");
        assertThat(api.post(MODEL, "{\"options\": {\"offsetKg\": -1}}").problem(400))
                .contains("options.offsetKg");
        assertThat(api.post("/v1/battery-types/van/models/weather", "{}").problem(404))
                .contains("mass");

        assertThat(api.list("/v1/jobs")).isEmpty();
    }

    @Test
    void aTypeThatIsDeletedAndMadeAgainDoesNotAnswerFromItsOldVersion() {
        api.train("van", "mass", "{}");
        assertThat(answer(1)).isEqualTo(310);
        List.of("a", "b", "c").forEach(id -> api.delete("/v1/batteries/" + id).ok());
        api.delete("/v1/battery-types/van").ok();
        threeVans();

        api.train("van", "mass", "{\"options\": {\"offsetKg\": 5}}");

        assertThat(answer(1)).isEqualTo(315);
    }

    private void weigh(String id, int massKg) {
        api.put("/v1/batteries/" + id, Map.of("type", "van", "tags", List.of("mass=" + massKg)))
                .ok();
    }

    private double answer(Integer version) {
        return models.find(kind, catalog.type(fleet, "van"), version)
                .orElseThrow()
                .model()
                .massKg();
    }

    private List<Integer> activeVersions() {
        return api.list(MODEL + "?limit=1").stream()
                .filter(version -> version.get("active").asBoolean())
                .map(version -> version.get("version").asInt())
                .toList();
    }
}
