package dev.packsight.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the service answered. */
public record Answer(HttpResponse<String> response) {

    public int status() {
        return response.statusCode();
    }

    public String text() {
        return response.body();
    }

    public String header(String name) {
        return response.headers().firstValue(name).orElse(null);
    }

    /** Asserts success, and returns the JSON. */
    public JsonNode ok() {
        assertThat(status()).as(this::describe).isBetween(200, 299);
        return JsonMapper.shared().readTree(text());
    }

    /** Asserts problem details with this status, and returns the detail. */
    public String problem(int status) {
        assertThat(status()).as(this::describe).isEqualTo(status);
        assertThat(header("Content-Type")).as(this::describe).startsWith("application/problem+json");
        return JsonMapper.shared().readTree(text()).get("detail").asString();
    }

    private String describe() {
        return response.request().method() + " " + response.uri() + " answered " + text();
    }
}
