package dev.packsight.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.packsight.support.Api;
import dev.packsight.support.TestDatabase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What each release stored must migrate, open whole, and give the answers that it gave. */
class StoredDataTest {

    private static final String OTHER_ANSWERS = """
            Data of release %s answers differently. If that is an improvement that was meant, run \
            ./mvnw -Dquick test -Dtest=StoredDataTest -Drecord and commit the new answers""";

    private static final String NO_START = """
            The service does not start on the database of release %s. A released migration is never edited: add \
            another. If that version is not released yet, run ./mvnw -Dquick test -Dtest=RecordStoredData""";

    static List<String> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Recorded.RELEASES)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aReleasesDatabaseStillGivesItsAnswers(String release) throws IOException, SQLException {
        Path folder = Recorded.RELEASES.resolve(release);
        Recorded recorded = Recorded.read(folder);
        TestDatabase database = TestDatabase.SHARED.another();
        database.execute(Files.readString(folder.resolve(Recorded.DUMP)));

        try (OwnService service = start(database, release)) {
            Api api = service.withKey(recorded.ownerKey());
            // It is readable while it is derived again, and must give its answers afterwards.
            everyBatteryOpensByEveryRoute(api);
            Awaitility.await()
                    .atMost(Duration.ofMinutes(3))
                    .untilAsserted(() -> assertThatNoException()
                            .isThrownBy(() -> database.execute(
                                    "do $$ begin assert not exists (select from outdated_history); end $$")));
            Recorded again = recorded.askAgain(api);

            assertThat(again.replies()).isNotEmpty();
            if (Boolean.getBoolean("record")) {
                again.write(folder);
            } else {
                assertThat(recorded.differencesOf(again))
                        .as(OTHER_ANSWERS, release)
                        .isEmpty();
            }
            itGoesOnTakingDataAndTraining(api);
        }
    }

    @Test
    void aChangeInAnyItemShowsAndANewFieldDoesNot() {
        String answer =
                "{'ah': 2.5, 'items': [{'v': 1}, {'v': 2}, {'v': 3, 'kind': 'trip'}, {'v': 4}], 'message': 'a'}";

        assertThat(differences(answer, answer.replace("'a'", "'b', 'more': 1").replace("2.5", "2.5000001")))
                .isEmpty();
        assertThat(differences(answer, answer.replace("2.5", "2.5001"))).containsExactly("/ah was 2.5, and is 2.5001");
        assertThat(differences(answer, answer.replace("2.5", "null"))).hasSize(1);
        assertThat(differences(answer, answer.replace("'ah'", "'capacity'"))).hasSize(1);
        assertThat(differences(answer, answer.replace("trip", "rest"))).hasSize(1);
        assertThat(differences(answer, answer.replace("1}, {'v': 2", "2}, {'v': 1")))
                .hasSize(1);
    }

    private static List<String> differences(String before, String after) {
        return Figures.differences(figures(before), figures(after), 1e-6);
    }

    private static JsonNode figures(String json) {
        return Figures.of(JsonMapper.shared().readTree(json.replace('\'', '"')));
    }

    private static OwnService start(TestDatabase database, String release) {
        try {
            return OwnService.start(database, "");
        } catch (RuntimeException e) {
            throw new AssertionError(NO_START.formatted(release), e);
        }
    }

    /** This takes in routes that are newer than the dump, and those whose answers move with the date. */
    private static void everyBatteryOpensByEveryRoute(Api api) {
        List<JsonNode> batteries = api.list("/v1/batteries");
        api.get("/v3/api-docs").ok().get("paths").forEachEntry((route, methods) -> {
            if (methods.has("get") && route.matches("/v1/(batteries/\\{id}/)?[a-z-]+")) {
                batteries.stream()
                        .map(battery -> route.replace("{id}", battery.get("id").asString()))
                        .distinct()
                        .map(api::get)
                        .forEach(answer -> assertThat(answer.status())
                                .as("%s: %s", answer.response().uri(), answer.text())
                                .isIn(200, 422));
            }
        });
    }

    private static void itGoesOnTakingDataAndTraining(Api api) {
        String samples = "/v1/batteries/car-01/samples";
        JsonNode again = api.upload(
                        samples, api.get(samples, "Accept", "text/csv").text().getBytes(StandardCharsets.UTF_8))
                .ok();
        assertThat(again.get("duplicates").asInt())
                .isPositive()
                .isEqualTo(again.get("received").asInt());
        assertThat(api.post(samples, List.of(Map.of("time", "2024-06-01T00:00:00Z", "socPercent", 50)))
                        .ok()
                        .get("stored")
                        .asInt())
                .isOne();
        assertThat(api.train("cell", "stages", "{}").get("version").asInt()).isEqualTo(3);
    }
}
