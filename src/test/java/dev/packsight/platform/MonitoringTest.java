package dev.packsight.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestIssuer;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.simple.JdbcClient;

class MonitoringTest extends ServiceTest {

    private static final String SAMPLES = "/v1/batteries/a-private-name/samples";

    @Test
    void uploadsAreCountedAsTheirReceiptsSay() {
        createBatteries("cell", "{\"ratedCapacityAh\": 2}", "a-private-name");
        List<Double> before = sampleRows();

        api.post(SAMPLES, List.of(sample(0, 3.7), sample(1, 3.7), sample(2, 3.7)))
                .ok();
        api.post(SAMPLES, List.of(sample(0, 3.7), sample(1, 3.7), sample(2, 3.9)))
                .ok();
        api.post(SAMPLES + "?dryRun=true", List.of(sample(3, 3.7))).ok();
        api.get("/v1/a-private-name").problem(404);
        api.send("A-PRIVATE-NAME", SAMPLES, HttpRequest.BodyPublishers.noBody());

        assertThat(sampleRows()).containsExactly(before.get(0) + 3, before.get(1) + 2, before.get(2) + 1);
        assertThat(scrape())
                .contains(
                        "http_server_requests_seconds_bucket",
                        "uri=\"/v1/batteries/{id}/samples\"",
                        "jvm_memory_used_bytes",
                        "hikaricp_connections_pending")
                .doesNotContainIgnoringCase("a-private-name")
                .doesNotContain(fleet);
    }

    @Test
    void jobsAreCountedByKindAndStateWithTheAgeOfTheQueue(@Autowired JdbcClient jdbc) {
        createBatteries("cell", "{\"ratedCapacityAh\": 2}");
        for (String id : List.of("a", "b")) {
            api.put("/v1/batteries/" + id, Map.of("type", "cell", "tags", List.of("mass=3")))
                    .ok();
        }
        api.train("cell", "mass", "{}");
        long succeeded = jdbc.sql("select count(*) from training_job where kind = 'mass' and state = 'SUCCEEDED'")
                .query(Long.class)
                .single();

        await().atMost(Duration.ofMinutes(2))
                .until(() -> metric("packsight_jobs{kind=\"mass\",state=\"succeeded\"}") == succeeded);
        assertThat(metric("packsight_database_up")).isEqualTo(1);

        // Still marked as finished, so that no worker takes it.
        jdbc.sql("update training_job set state = 'QUEUED', created_at = now() - interval '1 day' where fleet_id = ?")
                .param(fleet)
                .update();
        await().atMost(Duration.ofMinutes(2))
                .until(() -> metric("packsight_queue_age_seconds{kind=\"mass\"}") >= 86_400);
        jdbc.sql("delete from training_job where fleet_id = ?").param(fleet).update();
    }

    @Test
    void everyAnswerHasARequestIdAndAHarmlessOneIsKept() {
        for (String path : List.of(
                "/v1/batteries", "/v1/nothing", "/actuator/health/liveness", "/v1/batteries/a%2Fb", "/v1/a;b")) {
            assertThat(api.get(path, "X-Request-Id", "trace-1:a.b").header("X-Request-Id"))
                    .as(path)
                    .isEqualTo("trace-1:a.b");
            assertThat(withKey(null).get(path).header("X-Request-Id")).as(path).matches("[0-9a-f]{16}");
        }
        for (String harmful : List.of("<script>", "a b", "x".repeat(129), "=1+1", "", api.key())) {
            assertThat(api.get("/v1/batteries", "X-Request-Id", harmful).header("X-Request-Id"))
                    .matches("[0-9a-f]{16}");
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void theTextLogNamesTheRequestAndMasksWhatALibraryMightQuote(CapturedOutput console) {
        String token = TestIssuer.SHARED.sign(TestIssuer.SHARED.claims(fleet, "app"));

        api.get("/v1/batteries/none", "X-Request-Id", "ticket-18").problem(404);
        LoggerFactory.getLogger(getClass())
                .warn(
                        "On purpose: {}",
                        api.key(),
                        new IOException(token + " jdbc:postgresql://me:swordfish@db/x?password=swordfish&ssl=true"));

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(console.getAll())
                        .containsPattern("\\[ticket-18].*GET /v1/batteries/\\{id} answered 404"));
        assertThat(console.getAll())
                .contains("On purpose: ***", "IOException: *** jdbc:postgresql://***@db/x?password=***&ssl=true")
                .doesNotContain(api.key(), token, "swordfish");
    }

    @Test
    void noOtherOriginIsLetInUnlessOneIsSet() {
        assertThat(api.get("/v1/batteries", "Origin", "https://app.example").header("Access-Control-Allow-Origin"))
                .isNull();
    }

    private static Map<String, Object> sample(int second, double voltageV) {
        return Map.of("time", "2024-01-01T00:00:0" + second + "Z", "voltageV", voltageV);
    }

    private List<Double> sampleRows() {
        return Stream.of("stored", "duplicate", "rejected")
                .map(outcome -> metric("packsight_upload_rows_total{content=\"samples\",outcome=\"" + outcome + "\"}"))
                .toList();
    }

    private double metric(String series) {
        return scrape().lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }

    private String scrape() {
        return withKey(OWNER_KEY).get("/actuator/prometheus").text();
    }
}
