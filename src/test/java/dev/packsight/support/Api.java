package dev.packsight.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client with one key, or none if that is null. A body is JSON text, or any value to be written as JSON. */
public record Api(String baseUrl, String key) {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public Answer get(String path, String... headers) {
        return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
    }

    public Answer post(String path, Object body) {
        return sendJson("POST", path, body);
    }

    public Answer put(String path, Object body) {
        return sendJson("PUT", path, body);
    }

    public Answer delete(String path) {
        return send("DELETE", path, HttpRequest.BodyPublishers.noBody());
    }

    /** Posts a file as the raw body. */
    public Answer upload(String path, byte[] file) {
        return send(
                "POST", path, HttpRequest.BodyPublishers.ofByteArray(file), "Content-Type", "application/octet-stream");
    }

    /** The items of every page of a list. */
    public List<JsonNode> list(String path) {
        List<JsonNode> items = new ArrayList<>();
        String first = path + (path.contains("?") ? "&" : "?") + (path.contains("limit=") ? "" : "limit=1000");
        for (String page = first; page != null; ) {
            JsonNode answer = get(page).ok();
            answer.get("items").forEach(items::add);
            page = answer.get("next").isNull()
                    ? null
                    : first + "&after=" + answer.get("next").asString();
        }
        return items;
    }

    /** Creates a fleet with the owner's key, and returns a client with the key of its admin. */
    public Api newFleet(String id) {
        return new Api(
                baseUrl, post("/v1/fleets", Map.of("id", id)).ok().get("key").asString());
    }

    /** Trains a model, and returns the job once it has succeeded. */
    public JsonNode train(String type, String kind, Object request) {
        JsonNode job = awaitEnd(
                post("/v1/battery-types/" + type + "/models/" + kind, request).ok());
        assertThat(job.get("state").asString()).as(job.toString()).isEqualTo("succeeded");
        return job;
    }

    public JsonNode awaitEnd(JsonNode job) {
        return await().atMost(Duration.ofMinutes(20))
                .until(
                        () -> get("/v1/jobs/" + job.get("id").asString()).ok(),
                        now -> !now.get("finishedAt").isNull());
    }

    /** Headers are names and values in turn. */
    public Answer send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(baseUrl + path))
                .method(method, body)
                .timeout(Duration.ofMinutes(20));
        if (key != null) {
            request.header("Authorization", "Bearer " + key);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            return new Answer(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private Answer sendJson(String method, String path, Object body) {
        String json = body instanceof String text ? text : JsonMapper.shared().writeValueAsString(body);
        return send(method, path, HttpRequest.BodyPublishers.ofString(json), "Content-Type", "application/json");
    }
}
