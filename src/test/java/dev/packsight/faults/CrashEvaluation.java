package dev.packsight.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceProcess;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Rounds of kill -9, first on the embedded PostgreSQL and then on the service, each during uploads and a training. */
class CrashEvaluation {

    private static final int ROUNDS = Integer.getInteger("rounds", 20);
    private static final int WRITERS = 3;
    private static final int ITERATIONS = 2500;

    /** One day's rows for each of two batteries. Its status is 0 if no answer came. */
    private record Upload(List<String> batteries, int day, int rows, int status) {}

    private final Random random = new Random(1);
    private final Queue<Upload> uploads = new ConcurrentLinkedQueue<>();
    private final AtomicInteger days = new AtomicInteger();
    private final DoubleSummaryStatistics databaseBackS = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics jobDoneS = new DoubleSummaryStatistics();
    private ServiceProcess service;
    private Api api;
    private int jobsHit;

    @Test
    void nothingAcknowledgedIsLostAndNothingIsHalfDone(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws Exception {
        try (ServiceProcess started = new ServiceProcess(folder)) {
            service = started.start();
            api = Workload.withCells(service.newFleet("crash"));
            api.awaitEnd(Workload.submit(api, ITERATIONS));
            for (int round = 0; round < ROUNDS; round++) {
                killDatabase(round);
                killService(round);
                System.out.printf("Round %d: %d uploads so far%n", round + 1, uploads.size());
            }
            checkUploads();
            checkJobs();
            assertThat(service.temporaryFiles()).isDirectoryNotContaining("glob:**/packsight-*.tmp");
        }
    }

    /** In turn its main process alone, all of its processes, and all but the main one. */
    private void killDatabase(int round) throws Exception {
        ProcessHandle server = service.database().orElseThrow();
        JsonNode job = during("d" + round, () -> {
            List<ProcessHandle> children = server.children().toList();
            if (round % 3 != 2) {
                server.destroyForcibly();
            }
            if (round % 3 != 0) {
                children.forEach(ProcessHandle::destroyForcibly);
            }
            long killedNanos = System.nanoTime();
            await().atMost(ServiceProcess.PATIENCE)
                    .until(() -> (round % 3 == 2
                                    || service.database()
                                            .filter(now -> !now.equals(server))
                                            .isPresent())
                            && api.put("/v1/batteries/probe", "{\"type\": \"cell\"}")
                                            .status()
                                    == 200);
            databaseBackS.accept(Workload.secondsSince(killedNanos));
        });
        awaitEnd(job);
    }

    /** In turn alone, which leaves its database running, and together with that, as in a power cut. */
    private void killService(int round) throws Exception {
        ProcessHandle server = service.database().orElseThrow();
        JsonNode job = during("s" + round, () -> {
            if (round % 2 == 1) {
                server.children().forEach(ProcessHandle::destroyForcibly);
                server.destroyForcibly();
            }
            service.kill();
        });
        long killedNanos = System.nanoTime();
        service.start();
        awaitEnd(job);
        jobDoneS.accept(Workload.secondsSince(killedNanos));
    }

    private JsonNode during(String name, Runnable fault) throws InterruptedException {
        AtomicBoolean over = new AtomicBoolean();
        List<Thread> writers = new ArrayList<>();
        for (int writer = 0; writer < WRITERS; writer++) {
            List<String> batteries = List.of(name + "-" + writer, name + "-" + (writer + 1));
            Random sizes = new Random(random.nextLong());
            writers.add(new Thread(() -> write(batteries, sizes, over)));
        }
        int before = uploads.size();
        writers.forEach(Thread::start);
        try {
            await().atMost(ServiceProcess.PATIENCE).until(() -> uploads.size() >= before + WRITERS);
            JsonNode job = Workload.submit(api, ITERATIONS);
            Workload.awaitStart(api, job);
            Thread.sleep(random.nextInt(1000));
            jobsHit += Workload.state(api, job).equals("running") ? 1 : 0;
            fault.run();
            return job;
        } finally {
            over.set(true);
            for (Thread writer : writers) {
                writer.join();
            }
        }
    }

    private void write(List<String> batteries, Random sizes, AtomicBoolean over) {
        int status = 200;
        while (status == 200 && !over.get()) {
            int day = days.getAndIncrement();
            int rows = sizes.nextBoolean() ? 100 + sizes.nextInt(500) : 5000 + sizes.nextInt(10_000);
            String csv = Workload.HEADER
                    + Workload.rows(batteries.get(0), day, rows)
                    + Workload.rows(batteries.get(1), day, rows);
            try {
                status =
                        api.upload("/v1/samples?type=cell", Workload.bytes(csv)).status();
            } catch (UncheckedIOException cutOff) {
                status = 0;
            }
            uploads.add(new Upload(batteries, day, rows, status));
        }
    }

    private void awaitEnd(JsonNode job) {
        await().atMost(ServiceProcess.PATIENCE)
                .ignoreException(AssertionError.class)
                .until(() -> !Workload.now(api, job).get("finishedAt").isNull());
    }

    private void checkUploads() {
        int keptUnacknowledged = 0;
        for (Upload upload : uploads) {
            assertThat(upload.status()).as(upload.toString()).isIn(200, 503, 0);
            boolean stored = isStored(upload, upload.batteries().get(0));
            assertThat(isStored(upload, upload.batteries().get(1)))
                    .as("both or neither of " + upload)
                    .isEqualTo(stored);
            assertThat(stored || upload.status() != 200).as("kept " + upload).isTrue();
            keptUnacknowledged += stored && upload.status() != 200 ? 1 : 0;
        }
        List<Upload> acknowledged =
                uploads.stream().filter(upload -> upload.status() == 200).toList();
        assertThat(uploads.size() - acknowledged.size())
                .as("uploads that were hit")
                .isGreaterThan(ROUNDS);
        System.out.printf(
                "%d uploads of %,d samples acknowledged and kept; %d cut off, of which %d are stored whole and the rest not at all%n",
                acknowledged.size(),
                acknowledged.stream().mapToLong(upload -> 2L * upload.rows()).sum(),
                uploads.size() - acknowledged.size(),
                keptUnacknowledged);
    }

    /** Asserts that every value and the segment derived from them are there, or none. */
    private boolean isStored(Upload upload, String battery) {
        Instant from = Workload.START.plus(Duration.ofDays(upload.day()));
        String range = "?from=" + from + "&to=" + from.plusSeconds(80_000);
        Answer export = api.get("/v1/batteries/" + battery + "/samples" + range + "&format=csv");
        if (export.status() == 404) {
            return false;
        }
        assertThat(export.status()).isEqualTo(200);
        List<String> rows = export.text().lines().skip(1).toList();
        int count = rows.isEmpty() ? 0 : upload.rows();
        assertThat(rows.equals(IntStream.range(0, count)
                        .mapToObj(row -> Workload.row(upload.day(), row))
                        .toList()))
                .as("the rows of " + upload)
                .isTrue();
        assertThat(api.list("/v1/batteries/" + battery + "/segments" + range).stream()
                        .mapToInt(segment -> segment.get("samples").asInt())
                        .sum())
                .as("the samples in the segments of " + upload)
                .isEqualTo(count);
        return count > 0;
    }

    private void checkJobs() {
        List<JsonNode> jobs = api.list("/v1/jobs");
        assertThat(jobs)
                .hasSize(2 * ROUNDS + 1)
                .allSatisfy(job -> assertThat(job.get("state").asString())
                        .as(job.toString())
                        .isEqualTo("succeeded"));
        assertThat(api.list(Workload.FADE).stream().map(version -> version.at("/provenance/job")))
                .containsExactlyElementsOf(
                        jobs.stream().map(job -> job.get("id")).toList());
        assertThat(jobs.stream()
                        .map(job -> api.get(Workload.FADE + "/" + job.get("version") + "/artifact")
                                .text())
                        .distinct()
                        .count())
                .as("distinct artifacts")
                .isOne();
        assertThat(jobsHit).as("kills during a training").isGreaterThan(ROUNDS);
        System.out.printf(
                "%d of %d kills hit a running job; each job made one version, the same as without a kill%n"
                        + "The database was back after %.1f s on average, %.1f s at most%n"
                        + "A killed service's job was done after %.0f s on average, %.0f s at most, start and training included%n",
                jobsHit,
                2 * ROUNDS,
                databaseBackS.getAverage(),
                databaseBackS.getMax(),
                jobDoneS.getAverage(),
                jobDoneS.getMax());
    }
}
