package dev.packsight.faults;

import static dev.packsight.faults.Workload.HEADER;
import static dev.packsight.faults.Workload.bytes;
import static dev.packsight.faults.Workload.endless;
import static dev.packsight.faults.Workload.inForm;
import static dev.packsight.faults.Workload.inGzip;
import static dev.packsight.faults.Workload.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.Api;
import dev.packsight.support.RawRequest;
import dev.packsight.support.ServiceProcess;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** One fleet goes to and past each limit of a service with a heap of 512 MB, while another uploads and asks. */
class LimitsEvaluation {

    private static final String SAMPLES = "/v1/samples?type=cell";
    private static final String RANGE = "/v1/batteries/car-01/range";
    private static final String FADE = "/v1/batteries/aged-0/fade";
    private static final String JSON = "application/json";
    private static final String LEG = "{\"distanceKm\":0.01,\"durationS\":1}";

    private static ServiceProcess service;
    private static Api api;
    private static Api bystander;

    private final ScheduledExecutorService asking = Executors.newSingleThreadScheduledExecutor();
    private final List<Double> askedS = new CopyOnWriteArrayList<>();
    private final List<String> unserved = new CopyOnWriteArrayList<>();
    private final List<RawRequest> open = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
        service = new ServiceProcess(folder);
        api = Workload.withCells(service.start().newFleet("greedy"));
        bystander = Workload.withCells(service.newFleet("bystander"));
        Telemetry telemetry = new Telemetry(1, 5);
        for (Api fleet : List.of(api, bystander)) {
            fleet.put("/v1/battery-types/car", SimulatedFleet.TYPE).ok();
            fleet.upload("/v1/samples?type=car", telemetry.csv(telemetry.cars(), 0, 1))
                    .ok();
            fleet.train("car", "range", "{}");
        }
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @BeforeEach
    void keepAsking() {
        asking.scheduleWithFixedDelay(this::ask, 0, 200, TimeUnit.MILLISECONDS);
    }

    @AfterEach
    void theOtherFleetWasServedThroughout(TestInfo test) throws Exception {
        asking.shutdown();
        assertThat(asking.awaitTermination(5, TimeUnit.MINUTES)).isTrue();
        for (RawRequest request : open) {
            request.close();
        }
        List<Double> sorted = askedS.stream().sorted().toList();
        System.out.printf(
                "  meanwhile %d pairs of an upload and a prediction: median %.3f s, longest %.1f s (%s)%n",
                sorted.size(), sorted.get(sorted.size() / 2), sorted.get(sorted.size() - 1), test.getDisplayName());
        assertThat(unserved).isEmpty();
        assertThat(service.log().contains("OutOfMemoryError")).isFalse();
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(
                        () -> assertThat(service.temporaryFiles()).isDirectoryNotContaining("glob:**/packsight-*.tmp"));
    }

    @Test
    void endlessBodies() throws IOException {
        String row = Workload.rows("a", 0, 1);
        refused("An endless gzip of rows", SAMPLES, "application/gzip", inGzip(endless(HEADER, row)), 413);
        refused("An endless gzip of zeros", SAMPLES, "application/gzip", inGzip(endless("", "\0")), 400);
        refused("An endless gzip of blank lines", SAMPLES, "application/gzip", inGzip(endless(HEADER, "\n")), 413);
        refused(
                "An endless gzip in a form",
                SAMPLES,
                "multipart/form-data; boundary=x",
                inForm(inGzip(endless(HEADER, row))),
                413);
        refused("An endless line", SAMPLES, "text/csv", endless(HEADER, "7"), 413);
        refused("An endless header", SAMPLES, "text/csv", endless("", "a,"), 413);
        refused("An endless JSON text", SAMPLES, JSON, endless("[{\"time\": \"", "7"), 413);
        refused("Endlessly deep JSON, uploaded", SAMPLES, JSON, endless("[", "{\"a\":"), 413);
        refused("Endlessly deep options", Workload.FADE, JSON, endless("{\"options\":", "["), 413);
        refused("Endless options", Workload.FADE, JSON, endless("{\"options\": [", "{},"), 413);
        refused("Endless white space", RANGE, JSON, endless("{", " "), 413);
    }

    @Test
    void longLists() throws Exception {
        byte[] million = bytes(list("legs", LEG, 1_000_000));
        HttpRequest.BodyPublisher legs = HttpRequest.BodyPublishers.fromPublisher(
                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(million)), million.length);
        timed(
                "Twenty requests of a million legs, refused",
                () -> Workload.atOnce(
                        20,
                        Collections.nCopies(
                                20,
                                () -> api.send("POST", RANGE, legs, "Content-Type", JSON)
                                        .problem(400))));
        timed(
                "A million scenarios, refused",
                () -> api.post(FADE, list("scenarios", "{\"name\":\"a\"}", 1_000_000))
                        .problem(400));
        timed(
                "A million points, refused",
                () -> api.post(FADE, list("at", "{\"ageDays\":9}", 1_000_000)).problem(400));
        String mostLegs = list("legs", LEG, 20_000);
        timed(
                "Four requests of 20,000 legs, answered",
                () -> Workload.atOnce(
                        4,
                        Collections.nCopies(
                                4, () -> api.post(RANGE, mostLegs).ok().size())));
        String scenarios = IntStream.range(0, 20)
                .mapToObj(number -> "{\"name\": \"s" + number + "\", \"usage\": {\"temperatureC\": " + number + "}}")
                .collect(Collectors.joining(",", ", \"scenarios\": [", "]}"));
        String mostPoints = list("at", "{\"ageDays\":2000}", 250).replace("]}", "]" + scenarios);
        timed(
                "Four requests of 250 points in 20 scenarios, answered",
                () -> Workload.atOnce(
                        4,
                        Collections.nCopies(
                                4, () -> api.post(FADE, mostPoints).ok().size())));
        String wrong = list("usage", "x", 1).replace("[x]", list("hourlyTemperatureC", "999", 100_000));
        String allWrong = list("scenarios", "{\"name\": \"a\", " + wrong.substring(1), 9);
        timed(
                "Four requests of 900,000 wrong values, refused",
                () -> Workload.atOnce(
                        4, Collections.nCopies(4, () -> api.post(FADE, allWrong).problem(400))));
    }

    @Test
    void stalledAndTricklingBodies() throws IOException {
        long beforeNanos = System.nanoTime();
        RawRequest.Sender trickle = body -> {
            while (true) {
                body.write(' ');
                Thread.sleep(1000);
            }
        };
        open.add(RawRequest.post(api, SAMPLES, "text/csv").keepSending(trickle));
        open.add(RawRequest.post(api, RANGE, JSON).keepSending(trickle));
        open.add(RawRequest.post(api, RANGE, JSON).send("{"));
        open.add(
                RawRequest.post(api, SAMPLES, "multipart/form-data; boundary=x").send("--x\r\n"));
        for (int upload = 0; upload < 100; upload++) {
            open.add(RawRequest.post(api, SAMPLES, "text/csv").send(HEADER + Workload.rows("stalled", 0, 2000)));
        }
        api.upload(SAMPLES, bytes(HEADER + Workload.rows("its-own", 0, 10))).ok();
        for (int upload = 0; upload < 500; upload++) {
            open.add(RawRequest.post(api, SAMPLES, "text/csv").send(HEADER));
        }

        Map<Integer, Integer> statuses = new TreeMap<>();
        for (RawRequest request : open) {
            RawRequest.Reply reply = request.reply();
            assertThat(reply.text()).contains("application/problem+json").containsPattern("stalled|slower|Retry-After");
            statuses.merge(reply.status(), 1, Integer::sum);
        }
        System.out.printf(
                "%d stalled or trickling bodies: %s, all after %.0f s%n",
                open.size(), statuses, Workload.secondsSince(beforeNanos));
        assertThat(statuses).containsOnlyKeys(408, 429);
        api.get("/v1/batteries/stalled").problem(404);
    }

    @Test
    void manyFilesAtOnceAndExportsThatNobodyReads() throws Exception {
        List<Callable<JsonNode>> files = IntStream.range(0, 60)
                .<Callable<JsonNode>>mapToObj(day ->
                        () -> api.upload(SAMPLES, bytes(HEADER + Workload.rows("big-" + day % 4, day, 30_000)))
                                .ok())
                .toList();
        timed("Sixty files of 30,000 rows at once, stored", () -> Workload.atOnce(60, files));

        for (int export = 0; export < 60; export++) {
            open.add(RawRequest.get(api, "/v1/batteries/big-0/samples?format=csv"));
        }
        Map<Integer, Integer> statuses = new TreeMap<>();
        for (RawRequest request : open) {
            statuses.merge(request.reply().status(), 1, Integer::sum);
        }
        System.out.println("Sixty exports that nobody reads: " + statuses);
        assertThat(statuses).containsOnlyKeys(200, 429);
        assertThat(bystander.get("/v1/batteries/car-01/samples?format=csv").status())
                .isEqualTo(200);
    }

    @Test
    void theLargestCurvesFromSeveralFleetsAtOnce() throws Exception {
        String seconds = IntStream.range(0, 1000).mapToObj(String::valueOf).collect(Collectors.joining(","));
        String curve = ", \"discharge\": {\"timeS\": [" + seconds + "], \"voltageV\": [4" + ",3.5".repeat(999) + "]}}";
        byte[] cycles = bytes(IntStream.rangeClosed(1, 5000)
                .mapToObj(cycle -> "{\"cycle\": " + cycle + curve)
                .collect(Collectors.joining(",", "[", "]")));
        List<Callable<JsonNode>> uploads = new ArrayList<>();
        for (int number = 0; number < 4; number++) {
            Api fleet = Workload.withCells(service.newFleet("curves-" + number));
            uploads.add(
                    () -> fleet.upload("/v1/batteries/aged-0/cycles", cycles).ok());
        }
        timed("Four uploads of ten million values in curves, stored", () -> Workload.atOnce(4, uploads));
    }

    @Test
    void aQueueOfTheLongestTrainings() throws Exception {
        List<JsonNode> jobs = IntStream.range(0, 100)
                .mapToObj(job -> Workload.submit(api, 200_000))
                .toList();
        api.post(Workload.FADE, "{}").problem(429);
        timed("Another fleet's training behind 100 long ones", () -> bystander.train("car", "range", "{}"));
        for (int job = jobs.size() - 1; job >= 0; job--) {
            api.delete("/v1/jobs/" + jobs.get(job).get("id").asString());
        }
    }

    @Test
    void nothing() throws InterruptedException {
        Thread.sleep(5000);
    }

    private void ask() {
        long beforeNanos = System.nanoTime();
        try {
            bystander
                    .upload(SAMPLES, bytes(HEADER + Workload.rows("steady", askedS.size(), 20)))
                    .ok();
            bystander
                    .post(RANGE, "{\"socPercent\": 80, \"legs\": [" + LEG + "]}")
                    .ok();
        } catch (AssertionError | UncheckedIOException failure) {
            unserved.add(failure.toString());
        }
        askedS.add(Workload.secondsSince(beforeNanos));
    }

    private static void timed(String what, Callable<?> action) throws Exception {
        long beforeNanos = System.nanoTime();
        action.call();
        System.out.printf("%s: %.1f s%n", what, Workload.secondsSince(beforeNanos));
    }

    private static void refused(String what, String path, String contentType, RawRequest.Sender body, int status)
            throws IOException {
        long beforeNanos = System.nanoTime();
        try (RawRequest request = RawRequest.post(api, path, contentType).keepSending(body)) {
            RawRequest.Reply reply = request.reply();
            System.out.printf(
                    "%s: %d after %.1f s. %s",
                    what,
                    reply.status(),
                    Workload.secondsSince(beforeNanos),
                    reply.text().substring(reply.text().indexOf('{')));
            assertThat(reply.status()).isEqualTo(status);
            assertThat(Workload.secondsSince(beforeNanos)).isLessThan(60);
        }
    }
}
