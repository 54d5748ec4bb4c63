package dev.packsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceProcess;
import dev.packsight.support.TestDatabase;
import dev.packsight.support.TestIssuer;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** The service in a process of its own, set up by environment variables as an operator would. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ProductionSettingsTest {

    private static final String PAGE = "https://app.example";
    private static final String PASSWORD = "secret-" + UUID.randomUUID();
    private static final TestIssuer ISSUER = new TestIssuer();
    private static final List<String> SECRETS = new ArrayList<>(List.of(PASSWORD));

    @TempDir
    private static Path directory;

    private static ServiceProcess service;
    private static Api stranger;
    private static Api metricsPort;
    private static Api owner;

    @BeforeAll
    static void startWhileTheIssuerIsAway() throws Exception {
        ISSUER.setAway(true);
        int portOfMetrics = ServiceProcess.freePort();
        service = ServiceProcess.unpackaged(directory)
                .set("PACKSIGHT_ADMIN_KEY", "")
                .set("PACKSIGHT_METRICS_PORT", Integer.toString(portOfMetrics))
                .set("PACKSIGHT_LOG_FORMAT", "json")
                .set("PACKSIGHT_RATE_LIMIT", "2")
                .set("PACKSIGHT_CORS_ORIGINS", PAGE + ",https://*.depots.example")
                .set("PACKSIGHT_OIDC_ISSUER", ISSUER.url())
                .set("PACKSIGHT_OIDC_AUDIENCE", TestIssuer.AUDIENCE)
                .set("PACKSIGHT_OIDC_BATTERIES_CLAIM", "vins")
                .set("LOGGING_LEVEL_DEV_PACKSIGHT", "debug");
        ownDatabase().forEach(service::set);
        stranger = service.start().api(null);
        metricsPort = new Api("http://127.0.0.1:" + portOfMetrics, null);
        owner = with(await().until(
                        () -> Pattern.compile("psk_default_[0-9a-f]{40}")
                                .matcher(service.log())
                                .results()
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .group());
    }

    @AfterAll
    static void stop() {
        ISSUER.close();
        service.kill();
    }

    @Test
    @Order(1)
    void keysWorkWhileTheIssuerIsAwayAndTokensOnceItIsBackOrHasANewKey() {
        owner.get("/v1/batteries").ok();
        Answer tooEarly = token("operator").get("/v1/batteries");
        assertThat(tooEarly.problem(503)).contains("issuer");
        assertThat(tooEarly.header("Retry-After")).isNotNull();

        ISSUER.setAway(false);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> token("operator").get("/v1/batteries").status() == 200);

        ISSUER.publish(TestIssuer.ecKey());
        await().atMost(Duration.ofMinutes(2))
                .until(() -> token("operator").get("/v1/batteries").status() == 200);

        Map<String, Object> limited = ISSUER.claims("default", "operator");
        limited.put("vins", List.of("a"));
        with(ISSUER.sign(limited)).get("/v1/batteries/b").problem(403);
    }

    @Test
    @Order(2)
    void aKeyOrASubjectPastItsRateIsToldWhenToComeBackWhileOthersAreServed() {
        Api key = with(token("admin")
                .post("/v1/keys", "{\"role\": \"operator\"}")
                .ok()
                .get("key")
                .asString());
        Map<String, Object> claims = ISSUER.claims("default", "operator");
        Supplier<Api> newTokensOfOneSubject = () -> {
            claims.put("jti", UUID.randomUUID().toString());
            return with(ISSUER.sign(claims));
        };

        for (Supplier<Api> busy : List.of(() -> key, newTokensOfOneSubject)) {
            Answer refused = await().atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> busy.get().get("/v1/batteries", "Origin", PAGE), answer -> answer.status() != 200);

            assertThat(refused.problem(429)).contains("2 requests a second");
            assertThat(refused.header("Retry-After")).isEqualTo("1");
            assertThat(refused.header("Access-Control-Allow-Origin")).isEqualTo(PAGE);
            assertThat(refused.header("Access-Control-Expose-Headers")).contains("Retry-After", "X-Request-Id");
            token("operator").get("/v1/batteries").ok();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> busy.get().get("/v1/batteries").status() == 200);
        }
    }

    @Test
    @Order(3)
    void pagesOfTheNamedOriginsMayAskAndCanReadRefusals() {
        assertThat(preflight("https://north.depots.example").header("Access-Control-Allow-Origin"))
                .isEqualTo("https://north.depots.example");
        assertThat(preflight(PAGE).status()).isEqualTo(200);
        assertThat(preflight(PAGE).header("Access-Control-Allow-Headers")).containsIgnoringCase("authorization");
        assertThat(preflight(PAGE + ".other.example").header("Access-Control-Allow-Origin"))
                .isNull();

        Map<Integer, Answer> answers = Map.of(
                200, token("operator").get("/v1/batteries", "Origin", PAGE),
                400, token("operator").get("/v1/a;b", "Origin", PAGE),
                401, stranger.get("/v1/batteries", "Origin", PAGE),
                403, token("app").get("/v1/batteries", "Origin", PAGE),
                404, token("operator").get("/v1/batteries/none", "Origin", PAGE));
        answers.forEach((status, answer) -> {
            assertThat(answer.status()).isEqualTo(status);
            assertThat(answer.header("Access-Control-Allow-Origin"))
                    .as("on a %d", status)
                    .isEqualTo(PAGE);
            assertThat(answer.header("Access-Control-Allow-Credentials")).isNull();
        });

        Answer ownPageBehindAProxy = token("operator").get("/v1/batteries", "Origin", "https://packsight.example");
        ownPageBehindAProxy.ok();
        assertThat(ownPageBehindAProxy.header("Access-Control-Allow-Origin")).isNull();
    }

    @Test
    @Order(4)
    void theMetricsPortNeedsNoKeyAndServesNothingElseWhileTheProbesStay() {
        assertThat(metricsPort.get("/actuator/prometheus").text())
                .contains("packsight_upload_rows_total", "packsight_jobs{", "status=\"429\"");
        for (String path : List.of("/v1/batteries", "/actuator/health/liveness", "/v3/api-docs")) {
            new Api(metricsPort.baseUrl(), owner.key()).get(path).problem(404);
        }

        stranger.get("/actuator/health/liveness").ok();
        stranger.get("/actuator/health/readiness").ok();
        stranger.get("/actuator/prometheus", "X-Forwarded-Port", Integer.toString(port(metricsPort)))
                .problem(401);
    }

    @Test
    @Order(5)
    void theLogIsJsonWithRequestIdsAndHoldsNoSecret() throws Exception {
        Api admin = token("admin");
        admin.get("/v1/batteries/none", "X-Request-Id", "ticket-19").problem(404);
        // A client's slips: a mistyped key, and a key in the query, in the path, and in a header that is not well
        // formed.
        with("mistyped-" + UUID.randomUUID()).get("/v1/batteries").problem(401);
        stranger.get("/v1/batteries?key=" + owner.key()).problem(401);
        token("admin")
                .put("/v1/battery-types/" + owner.key(), "{\"ratedCapacityAh\": 2}")
                .ok();
        token("admin").delete("/v1/battery-types/" + owner.key()).ok();
        try (Socket socket = new Socket("127.0.0.1", port(stranger))) {
            socket.getOutputStream()
                    .write(("GET /v1/batteries HTTP/1.1\r\nHost: x\r\nAuthorization : Bearer " + PASSWORD + "\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 400")
                    .contains("X-Request-Id");
        }
        service.terminate().join();

        Map<Boolean, List<String>> lines = service.log()
                .lines()
                .filter(line -> !line.isBlank() && !line.matches("WARNING: .*|(NOTE: )?Picked up .*"))
                .collect(Collectors.partitioningBy(line -> line.startsWith("{")));
        assertThat(lines.get(false))
                .as("printed, and not logged")
                .hasSize(2)
                .last()
                .isEqualTo("  " + owner.key());
        assertThat(String.join("\n", lines.get(true)))
                .contains("type-deleted ***")
                .doesNotContain(SECRETS);
        assertThat(lines.get(true))
                .map(JsonMapper.shared()::readTree)
                .filteredOn(line -> line.path("requestId").asString("").equals("ticket-19"))
                .singleElement()
                .satisfies(line -> {
                    assertThat(line.get("message").asString()).startsWith("GET /v1/batteries/{id} answered 404");
                    assertThat(line.get("fleet").asString()).isEqualTo("default");
                    assertThat(line.get("actor").asString()).startsWith("token:driver-");
                    assertThat(line.propertyNames()).contains("@timestamp", "level", "logger_name");
                });
    }

    /** The password is in the URL too, as many operators have it. */
    private static Map<String, String> ownDatabase() throws SQLException {
        TestDatabase shared = TestDatabase.SHARED;
        try (Connection connection = shared.connect();
                Statement sql = connection.createStatement()) {
            sql.execute("create role production login password '" + PASSWORD + "'");
            sql.execute("create database production owner production");
        }
        return Map.of(
                "SPRING_DATASOURCE_URL",
                shared.url().replaceFirst("/[^/]*$", "/production?password=" + PASSWORD),
                "SPRING_DATASOURCE_USERNAME",
                "production",
                "SPRING_DATASOURCE_PASSWORD",
                PASSWORD);
    }

    private static Answer preflight(String origin) {
        return stranger.send(
                "OPTIONS",
                "/v1/batteries/a/range",
                HttpRequest.BodyPublishers.noBody(),
                "Origin",
                origin,
                "Access-Control-Request-Method",
                "POST",
                "Access-Control-Request-Headers",
                "authorization,content-type");
    }

    /** Each has a new subject, and so its own rate. */
    private static Api token(String role) {
        return with(ISSUER.sign(ISSUER.claims("default", role)));
    }

    private static Api with(String secret) {
        SECRETS.add(secret);
        return new Api(stranger.baseUrl(), secret);
    }

    private static int port(Api api) {
        return URI.create(api.baseUrl()).getPort();
    }
}
