package dev.packsight.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.Api;
import dev.packsight.support.Command;
import dev.packsight.support.TestDatabase;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.test.util.TestSocketUtils;

/** Builds and runs what the image holds, without a container engine. */
@EnabledOnOs(OS.LINUX)
class ImageEvaluation {

    private static final String SAMPLES = "/v1/batteries/cell/samples";
    private static final int ROWS = 100_000;

    private static Image image;

    @BeforeAll
    static void build(@TempDir Path root) throws IOException {
        image = new Image(root);
    }

    @Test
    void withNoDatabaseItSaysWhatToSet() throws IOException {
        assertThat(image.directory().resolve("lib")).isDirectoryNotContaining("glob:**/embedded-postgres-binaries*");
        try (Command service = image.start(Map.of("SERVER_PORT", "0", "SERVER_ADDRESS", "127.0.0.1"))) {
            assertThat(service.exitCode()).isEqualTo(1);
            assertThat(service.output()).contains("Set SPRING_DATASOURCE_URL").doesNotContain("\tat ");
        }
    }

    @Test
    void twoReplicasStartAtOnceServeAndStopGracefully() throws IOException, SQLException {
        Map<String, String> database = ownDatabase();
        int first = TestSocketUtils.findAvailableTcpPort();
        int second = TestSocketUtils.findAvailableTcpPort();
        assertThat(image.isHealthy(first)).isFalse();

        try (Command one = start(database, first);
                Command other = start(database, second)) {
            awaitHealth(one, first);
            awaitHealth(other, second);
            List<String> keys = Pattern.compile("psk_default_\\w+")
                    .matcher(one.output() + other.output())
                    .results()
                    .map(key -> key.group())
                    .toList();
            assertThat(keys).as("the owner's keys that were printed").hasSize(1);
            Api api = new Api("http://127.0.0.1:" + second, keys.get(0));
            api.put("/v1/battery-types/type", Map.of("ratedCapacityAh", 2)).ok();
            api.put("/v1/batteries/cell", Map.of("type", "type")).ok();

            assertThat(uploadWhileItStops(one, first, api.key()))
                    .as(one::output)
                    .startsWith("HTTP/1.1 200");
            assertThat(one.exitCode()).as("ended by SIGTERM").isEqualTo(143);
            assertThat(api.get(SAMPLES, "Accept", "text/csv").text()).hasLineCount(1 + ROWS);
            assertThat(api.get("/swagger-ui/index.html").status()).isEqualTo(200);
            assertThat(Files.readString(Path.of("/proc/" + other.process().pid() + "/maps")))
                    .as("code that is loaded")
                    .contains("libzstd-jni")
                    .doesNotContain(image.temporary().toString());
            assertThat(one.output() + other.output()).doesNotContain("ERROR", "WARNING");

            String role = database.get("SPRING_DATASOURCE_USERNAME");
            TestDatabase.SHARED.execute(
                    "alter role %s nologin; select pg_terminate_backend(pid) from pg_stat_activity where usename = '%1$s'"
                            .formatted(role));
            await().atMost(Duration.ofMinutes(2)).until(() -> !image.isHealthy(second));
            assertThat(api.get("/actuator/health/liveness").status()).isEqualTo(200);
        }
    }

    /** A database whose owner is no superuser, with the password in a file as docker-compose.yml has it. */
    private static Map<String, String> ownDatabase() throws IOException, SQLException {
        TestDatabase database = TestDatabase.SHARED.another();
        database.execute("create role packsight login password 'drawn'; grant create on schema public to packsight");
        Path secrets = Files.createDirectory(image.directory().resolveSibling("secrets"));
        Files.writeString(secrets.resolve("spring.datasource.password"), "drawn");
        return Map.of(
                "SPRING_DATASOURCE_URL",
                database.url().replaceFirst("\\?.*", ""),
                "SPRING_DATASOURCE_USERNAME",
                "packsight",
                "SPRING_CONFIG_IMPORT",
                "configtree:" + secrets + "/");
    }

    private static Command start(Map<String, String> database, int port) throws IOException {
        Map<String, String> settings = new HashMap<>(database);
        settings.put("SERVER_ADDRESS", "127.0.0.1");
        settings.put("SERVER_PORT", String.valueOf(port));
        return image.start(settings);
    }

    private static void awaitHealth(Command service, int port) {
        await().atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> !service.process().isAlive() || image.isHealthy(port));
        assertThat(service.process().isAlive()).as(service::output).isTrue();
    }

    /** Sends SIGTERM while an upload is being spooled, and returns the answer. */
    private static String uploadWhileItStops(Command service, int port, String key) throws IOException {
        byte[] file = IntStream.range(0, ROWS)
                .mapToObj(row -> row + ",3.7,-0.1\n")
                .collect(Collectors.joining("", "elapsedS,voltageV,currentA\n", ""))
                .getBytes(StandardCharsets.UTF_8);
        try (Socket socket = new Socket("127.0.0.1", port)) {
            socket.setSoTimeout(120_000);
            socket.getOutputStream()
                    .write(String.join(
                                    "\r\n",
                                    "POST " + SAMPLES + " HTTP/1.1",
                                    "Host: localhost",
                                    "Authorization: Bearer " + key,
                                    "Content-Type: text/csv",
                                    "Content-Length: " + file.length,
                                    "Connection: close",
                                    "",
                                    "")
                            .getBytes(StandardCharsets.UTF_8));
            socket.getOutputStream().write(file, 0, file.length - 1);
            await().atMost(Duration.ofMinutes(2))
                    .untilAsserted(() -> assertThat(image.temporary())
                            .isDirectoryContaining(
                                    "glob:**/packsight-" + service.process().pid() + "-*"));
            service.process().toHandle().destroy();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> service.output().contains("Commencing graceful shutdown"));
            socket.getOutputStream().write(file, file.length - 1, 1);
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
