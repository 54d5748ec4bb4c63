package dev.packsight.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.PostgresProcess;
import dev.packsight.support.RawRequest;
import dev.packsight.support.ServiceProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Two replicas on the system's PostgreSQL. */
class ReplicaEvaluation {

    private static final int CARS = 4;
    private static final int DAYS = 8;
    private static final int ENDLESS = 200_000;

    private static PostgresProcess postgres;
    private static ServiceProcess first;
    private static ServiceProcess second;

    @BeforeAll
    static void startBothAtOnceOnAnEmptyDatabase(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws IOException {
        postgres = new PostgresProcess();
        first = new ServiceProcess(folder.resolve("first"))
                .on(postgres.url("postgres"))
                .launch();
        second = new ServiceProcess(folder.resolve("second"))
                .on(postgres.url("postgres"))
                .launch();
        first.awaitReady();
        second.awaitReady();
        System.out.print(postgres.client("psql", "-Atc", "show server_version"));
    }

    @AfterAll
    static void stop() throws IOException {
        Stream.of(first, second).filter(Objects::nonNull).forEach(ServiceProcess::close);
        if (postgres != null) {
            postgres.close();
        }
    }

    @Test
    void overlappingUploadsGiveTheHistoryOfOneUploadToOneReplica() throws Exception {
        Api one = first.newFleet("one");
        Api both = first.newFleet("both");
        List<Api> replicas = List.of(both, second.api(both.key()));
        Stream.of(one, both)
                .forEach(api ->
                        api.put("/v1/battery-types/car", SimulatedFleet.TYPE).ok());
        Telemetry telemetry = new Telemetry(CARS, DAYS);
        long rows = one.upload("/v1/samples?type=car", telemetry.csv(telemetry.cars(), 0, 1))
                .ok()
                .get("stored")
                .asLong();

        Random random = new Random(1);
        List<Callable<JsonNode>> uploads = new ArrayList<>();
        for (int piece = 0; piece < 40; piece++) {
            // Each stretch goes to both replicas at once, with its batteries in opposite orders.
            List<String> cars = new ArrayList<>(telemetry.cars());
            for (Api replica : replicas) {
                byte[] csv =
                        telemetry.csv(cars, (piece - random.nextDouble()) / 40, (piece + 1 + random.nextDouble()) / 40);
                uploads.add(() -> replica.upload("/v1/samples?type=car", csv).ok());
                Collections.reverse(cars);
            }
            String car = cars.get(piece % CARS);
            byte[] csv = telemetry.csv(List.of(car), random.nextDouble() * 0.5, 0.5 + random.nextDouble() * 0.5);
            uploads.add(
                    random.nextInt(uploads.size()),
                    () -> replicas.get(car.hashCode() & 1)
                            .upload("/v1/samples?type=car", csv)
                            .ok());
        }
        Collections.rotate(uploads, 50);
        List<JsonNode> receipts = Workload.atOnce(12, uploads);

        assertThat(receipts.stream()
                        .mapToLong(receipt -> receipt.get("stored").asLong())
                        .sum())
                .isEqualTo(rows);
        assertThat(receipts).allMatch(receipt -> receipt.get("rejected").asLong() == 0);
        assertThat(postgres.log()).doesNotContain("deadlock");
        int derived = 0;
        for (String car : telemetry.cars()) {
            String path = "/v1/batteries/" + car;
            for (Api replica : replicas) {
                assertThat(replica.get(path + "/samples?format=csv")
                                .text()
                                .equals(one.get(path + "/samples?format=csv").text()))
                        .isTrue();
            }
            for (String layer : List.of("/segments", "/cycles", "/checkups")) {
                List<JsonNode> expected = one.list(path + layer);
                replicas.forEach(
                        replica -> assertThat(replica.list(path + layer)).isEqualTo(expected));
                derived += expected.size();
            }
        }
        assertThat(derived).isGreaterThan(CARS * DAYS);
        System.out.printf(
                "%d overlapping uploads of %,d rows: the same %,d samples and %d derived rows as from one%n",
                receipts.size(),
                receipts.stream()
                        .mapToLong(receipt -> receipt.get("received").asLong())
                        .sum(),
                rows,
                derived);
    }

    @Test
    void jobsRunOnceAndAPromotionOrARevokedKeyReachesTheOther() throws IOException {
        Api api = Workload.withCells(first.newFleet("promotion"));
        Api other = second.api(api.key());
        List<JsonNode> jobs = IntStream.range(0, 6)
                .mapToObj(job -> Workload.submit(job % 2 == 0 ? api : other, 200))
                .toList();
        assertThat(jobs.stream().map(job -> api.awaitEnd(job).get("version").asInt()))
                .containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6);
        assertThat(jobs).allSatisfy(job -> assertThat(attempts(job)).isOne());

        for (int version : new int[] {2, 5, 2}) {
            api.put(Workload.FADE + "/active", Map.of("version", version)).ok();
            assertThat(other.post("/v1/batteries/aged-0/fade", "{}")
                            .ok()
                            .at("/model/version")
                            .asInt())
                    .isEqualTo(version);
        }

        JsonNode key = api.post("/v1/keys", "{\"role\": \"operator\"}").ok();
        Api revoked = second.api(key.get("key").asString());
        revoked.get("/v1/jobs").ok();
        api.delete("/v1/keys/" + key.get("id").asString()).ok();
        long revokedNanos = System.nanoTime();
        await().atMost(Duration.ofSeconds(10))
                .until(() -> revoked.get("/v1/jobs").status() == 401);
        System.out.printf(
                "A promotion held at the other's next request, and a revocation after %.1f s%n",
                Workload.secondsSince(revokedNanos));
    }

    @Test
    void aStoppedWorkersJobGoesBackAndADeadOnesIsTakenUp() throws Exception {
        Api api = Workload.withCells(first.newFleet("takeover"));
        Api other = second.api(api.key());
        second.close();
        second.set("PACKSIGHT_TRAINING", "false").start();
        JsonNode job = Workload.submit(other, ENDLESS);
        Workload.awaitStart(other, job);

        try (RawRequest upload = RawRequest.post(api, "/v1/samples?type=cell", "text/csv")) {
            upload.send(Workload.HEADER + Workload.rows("late", 0, 5000));
            // Its file shows that the upload has been let in.
            await().until(() ->
                    first.temporaryFiles().toFile().list((folder, name) -> name.endsWith(".tmp")).length > 0);
            CompletableFuture<Process> stopped = first.terminate();
            await().atMost(Duration.ofSeconds(15))
                    .until(() -> Workload.state(other, job).equals("queued"));
            Thread.sleep(5000);
            assertThat(upload.send(Workload.rows("late", 1, 5000)).end().reply().text())
                    .contains("\"stored\":10000");
            stopped.join();
        }
        assertThat(Workload.state(other, job)).as("with no replica that trains").isEqualTo("queued");
        assertThat(other.get("/actuator/health").status()).isEqualTo(200);

        second.close();
        first.start();
        Workload.awaitStart(api, job);
        second.set("PACKSIGHT_TRAINING", "true").start();
        assertThat(attempts(job)).isEqualTo(2);
        assertThat(Workload.state(api, job)).isEqualTo("running");
        first.kill();
        long killedNanos = System.nanoTime();
        await().pollInterval(Duration.ofMillis(500))
                .atMost(Duration.ofMinutes(1))
                .until(() -> attempts(job) == 3);
        System.out.printf("A killed replica's job was taken up after %.0f s%n", Workload.secondsSince(killedNanos));
        other.delete("/v1/jobs/" + job.get("id").asString()).ok();
        first.start();
    }

    @Test
    void anAbsentOrSilentDatabaseGivesA503UntilItIsBack() throws Exception {
        Api api = Workload.withCells(first.newFleet("outage"));
        postgres.stop();
        measureOutage("stopped", api, () -> {
            postgres.start();
            return null;
        });
        postgres.freeze(true);
        measureOutage("frozen", api, () -> {
            postgres.freeze(false);
            return null;
        });
    }

    private static void measureOutage(String how, Api api, Callable<?> mend) throws Exception {
        List<Double> seconds = new ArrayList<>();
        try {
            for (int request = 0; request < 21; request++) {
                long beforeNanos = System.nanoTime();
                Answer answer = api.get("/v1/batteries/aged-0");
                seconds.add(Workload.secondsSince(beforeNanos));
                assertThat(answer.problem(503)).contains("database");
                assertThat(answer.header("Retry-After")).isNotNull();
            }
            api.upload("/v1/samples?type=cell", Workload.bytes(Workload.HEADER + Workload.rows("a", 0, 50_000)))
                    .problem(503);
            assertThat(api.get("/actuator/health/readiness").status()).isEqualTo(503);
            assertThat(api.get("/actuator/health/liveness").status()).isEqualTo(200);
        } finally {
            mend.call();
        }
        long backNanos = System.nanoTime();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get("/v1/batteries/aged-0").status() == 200);
        Collections.sort(seconds);
        System.out.printf(
                "Database %s: a 503 after %.3f s as a rule and %.1f s at most; answers again %.1f s after its return%n",
                how, seconds.get(10), seconds.get(20), Workload.secondsSince(backNanos));
        second.awaitReady();
        assertThat(api.awaitEnd(Workload.submit(api, 200)).get("state").asString())
                .isEqualTo("succeeded");
    }

    private static int attempts(JsonNode job) throws IOException {
        return Integer.parseInt(postgres.client(
                        "psql",
                        "-Atc",
                        "select attempts from training_job where id = '"
                                + job.get("id").asString() + "'")
                .strip());
    }
}
