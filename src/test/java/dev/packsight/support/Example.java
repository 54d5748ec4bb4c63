package dev.packsight.support;

import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A request as Swagger UI fills it in. A path parameter with no example keeps its braces.
 *
 * @param template the route's path, with its parameters in braces
 * @param body null if there is none
 */
public record Example(String method, String template, String path, String contentType, String body) {

    /** Things are made before they are read, and read before they are deleted. */
    private static final List<String> ORDER = List.of("PUT", "GET", "POST", "PATCH", "DELETE");

    /** Every route at least once, and again for each further example that it names. */
    public static List<Example> of(Api api) {
        JsonNode description = api.get("/v3/api-docs").ok();
        List<Example> examples = new ArrayList<>();
        description
                .get("paths")
                .forEachEntry((template, methods) -> methods.forEachEntry((method, route) -> {
                    for (String path : paths(template, route)) {
                        bodies(description, route)
                                .forEach(body -> examples.add(new Example(
                                        method.toUpperCase(Locale.ROOT),
                                        template,
                                        path,
                                        body.contentType(),
                                        body.text())));
                    }
                }));
        // The longer path first: a battery's samples go before the battery does.
        examples.sort(Comparator.comparing((Example example) -> ORDER.indexOf(example.method()))
                .thenComparing(example -> -example.template().split("/").length)
                .thenComparing(Example::template));
        return examples;
    }

    public String route() {
        return method + " " + template;
    }

    public Example withId(String id) {
        return new Example(method, template, path.replace("{id}", id), contentType, body);
    }

    public Answer send(Api api) {
        return body == null
                ? api.send(method, path, HttpRequest.BodyPublishers.noBody())
                : api.send(method, path, HttpRequest.BodyPublishers.ofString(body), "Content-Type", contentType);
    }

    private record Body(String contentType, String text) {}

    /** The nth path takes the nth example of each parameter, or its last. */
    private static List<String> paths(String template, JsonNode route) {
        int count = route.path("parameters")
                .valueStream()
                .mapToInt(parameter -> values(parameter).size())
                .max()
                .orElse(0);
        return IntStream.range(0, Math.max(1, count))
                .mapToObj(choice -> {
                    String path = template;
                    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
                    for (JsonNode parameter : route.path("parameters")) {
                        List<JsonNode> values = values(parameter);
                        if (values.isEmpty()) {
                            continue;
                        }
                        JsonNode value = values.get(Math.min(choice, values.size() - 1));
                        String name = parameter.get("name").asString();
                        if (parameter.get("in").asString().equals("path")) {
                            path = path.replace("{" + name + "}", encode(value));
                        } else if (value.isObject()) {
                            value.forEachEntry((field, item) -> query.add(field + "=" + encode(item)));
                        } else {
                            (value.isArray() ? value.valueStream() : Stream.of(value))
                                    .forEach(item -> query.add(name + "=" + encode(item)));
                        }
                    }
                    return path + query;
                })
                .toList();
    }

    private static List<JsonNode> values(JsonNode parameter) {
        return given(parameter).isEmpty() ? given(parameter.path("schema")) : given(parameter);
    }

    private static List<Body> bodies(JsonNode description, JsonNode route) {
        List<Body> bodies = new ArrayList<>();
        route.at("/requestBody/content").forEachEntry((type, content) -> {
            boolean json = type.contains("json");
            List<JsonNode> values =
                    given(content).isEmpty() ? given(resolve(description, content.path("schema"))) : given(content);
            if (values.isEmpty() && json) {
                values = List.of(sample(description, content.path("schema")));
            }
            values.forEach(value -> bodies.add(new Body(type, value.isString() ? value.asString() : value.toString())));
        });
        return bodies.isEmpty() ? List.of(new Body(null, null)) : bodies;
    }

    /** The examples of a parameter, a content or a schema: named ones, listed ones, the single one, or the default. */
    private static List<JsonNode> given(JsonNode node) {
        JsonNode examples = node.path("examples");
        if (!examples.isEmpty()) {
            return examples.valueStream()
                    .map(example -> examples.isObject() ? example.get("value") : example)
                    .toList();
        }
        return Stream.of("example", "default")
                .filter(node::hasNonNull)
                .map(node::get)
                .limit(1)
                .toList();
    }

    /** Swagger UI puts a placeholder in a field with no example. An empty object, which no such field takes, stands for it. */
    private static JsonNode sample(JsonNode description, JsonNode schema) {
        JsonNode resolved = resolve(description, schema);
        List<JsonNode> given = given(schema).isEmpty() ? given(resolved) : given(schema);
        if (!given.isEmpty()) {
            return given.get(0);
        }
        if (resolved.has("items")) {
            return JsonMapper.shared().createArrayNode().add(sample(description, resolved.get("items")));
        }
        ObjectNode fields = JsonMapper.shared().createObjectNode();
        resolved.path("properties").forEachEntry((name, field) -> fields.set(name, sample(description, field)));
        return fields;
    }

    private static JsonNode resolve(JsonNode description, JsonNode schema) {
        return schema.has("$ref") ? description.at(schema.get("$ref").asString().substring(1)) : schema;
    }

    private static String encode(JsonNode value) {
        return URLEncoder.encode(value.asString(), StandardCharsets.UTF_8).replace("+", "%20");
    }
}
