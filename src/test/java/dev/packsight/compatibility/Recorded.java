package dev.packsight.compatibility;

import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** What a release answered, on the data of its dump. */
record Recorded(String ownerKey, List<Reply> replies) {

    static final Path RELEASES = Path.of("src/test/resources/releases");
    static final String DUMP = "dump.sql";
    static final String ANSWERS = "answers.json";

    record Reply(Question question, JsonNode figures) {}
}
