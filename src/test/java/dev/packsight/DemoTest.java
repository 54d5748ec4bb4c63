package dev.packsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A newcomer's first hour: start with nothing, paste what is printed, try Swagger UI, and start again. */
@ExtendWith(OutputCaptureExtension.class)
class DemoTest {

    private static final Pattern PRINTED_REQUEST =
            Pattern.compile("curl (http://localhost:\\d+)(\\S+/range) -H 'Authorization: Bearer (\\S+)'.* -d '(.*)'");

    /** Things are made before they are read, and read before they are deleted. */
    private static final List<String> METHODS = List.of("put", "get", "post", "delete");

    @Test
    void theDemoAnswersItsExamplesAndSurvivesARestart(@TempDir Path data, CapturedOutput console) {
        String key;
        String artifact;
        try (ConfigurableApplicationContext service = start(data)) {
            Matcher printed = PRINTED_REQUEST.matcher(console.getOut());
            assertThat(printed.find()).as("a request to paste").isTrue();
            key = printed.group(3);
            Api api = new Api(printed.group(1), key);

            assertThat(api.post(printed.group(2), printed.group(4))
                            .ok()
                            .at("/model/version")
                            .asInt())
                    .isEqualTo(1);
            assertThat(awaitJobs(api))
                    .isNotEmpty()
                    .allSatisfy(job -> assertThat(job.get("state").asString())
                            .as(job.toString())
                            .isEqualTo("succeeded"));
            artifact = api.get("/v1/battery-types/city-car/models/range/1/artifact")
                    .text();
            assertThat(runExamples(api)).as("examples that were refused").isEmpty();
        }
        try (ConfigurableApplicationContext service = start(data)) {
            Api api = new Api("http://localhost:" + service.getEnvironment().getProperty("local.server.port"), key);

            assertThat(api.get("/v1/battery-types/city-car/models/range/1/artifact")
                            .text())
                    .isEqualTo(artifact);
            assertThat(api.list("/v1/batteries/car-01/segments?kind=trip")).isNotEmpty();
            assertThat(console.getOut()).containsOnlyOnce("The owner's key");
        }
    }

    private static ConfigurableApplicationContext start(Path data) {
        return SpringApplication.run(
                Packsight.class,
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--packsight.demo=true",
                "--packsight.admin-key=",
                "--spring.datasource.url=",
                "--packsight.data-dir=" + data);
    }

    private static List<JsonNode> awaitJobs(Api api) {
        return await().atMost(Duration.ofMinutes(10))
                .until(
                        () -> api.list("/v1/jobs"),
                        jobs -> jobs.stream()
                                .noneMatch(job -> job.get("finishedAt").isNull()));
    }

    /** Sends each route as Swagger UI fills it in, and returns the refusals. */
    private static List<String> runExamples(Api api) {
        JsonNode description = api.get("/v3/api-docs").ok();
        List<String> refused = new ArrayList<>();
        for (String method : METHODS) {
            // The longer path first: a battery's samples go before the battery does.
            List<String> paths = description.get("paths").propertyNames().stream()
                    .filter(path -> description.get("paths").get(path).has(method))
                    // Only the owner creates fleets, and the ids of keys and jobs are not known beforehand.
                    .filter(path -> !List.of("/v1/fleets", "/v1/keys/{id}", "/v1/jobs/{id}")
                            .contains(path))
                    .sorted(Comparator.comparing((String path) -> -path.split("/").length)
                            .thenComparing(Comparator.naturalOrder()))
                    .toList();
            for (String path : paths) {
                Answer answer = send(api, description, method, path);
                if (answer.status() >= 300) {
                    refused.add(method + " " + answer.response().uri() + ": " + answer.text());
                }
            }
        }
        return refused;
    }

    private static Answer send(Api api, JsonNode description, String method, String template) {
        JsonNode route = description.get("paths").get(template).get(method);
        String path = template;
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (JsonNode parameter : route.path("parameters")) {
            JsonNode example = parameter.has("example") ? parameter.get("example") : parameter.at("/schema/example");
            if (parameter.get("in").asString().equals("path")) {
                path = path.replace("{" + parameter.get("name").asString() + "}", example.asString("no-example"));
            } else if (example.isString() || example.isNumber() || example.isBoolean()) {
                query.add(parameter.get("name").asString() + "="
                        + example.asString().replace(" ", "%20"));
            }
        }
        JsonNode json = route.at("/requestBody/content").path("application/json");
        HttpRequest.BodyPublisher body = json.isMissingNode()
                ? HttpRequest.BodyPublishers.noBody()
                : HttpRequest.BodyPublishers.ofString(
                        exampleBody(description, json).toString());
        return api.send(method.toUpperCase(Locale.ROOT), path + query, body, "Content-Type", "application/json");
    }

    private static JsonNode exampleBody(JsonNode description, JsonNode content) {
        if (content.has("examples")) {
            return content.get("examples").iterator().next().get("value");
        }
        JsonNode schema = content.path("schema");
        JsonNode resolved = schema.has("$ref")
                ? description.at(schema.get("$ref").asString().substring(1))
                : schema;
        if (content.has("example") || resolved.has("example")) {
            return (content.has("example") ? content : resolved).get("example");
        }
        // Swagger UI would put a placeholder in a field with no example, as the empty text here does.
        ObjectNode fields = JsonMapper.shared().createObjectNode();
        resolved.path("properties")
                .forEachEntry((name, field) ->
                        fields.set(name, field.has("example") ? field.get("example") : fields.stringNode("")));
        return fields;
    }
}
