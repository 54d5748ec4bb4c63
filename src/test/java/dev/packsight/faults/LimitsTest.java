package dev.packsight.faults;

import static dev.packsight.faults.Workload.HEADER;
import static dev.packsight.faults.Workload.bytes;
import static dev.packsight.faults.Workload.endless;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.catalog.Catalog;
import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.RawRequest;
import dev.packsight.support.ServiceTest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

class LimitsTest extends ServiceTest {

    private static final String SAMPLES = "/v1/samples?type=cell";

    @Autowired
    private JdbcClient jdbc;

    @Autowired
    private Catalog catalog;

    @Autowired
    private TransactionTemplate transaction;

    @BeforeEach
    void cells() {
        Workload.withCells(api);
    }

    @Test
    void anEndlessBodyIsRefusedWhileItIsStillComing() throws IOException {
        assertThat(refusal("text/csv", endless(HEADER, "7"), 413)).contains("1,048,576 characters");
        assertThat(refusal("multipart/form-data; boundary=x", Workload.inForm(endless("[", "{\"a\":")), 413))
                .contains("nesting");
        assertThat(refusal("application/gzip", Workload.inGzip(endless("", "\0")), 400))
                .contains("binary");
    }

    @Test
    void aSoundFileOfUnstatedLengthIsNotJudgedByItsBeginning() throws IOException {
        String csv = HEADER + Workload.rows("a", 0, 60_000);
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        for (int from = 0; from < csv.length(); from += 10_001) {
            try (GZIPOutputStream member = new GZIPOutputStream(members)) {
                member.write(bytes(csv.substring(from, Math.min(csv.length(), from + 10_001))));
            }
        }
        for (byte[] file : List.of(bytes(csv), members.toByteArray())) {
            JsonNode receipt = api.send(
                            "POST",
                            SAMPLES,
                            HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(file)))
                    .ok();
            assertThat(receipt.get("received").asInt()).isEqualTo(60_000);
        }
    }

    @Test
    void aListIsRefusedAtItsLimitAndTheClientGetsToReadThat() {
        assertThat(api.post("/v1/batteries/aged-0/range", Workload.list("legs", "{\"distanceKm\": 1}", 1_000_000))
                        .problem(400))
                .contains("legs", "20000");
        assertThat(api.post("/v1/batteries/aged-0/fade", Workload.list("scenarios", "{}", 21))
                        .problem(400))
                .contains("scenarios", "20");
        assertThat(api.post("/v1/batteries/aged-0/fade", Workload.list("at", "{\"ageDays\": 999}", 1001))
                        .problem(400))
                .contains("at has", "1000");
        api.post("/v1/batteries/aged-0/fade", Workload.list("at", "{\"ageDays\": 999}", 1000))
                .ok();
    }

    @Test
    void pointsAndScenariosAreBoundedTogether() {
        Map<String, ?> request = Map.of(
                "at",
                Collections.nCopies(251, Map.of("ageDays", 999)),
                "scenarios",
                Collections.nCopies(20, Map.of("name", "a")));

        assertThat(api.post("/v1/batteries/aged-0/fade", request).problem(400)).contains("5020 points", "5000");
    }

    @Test
    void aLongRequestIsRefusedAtItsFirstFault() {
        assertThat(api.post("/v1/batteries/aged-0/range", Workload.list("legs", "{\"distanceKm\": -1}", 5000))
                        .problem(400))
                .isEqualTo("legs[0].distanceKm is '-1.0', but must be greater than or equal to 0.");
    }

    @Test
    void aClientThatSendsAllBeforeItReadsLearnsWhyItWasRefused() throws IOException {
        try (RawRequest request = RawRequest.post(api, "/v1/batteries/unknown/samples", "text/csv")) {
            assertThat(request.send("7".repeat(10_000_000)).end().reply().status())
                    .isEqualTo(404);
        }
    }

    @Test
    void dozensOfUploadsAtOnceAllSucceed() throws Exception {
        List<Callable<Integer>> uploads = IntStream.range(0, 60)
                .<Callable<Integer>>mapToObj(day ->
                        () -> api.upload(SAMPLES, bytes(HEADER + Workload.rows("a" + day % 3, day, 50)))
                                .status())
                .toList();

        assertThat(Workload.atOnce(60, uploads)).containsOnly(200);
    }

    @Test
    void aFleetThatHoldsAllItsPlacesIsRefusedAndAnotherIsNot() throws IOException {
        Api other = Workload.withCells(newFleet(fleet + "-b"));
        byte[] file = bytes(HEADER + Workload.rows("a", 0, 5));
        List<RawRequest> stalled = new ArrayList<>();
        try {
            Answer refusal = await().atMost(Duration.ofMinutes(2))
                    .until(
                            () -> {
                                for (int more = 0; more < 50; more++) {
                                    stalled.add(RawRequest.post(api, SAMPLES, "text/csv")
                                            .send(HEADER));
                                }
                                return api.upload(SAMPLES, file);
                            },
                            answer -> answer.status() != 200);

            assertThat(refusal.problem(429)).contains("uploads under way");
            assertThat(refusal.header("Retry-After")).isNotNull();
            other.upload(SAMPLES, file).ok();
        } finally {
            for (RawRequest request : stalled) {
                request.close();
            }
        }
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.upload(SAMPLES, file).status() == 200);
    }

    @Test
    void aFleetWhoseJsonBodiesStallIsRefusedAndAnotherIsNot() throws IOException {
        Api other = newFleet(fleet + "-b");
        List<RawRequest> stalled = new ArrayList<>();
        try {
            Answer refusal = await().atMost(Duration.ofMinutes(2))
                    .until(
                            () -> {
                                for (int more = 0; more < 50; more++) {
                                    stalled.add(RawRequest.post(api, "/v1/batteries/aged-0/fade", "application/json")
                                            .send(more % 2 == 0 ? "" : "{"));
                                }
                                return putInChunks(api);
                            },
                            answer -> answer.status() != 200);
            assertThat(refusal.problem(429)).contains("bodies are still to come");
            putInChunks(other).ok();
            api.upload(SAMPLES, bytes(HEADER + Workload.rows("a", 0, 5))).ok();
        } finally {
            for (RawRequest request : stalled) {
                request.close();
            }
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> putInChunks(api).status() == 200);
    }

    @Test
    void anExportThatNobodyReadsHoldsNoConnection() throws IOException {
        for (int day = 0; day < 4; day++) {
            api.upload(SAMPLES, bytes(HEADER + Workload.rows("a", day, 60_000))).ok();
        }
        try (RawRequest export = RawRequest.get(api, "/v1/batteries/a/samples?format=csv")) {
            assertThat(export.reply().status()).isEqualTo(200);

            await().atMost(Duration.ofSeconds(20))
                    .until(() -> jdbc.sql(
                                            "select count(*) from pg_stat_activity where state = 'idle in transaction' and query like '%sample_block%'")
                                    .query(Integer.class)
                                    .single()
                            == 0);
        }
    }

    @Test
    void editsThatWaitForAnUploadLeaveConnectionsToOtherRequests() throws Exception {
        ExecutorService clients = Executors.newCachedThreadPool();
        List<Future<Answer>> edits = new ArrayList<>();
        transaction.executeWithoutResult(upload -> {
            catalog.lock(fleet, "aged-0");
            for (int edit = 0; edit < 20; edit++) {
                edits.add(clients.submit(() -> api.put("/v1/batteries/aged-0", "{\"type\": \"cell\"}")));
                edits.add(clients.submit(() -> api.delete("/v1/batteries/aged-0/samples")));
            }
            await().atMost(Duration.ofMinutes(1))
                    .during(Duration.ofSeconds(1))
                    .until(() -> jdbc.sql("select count(distinct pid) from pg_locks where not granted")
                                    .query(Integer.class)
                                    .single()
                            == 4);
            api.get("/v1/batteries/aged-0").ok();
        });
        for (Future<Answer> edit : edits) {
            assertThat(edit.get().status()).isIn(200, 204);
        }
        clients.shutdown();
    }

    private static Answer putInChunks(Api client) {
        return client.send(
                "PUT",
                "/v1/battery-types/probe",
                HttpRequest.BodyPublishers.ofInputStream(
                        () -> new ByteArrayInputStream(bytes("{\"ratedCapacityAh\": 2}"))),
                "Content-Type",
                "application/json");
    }

    private String refusal(String contentType, RawRequest.Sender body, int status) throws IOException {
        try (RawRequest request = RawRequest.post(api, SAMPLES, contentType).keepSending(body)) {
            RawRequest.Reply reply = request.reply();
            assertThat(reply.status()).as(reply.text()).isEqualTo(status);
            return reply.text();
        }
    }
}
