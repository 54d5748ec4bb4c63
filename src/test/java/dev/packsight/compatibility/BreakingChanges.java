package dev.packsight.compatibility;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Finds what a newer OpenAPI description takes from clients of an older one. Schemas are compared by their content and
 * in the direction that they travel. (openapi-diff 2.1 overlooks a changed type in OpenAPI 3.1.)
 */
final class BreakingChanges {

    private static final List<String> LOWER_BOUNDS =
            List.of("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties");
    private static final List<String> UPPER_BOUNDS =
            List.of("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties");

    private enum Way {
        SENT,
        ANSWERED
    }

    private final JsonNode older;
    private final JsonNode newer;
    private final List<String> found = new ArrayList<>();

    /** The pairs of named schemas that are being compared, since a schema may hold itself. */
    private final Set<String> open = new HashSet<>();

    private BreakingChanges(JsonNode older, JsonNode newer) {
        this.older = older;
        this.newer = newer;
    }

    static List<String> between(JsonNode older, JsonNode newer) {
        BreakingChanges changes = new BreakingChanges(older, newer);
        older.path("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, route) -> changes.route(
                        method.toUpperCase(Locale.ROOT) + " " + path,
                        route,
                        newer.path("paths").path(path).path(method))));
        older.at("/components/securitySchemes")
                .forEachEntry((name, scheme) -> changes.same(
                        "security scheme " + name,
                        scheme,
                        newer.at("/components/securitySchemes").path(name),
                        "type",
                        "scheme",
                        "in",
                        "name"));
        return changes.found;
    }

    private void route(String place, JsonNode before, JsonNode after) {
        if (isRemoved(place, after)) {
            return;
        }
        // Generated clients name their methods by it.
        same(place, before, after, "operationId");
        security(place, before.has("security") ? before : older, after.has("security") ? after : newer);
        parameters(place, byName(before), byName(after));
        newlyRequired(place + " body", before.path("requestBody"), after.path("requestBody"));
        content(place + " body", before.path("requestBody"), after.path("requestBody"), Way.SENT);
        before.path("responses").forEachEntry((status, response) -> {
            JsonNode now = after.path("responses").path(status);
            if (!isRemoved(place + " status " + status, now)) {
                content(place + " " + status, response, now, Way.ANSWERED);
                response.path("headers")
                        .forEachEntry((name, header) -> schema(
                                place + " header " + name,
                                header.path("schema"),
                                now.path("headers").path(name).path("schema"),
                                Way.ANSWERED));
            }
        });
    }

    private void security(String place, JsonNode before, JsonNode after) {
        Set<JsonNode> accepted = items(before.path("security"));
        Set<JsonNode> now = items(after.path("security"));
        if (!now.isEmpty() && (accepted.isEmpty() || !now.containsAll(accepted))) {
            found.add(place + " asks for other credentials");
        }
    }

    private void parameters(String place, Map<String, JsonNode> before, Map<String, JsonNode> after) {
        before.forEach((name, parameter) -> {
            JsonNode now = after.getOrDefault(name, parameter.path("absent"));
            if (!isRemoved(place + " " + name, now)) {
                same(place + " " + name, parameter, now, "style", "explode");
                schema(place + " " + name, parameter.path("schema"), now.path("schema"), Way.SENT);
            }
        });
        after.forEach(
                (name, now) -> newlyRequired(place + " " + name, before.getOrDefault(name, now.path("absent")), now));
    }

    private void content(String place, JsonNode before, JsonNode after, Way way) {
        before.path("content").forEachEntry((type, media) -> {
            JsonNode now = after.path("content").path(type);
            if (!isRemoved(place + " " + type, now)) {
                schema(place + " " + type + " $", media.path("schema"), now.path("schema"), way);
            }
        });
    }

    private void schema(String place, JsonNode before, JsonNode after, Way way) {
        if (before.isMissingNode() || isRemoved(place, after)) {
            return;
        }
        if (before.has("$ref") || after.has("$ref")) {
            String pair = before.path("$ref") + " " + after.path("$ref");
            if (open.add(pair)) {
                schema(place, resolve(older, before), resolve(newer, after), way);
                open.remove(pair);
            }
            return;
        }
        // An answer that was of any type may become more definite.
        if (way == Way.SENT || before.has("type")) {
            same(place, before, after, "type", "format");
        }
        values(place, before, after, way);
        parts(place, before, after, way);
        if (way == Way.SENT) {
            limits(place, before, after);
        }
    }

    private void values(String place, JsonNode before, JsonNode after, Way way) {
        if (after.has("enum")) {
            lacking(before.path("enum"), after.get("enum"))
                    .forEach(value -> found.add(place + " lost the value " + value));
            if (way == Way.SENT && !before.has("enum")) {
                found.add(place + " is now limited to " + after.get("enum"));
            }
        }
        if (way == Way.SENT) {
            lacking(after.path("required"), before.path("required"))
                    .forEach(name -> found.add(place + "." + name.asString() + " is now required"));
        } else {
            lacking(before.path("required"), after.path("required"))
                    .forEach(name -> found.add(place + "." + name.asString() + " may now be absent"));
        }
    }

    private void parts(String place, JsonNode before, JsonNode after, Way way) {
        before.path("properties")
                .forEachEntry((name, field) -> schema(
                        place + "." + name, field, after.path("properties").path(name), way));
        schema(place + "[]", before.path("items"), after.path("items"), way);
        schema(place + ".*", before.path("additionalProperties"), after.path("additionalProperties"), way);
        for (String union : List.of("oneOf", "anyOf", "allOf")) {
            for (int i = 0; i < before.path(union).size(); i++) {
                schema(
                        place + " " + union + " " + i,
                        before.get(union).get(i),
                        after.path(union).path(i),
                        way);
            }
        }
    }

    private void limits(String place, JsonNode before, JsonNode after) {
        for (String bound : Stream.concat(LOWER_BOUNDS.stream(), UPPER_BOUNDS.stream())
                .filter(after::has)
                .toList()) {
            double inwards = LOWER_BOUNDS.contains(bound) ? 1 : -1;
            boolean isCount = !bound.endsWith("imum");
            double unbounded = isCount ? (inwards > 0 ? 0 : Integer.MAX_VALUE) : -inwards * Double.MAX_VALUE;
            if (inwards * after.get(bound).asDouble()
                    > inwards * (before.has(bound) ? before.get(bound).asDouble() : unbounded)) {
                found.add(place + " has a tighter " + bound + ", " + after.get(bound));
            }
        }
        if (after.has("pattern")) {
            same(place, before, after, "pattern");
        }
        if (before.has("default")) {
            same(place, before, after, "default");
        }
    }

    private void newlyRequired(String place, JsonNode before, JsonNode after) {
        if (after.path("required").asBoolean(false) && !before.path("required").asBoolean(false)) {
            found.add(place + " is now required");
        }
    }

    private void same(String place, JsonNode before, JsonNode after, String... keywords) {
        for (String keyword : keywords) {
            if (!before.path(keyword).equals(after.path(keyword))) {
                found.add("%s changed its %s from %s to %s"
                        .formatted(place, keyword, before.get(keyword), after.get(keyword)));
            }
        }
    }

    private boolean isRemoved(String place, JsonNode after) {
        if (after.isMissingNode()) {
            found.add(place + " is removed");
        }
        return after.isMissingNode();
    }

    private static JsonNode resolve(JsonNode description, JsonNode schema) {
        return schema.has("$ref") ? description.at(schema.get("$ref").asString().substring(1)) : schema;
    }

    private static Map<String, JsonNode> byName(JsonNode route) {
        Map<String, JsonNode> parameters = new TreeMap<>();
        route.path("parameters")
                .forEach(parameter -> parameters.put(
                        parameter.get("in").asString() + " parameter "
                                + parameter.get("name").asString(),
                        parameter));
        return parameters;
    }

    private static Stream<JsonNode> lacking(JsonNode these, JsonNode from) {
        return these.valueStream().filter(item -> !items(from).contains(item));
    }

    private static Set<JsonNode> items(JsonNode array) {
        return array.valueStream().collect(Collectors.toSet());
    }
}
