package dev.packsight.support;

import dev.packsight.numerics.Estimate;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads the parts that many answers have. */
public final class Answers {

    private Answers() {}

    /** The codes of the warnings. */
    public static List<String> codes(JsonNode answer) {
        return answer.get("warnings").findValuesAsString("code");
    }

    public static Estimate estimate(JsonNode json) {
        return new Estimate(
                json.get("value").asDouble(),
                json.get("low").asDouble(),
                json.get("high").asDouble());
    }
}
