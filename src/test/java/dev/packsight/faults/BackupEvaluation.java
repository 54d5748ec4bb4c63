package dev.packsight.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.PostgresProcess;
import dev.packsight.support.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The demo fleet with its models, taken through each way of backup and restore that docs/operations.md gives. */
class BackupEvaluation {

    private static final Pattern KEY = Pattern.compile("Demo key\\s+(\\S+)");

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private Path folder;

    private String key;
    private Map<String, String> expected;

    @Test
    void everyCopyGivesTheSameAnswers() throws IOException {
        String live = folder.resolve("live.zip").toString();
        String stopped = folder.resolve("stopped.zip").toString();
        String external = folder.resolve("external.zip").toString();
        ServiceProcess original = new ServiceProcess(folder.resolve("original")).set("PACKSIGHT_DEMO", "true");
        try (original) {
            original.start();
            Matcher printed =
                    await().atMost(ServiceProcess.PATIENCE).until(() -> KEY.matcher(original.log()), Matcher::find);
            key = printed.group(1);
            Api api = original.api(key);
            api.list("/v1/jobs").forEach(api::awaitEnd);
            expected = answers(api);
            succeed(original, "backup", live);
            assertThat(original.command("restore", live).output()).contains("in use already");
        }
        succeed(original, "backup", stopped);
        System.out.printf("The backup has %.1f MB%n", Files.size(Path.of(live)) / 1e6);

        try (PostgresProcess postgres = new PostgresProcess()) {
            try (ServiceProcess moved = new ServiceProcess(folder.resolve("moved")).on(postgres.url("postgres"))) {
                succeed(moved, "restore", live);
                compare("From the running embedded database to an external one", moved);
                succeed(moved, "backup", external);
                postgres.client("pg_dump", "-Fc", "-f", "packsight.dump", "postgres");
            }
            postgres.client("createdb", "restored");
            postgres.client("pg_restore", "--no-owner", "--single-transaction", "-d", "restored", "packsight.dump");
            try (ServiceProcess dumped = new ServiceProcess(folder.resolve("dumped")).on(postgres.url("restored"))) {
                compare("Through pg_dump and pg_restore", dumped);
            }
        }
        for (String file : List.of(stopped, external)) {
            try (ServiceProcess embedded = new ServiceProcess(Path.of(file + ".restored"))) {
                succeed(embedded, "restore", file);
                compare(
                        "From the " + Path.of(file).getFileName().toString().replace(".zip", "")
                                + " database to a new embedded one",
                        embedded);
                embedded.api(key).train("city-car", "range", "{\"batteries\": [\"car-01\"]}");
            }
        }
    }

    private void compare(String way, ServiceProcess copy) throws IOException {
        Map<String, String> answers = answers(copy.start().api(key));
        assertThat(expected.keySet())
                .allSatisfy(path -> assertThat(expected.get(path).equals(answers.get(path)))
                        .as(path)
                        .isTrue());
        System.out.printf("%s: the same %d answers%n", way, answers.size());
    }

    private static void succeed(ServiceProcess service, String... arguments) throws IOException {
        long beforeNanos = System.nanoTime();
        ServiceProcess.Outcome outcome = service.command(arguments);
        assertThat(outcome.status()).as(outcome.output()).isZero();
        System.out.printf("%.0f s: %s", Workload.secondsSince(beforeNanos), outcome.output());
    }

    private static Map<String, String> answers(Api api) {
        List<String> paths = new ArrayList<>(List.of("/v1/batteries", "/v1/battery-types", "/v1/jobs", "/v1/keys"));
        for (String kind : List.of("range", "life", "capacity", "fade", "stages")) {
            paths.add("/v1/battery-types/city-car/models/" + kind);
            paths.add("/v1/battery-types/city-car/models/" + kind + "/1/artifact");
        }
        Map<String, String> answers = new TreeMap<>();
        for (String car : List.of("/v1/batteries/car-01/", "/v1/batteries/car-02/", "/v1/batteries/car-03/")) {
            Stream.of("samples?format=csv", "segments", "cycles", "checkups", "life", "capacity", "stages")
                    .forEach(path -> paths.add(car + path));
            answers.put(
                    car + "range",
                    api.post(car + "range", "{\"socPercent\": 70, \"ambientC\": 5}")
                            .ok()
                            .toString());
            answers.put(
                    car + "fade",
                    api.post(car + "fade", "{\"at\": [{\"ageDays\": 4000}]}")
                            .ok()
                            .get("points")
                            .toString());
        }
        for (String path : paths) {
            Answer answer = api.get(path);
            assertThat(answer.status()).as(path).isEqualTo(200);
            answers.put(path, answer.text());
        }
        return answers;
    }
}
