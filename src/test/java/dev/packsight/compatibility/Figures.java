package dev.packsight.compatibility;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * An answer in brief: each value by its path. The items of a long list share the path {@code *}, where numbers are
 * summed with their places as weights and anything else is hashed, so that a change in any item still shows.
 */
final class Figures {

    private static final int LONGEST_LISTED = 3;

    /** Sentences are for people, and may be reworded. */
    private static final Set<String> PROSE = Set.of("message", "detail", "advice");

    private final SortedMap<String, Object> byPath = new TreeMap<>();

    private Figures() {}

    static ObjectNode of(JsonNode answer) {
        Figures figures = new Figures();
        figures.add("", answer, 1);
        return JsonMapper.shared().valueToTree(figures.byPath);
    }

    /** What was recorded and is no longer answered. New fields are no difference. */
    static List<String> differences(JsonNode recorded, JsonNode now, double tolerance) {
        List<String> differences = new ArrayList<>();
        recorded.forEachEntry((path, before) -> {
            JsonNode after = now.path(path);
            boolean same = before.isNumber() && after.isNumber()
                    ? Math.abs(before.asDouble() - after.asDouble())
                            <= tolerance * Math.max(1e-3, Math.abs(before.asDouble()))
                    : before.equals(after);
            if (!same) {
                differences.add(path + " was " + before + ", and is " + (after.isMissingNode() ? "gone" : after));
            }
        });
        return differences;
    }

    private void add(String path, JsonNode node, double weight) {
        if (node.isObject()) {
            node.forEachEntry((name, value) -> {
                if (!PROSE.contains(name)) {
                    add(path + "/" + name, value, weight);
                }
            });
        } else if (node.isArray()) {
            addNumber(path + "#size", weight * node.size());
            boolean isLong = node.size() > LONGEST_LISTED || path.contains("*");
            for (int i = 0; i < node.size(); i++) {
                add(
                        path + "/" + (isLong ? "*" : i),
                        node.get(i),
                        isLong ? weight * (1 + (double) i / node.size()) : weight);
            }
        } else if (node.isNumber()) {
            addNumber(path, weight * node.asDouble());
        } else if (path.contains("*")) {
            byPath.compute(
                    path + "#hash", (same, before) -> Integer.toHexString((before + node.toString()).hashCode()));
        } else {
            byPath.put(path, node);
        }
    }

    private void addNumber(String path, double value) {
        byPath.merge(path, value, (sum, more) -> (Double) sum + (Double) more);
    }
}
