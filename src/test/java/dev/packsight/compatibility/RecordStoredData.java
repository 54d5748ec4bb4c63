package dev.packsight.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Api;
import dev.packsight.support.ProjectVersion;
import dev.packsight.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** A command and not a test: writes this version's dump and answers, for {@link StoredDataTest}. */
class RecordStoredData {

    private static final String OWNER_KEY = "the-owner-key-of-the-simulated-dump";

    /** Trees, posterior draws and a capacity model's views are alike, so a few of each hold the format. */
    private static final Map<String, Integer> ITEMS_KEPT = Map.of("trees", 2, "draws", 20, "views", 10);

    @Test
    void record() throws IOException, SQLException {
        TestDatabase database = TestDatabase.SHARED.another();
        try (OwnService service = OwnService.start(database, OWNER_KEY)) {
            new SmallFleet(service.context(), service.withKey(OWNER_KEY)).load();
        }
        shortenArtifacts(database);
        Recorded recorded;
        try (OwnService service = OwnService.start(database, "")) {
            Api api = service.withKey(OWNER_KEY);
            SmallFleet.activateDefaults(api);
            recorded = Recorded.ask(api, SmallFleet.questions(api));
        }
        String dump = Dump.of(database);

        TestDatabase restored = TestDatabase.SHARED.another();
        restored.execute(dump);
        assertThat(Dump.of(restored).equals(dump))
                .as("the dump loads as it was written")
                .isTrue();
        Path folder = Files.createDirectories(Recorded.RELEASES.resolve(ProjectVersion.read()));
        Files.writeString(folder.resolve(Recorded.DUMP), dump);
        recorded.write(folder);
    }

    private static void shortenArtifacts(TestDatabase database) throws SQLException {
        try (Connection connection = database.connect();
                Statement query = connection.createStatement();
                PreparedStatement update =
                        connection.prepareStatement("update model_version set artifact = ? where job_id = ?")) {
            // Lifts the trigger that keeps a version immutable.
            query.execute("set session_replication_role = replica");
            ResultSet versions = query.executeQuery("select artifact, job_id from model_version");
            while (versions.next()) {
                JsonNode artifact = JsonMapper.shared().readTree(versions.getString(1));
                shorten(artifact);
                update.setString(1, artifact.toString());
                update.setString(2, versions.getString(2));
                update.executeUpdate();
            }
        }
    }

    private static void shorten(JsonNode node) {
        ITEMS_KEPT.forEach((name, kept) -> {
            if (node.path(name) instanceof ArrayNode items && items.size() > kept) {
                List<JsonNode> spread = IntStream.range(0, kept)
                        .mapToObj(i -> items.get(i * items.size() / kept))
                        .toList();
                items.removeAll().addAll(spread);
            }
        });
        node.forEach(RecordStoredData::shorten);
    }
}
