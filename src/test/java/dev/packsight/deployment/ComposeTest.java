package dev.packsight.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.packsight.support.Command;
import dev.packsight.support.KnownSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

class ComposeTest {

    private static final JsonNode FILE = new YAMLMapper().readTree(Path.of("docker-compose.yml"));
    private static final JsonNode SERVICE = FILE.at("/services/packsight");
    private static final JsonNode DATABASE = FILE.at("/services/database");

    /** The config command needs no Docker engine. */
    @Test
    void composeAcceptsTheFile() throws IOException {
        Optional<String> compose = Stream.of("docker compose", "docker-compose")
                .filter(program -> Command.succeeds(Map.of(), List.of((program + " version").split(" "))))
                .findFirst();
        assumeTrue(compose.isPresent(), "Skipped: Docker Compose is not installed");

        assertThat(Command.run(
                        Path.of("."),
                        Map.of("PACKSIGHT_LOG_FORMAT", "json"),
                        List.of((compose.get() + " config").split(" "))))
                .contains("PACKSIGHT_LOG_FORMAT: json");
    }

    @Test
    void itPassesOnEverySettingAndNoOther() throws IOException {
        Collection<String> passed = SERVICE.get("environment").propertyNames();
        Set<String> known = KnownSettings.all();

        assertThat(passed)
                .filteredOn(name -> !known.contains(name))
                .as("unknown to the service")
                .isEmpty();
        assertThat(KnownSettings.own().keySet())
                .filteredOn(name -> !passed.contains(name))
                .as("Only the embedded database's setting may be missing from the environment in docker-compose.yml")
                .containsExactly("PACKSIGHT_DATA_DIR");
    }

    @Test
    void nothingIsOpenToOtherMachinesUnlessAsked() {
        assertThat(SERVICE.get("ports")).singleElement().asString().contains("${LISTEN_ADDRESS:-127.0.0.1}:");
        assertThat(SERVICE.at("/environment/PACKSIGHT_ADMIN_KEY").isNull()).isTrue();
        assertThat(DATABASE.has("ports")).isFalse();
        assertThat(DATABASE.get("networks"))
                .isNotEmpty()
                .allMatch(name -> FILE.get("networks")
                        .get(name.asString())
                        .path("internal")
                        .asBoolean(false));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theDatabasesPasswordIsDrawnOnceForEachVolume(@TempDir Path volumes) throws IOException {
        String first = startDatabase(volumes.resolve("one"));

        assertThat(first).matches("[0-9a-f]{48}");
        assertThat(startDatabase(volumes.resolve("one"))).isEqualTo(first);
        assertThat(startDatabase(volumes.resolve("other"))).isNotEqualTo(first);
    }

    /** Runs the entry point up to the image's own, and returns the password that this would be given. */
    private static String startDatabase(Path passwordFile) throws IOException {
        return Command.run(
                passwordFile.getParent(),
                Map.of("POSTGRES_PASSWORD_FILE", passwordFile.toString()),
                DATABASE.get("entrypoint")
                        .valueStream()
                        .map(word -> word.asString()
                                .replace("$$", "$")
                                .replace("docker-entrypoint.sh postgres", "cat " + passwordFile))
                        .toList());
    }
}
