package dev.packsight;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.TestIssuer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;

/** A newcomer's first hour: start with nothing, paste what is printed, try Swagger UI, and start again. */
@ExtendWith(OutputCaptureExtension.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DemoTest {

    private static final Pattern PRINTED_REQUEST =
            Pattern.compile("curl (http://localhost:\\d+)(\\S+/range) -H 'Authorization: Bearer (\\S+)'.* -d '(.*)'");
    private static final String ARTIFACT = "/v1/battery-types/city-car/models/range/1/artifact";

    @TempDir
    private static Path data;

    private static ConfigurableApplicationContext service;
    private static Matcher printed;
    private static Api api;
    private static Api owner;

    @BeforeAll
    static void startWithNothing(CapturedOutput console) {
        service = start();
        printed = PRINTED_REQUEST.matcher(console.getOut());
        assertThat(printed.find()).as("a request to paste").isTrue();
        api = new Api(printed.group(1), printed.group(3));
        owner = new Api(
                printed.group(1),
                Pattern.compile("psk_default_\\w+")
                        .matcher(console.getOut())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group());
        await().atMost(Duration.ofMinutes(20))
                .until(() -> api.list("/v1/jobs").stream()
                        .noneMatch(job -> job.get("finishedAt").isNull()));
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    @Order(1)
    void thePrintedRequestIsAnsweredAndEveryModelIsTrained() {
        assertThat(api.post(printed.group(2), printed.group(4))
                        .ok()
                        .at("/model/version")
                        .asInt())
                .isEqualTo(1);
        assertThat(api.list("/v1/jobs"))
                .isNotEmpty()
                .allSatisfy(job -> assertThat(job.get("state").asString())
                        .as(job.toString())
                        .isEqualTo("succeeded"));
    }

    @Test
    @Order(1)
    void aNewRatingLeavesRangeAsItWasAndEveryOtherKindSaysSoUntilItIsUndone() {
        String type = "/v1/battery-types/city-car";
        String rated = api.get(type).ok().toString();
        String full = "{\"socPercent\": 100}";
        double rangeKm = api.post("/v1/batteries/car-01/range", full)
                .ok()
                .at("/remainingRangeKm/value")
                .asDouble();
        Supplier<Stream<JsonNode>> others = () -> Stream.concat(
                Stream.of(api.post("/v1/batteries/car-01/fade", "{}").ok()),
                Stream.of("life", "capacity", "stages", "health")
                        .map(route -> api.get("/v1/batteries/car-01/" + route).ok()));

        api.put(type, rated.replace("\"ratedCapacityAh\":120.0", "\"ratedCapacityAh\":132.0"))
                .ok();
        assertThat(api.post("/v1/batteries/car-01/range", full)
                        .ok()
                        .at("/remainingRangeKm/value")
                        .asDouble())
                .isCloseTo(rangeKm, withinPercentage(0.5));
        assertThat(others.get()).allSatisfy(answer -> assertThat(codes(answer)).contains("type-changed"));

        api.put(type, rated).ok();
        assertThat(others.get()).allSatisfy(answer -> assertThat(codes(answer)).doesNotContain("type-changed"));
    }

    @Test
    @Order(2)
    void everyExampleOfSwaggerUiRuns() {
        Examples examples = new Examples(api);

        assertThat(examples.all()).hasSizeGreaterThan(40).allSatisfy(example -> {
            Answer answer =
                    examples.send(examples.prepare(example), example.template().equals("/v1/fleets") ? owner : api);
            assertThat(answer.status()).as(answer::text).isBetween(200, 299);
        });
    }

    @Test
    @Order(3)
    void everyRouteKeepsToRolesBatteriesAndFleets() {
        assertThat(String.join("\n", new RouteMatrix(new Examples(api), owner).run()))
                .isEmpty();
    }

    @Test
    @Order(4)
    void aRestartKeepsTheDataAndPrintsTheSameDemoKey(CapturedOutput console) throws IOException {
        String artifact = api.get(ARTIFACT).ok().toString();
        List<JsonNode> keys = api.list("/v1/keys");

        service.close();
        service = start();
        Api again = new Api("http://localhost:" + service.getEnvironment().getProperty("local.server.port"), api.key());

        assertThat(again.get(ARTIFACT).ok()).hasToString(artifact);
        assertThat(again.list("/v1/batteries/car-01/segments?kind=trip")).isNotEmpty();
        assertThat(again.list("/v1/keys")).isEqualTo(keys);
        assertThat(PRINTED_REQUEST.matcher(console.getOut()).results().map(request -> request.group(3)))
                .containsExactly(api.key(), api.key());
        assertThat(console.getAll())
                .containsOnlyOnce("The owner's key")
                .doesNotContain(
                        Files.readString(data.resolve("postgres/password")).strip());
    }

    private static ConfigurableApplicationContext start() {
        return SpringApplication.run(
                Packsight.class,
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--packsight.demo=true",
                "--packsight.admin-key=",
                "--packsight.oidc.issuer=" + TestIssuer.SHARED.url(),
                "--packsight.oidc.audience=" + TestIssuer.AUDIENCE,
                "--spring.datasource.url=",
                "--packsight.data-dir=" + data);
    }
}
