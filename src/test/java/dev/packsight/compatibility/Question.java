package dev.packsight.compatibility;

import dev.packsight.support.Api;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A request whose answer does not depend on the day. It is a POST if it has a body. */
record Question(String path, String body, double tolerance) {

    /** Stored numbers come back as they are, but for how a JDK spells them. */
    static Question read(String path) {
        return new Question("/v1/" + path, null, 1e-12);
    }

    /** exp, log and their kin differ in the last bit between JDKs and processors, and a model passes that on. */
    static Question estimate(String path, String body) {
        return new Question("/v1/" + path, body, 1e-6);
    }

    JsonNode ask(Api api) {
        return Figures.of(
                path.endsWith("?limit=1000")
                        ? JsonMapper.shared().valueToTree(api.list(path))
                        : (body == null ? api.get(path) : api.post(path, body)).ok());
    }
}
