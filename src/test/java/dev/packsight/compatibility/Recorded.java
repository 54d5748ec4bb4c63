package dev.packsight.compatibility;

import dev.packsight.support.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a release answered, on the data of its dump. */
record Recorded(String ownerKey, List<Reply> replies) {

    static final Path RELEASES = Path.of("src/test/resources/releases");
    static final String DUMP = "dump.sql";
    private static final String ANSWERS = "answers.json";

    record Reply(Question question, JsonNode figures) {}

    static Recorded ask(Api api, List<Question> questions) {
        // This waits for the summaries of health, on which range draws.
        api.get("/v1/health").ok();
        return new Recorded(
                api.key(),
                questions.stream()
                        .map(question -> new Reply(question, question.ask(api)))
                        .toList());
    }

    static Recorded read(Path folder) {
        return JsonMapper.shared().readValue(folder.resolve(ANSWERS), Recorded.class);
    }

    Recorded askAgain(Api api) {
        return ask(api, replies.stream().map(Reply::question).toList());
    }

    List<String> differencesOf(Recorded again) {
        List<String> differences = new ArrayList<>();
        for (int i = 0; i < replies.size(); i++) {
            Question question = replies.get(i).question();
            Figures.differences(replies.get(i).figures(), again.replies.get(i).figures(), question.tolerance())
                    .forEach(difference -> differences.add(question.path() + ": " + difference));
        }
        return differences;
    }

    /** A line for each reply, so that a diff shows which have changed. */
    void write(Path folder) throws IOException {
        Files.writeString(
                folder.resolve(ANSWERS),
                replies.stream()
                        .map(JsonMapper.shared()::writeValueAsString)
                        .collect(Collectors.joining(
                                ",\n", "{\"ownerKey\":\"" + ownerKey + "\",\"replies\":[\n", "\n]}\n")));
    }
}
