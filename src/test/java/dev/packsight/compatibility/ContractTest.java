package dev.packsight.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.registry.KnownOptions;
import dev.packsight.support.KnownSettings;
import dev.packsight.support.ServiceTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Holds the service to the routes, settings and options that the repository promises. With -Drecord, it writes down additions. */
class ContractTest extends ServiceTest {

    static final Path DESCRIPTION = Path.of("docs/openapi.json");
    private static final Path SETTINGS = Path.of("src/test/resources/settings.json");
    private static final Path OPTIONS = Path.of("src/test/resources/training-options.json");

    private static final JsonMapper SORTED = JsonMapper.builder()
            .enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
            .defaultPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")))
            .build();

    @Test
    void theApiKeepsItsPromises() throws IOException {
        ObjectNode served = (ObjectNode) withKey(null).get("/v3/api-docs").ok();
        // The server's address is this run's, and tags come in no fixed order.
        served.remove("servers");
        List<JsonNode> tags = served.path("tags")
                .valueStream()
                .sorted(Comparator.comparing(JsonNode::toString))
                .toList();
        served.putArray("tags").addAll(tags);

        hold(DESCRIPTION, served, BreakingChanges::between);
    }

    @Test
    void settingsKeepTheirNamesAndDefaults() throws IOException {
        hold(
                SETTINGS,
                SORTED.valueToTree(KnownSettings.own()),
                (promised, now) -> Figures.differences(promised, now, 0));
    }

    @Test
    void trainingOptionsKeepTheirNamesTypesAndDefaults(@Autowired ApplicationContext service) throws IOException {
        hold(OPTIONS, KnownOptions.of(service), (promised, now) -> Figures.differences(promised, now, 0));
    }

    @Test
    void everySettingIsInTheManual() throws IOException {
        String manual = Files.readString(Path.of("docs/operations.md"));

        assertThat(KnownSettings.own().keySet())
                .filteredOn(name -> !isNamed(name, manual))
                .as("missing from docs/operations.md")
                .isEmpty();
    }

    /** A row may name a setting's siblings by their endings alone. */
    private static boolean isNamed(String setting, String manual) {
        return manual.contains("`" + setting)
                || manual.contains("`" + setting.replaceFirst("PACKSIGHT_[A-Z]+_", "_") + "`");
    }

    private static void hold(Path file, JsonNode now, BiFunction<JsonNode, JsonNode, List<String>> breaks)
            throws IOException {
        JsonNode promised = Files.exists(file) ? SORTED.readTree(file) : SORTED.createObjectNode();
        assertThat(breaks.apply(promised, now))
                .as(
                        "This breaks what %s promises. Keep the old beside the new. If the old was never released,"
                                + " take it out of that file, and run ./mvnw -Dquick test -Dtest=ContractTest -Drecord",
                        file)
                .isEmpty();
        if (Boolean.getBoolean("record")) {
            Files.writeString(file, SORTED.writerWithDefaultPrettyPrinter().writeValueAsString(now) + "\n");
        } else {
            assertThat(promised.equals(now))
                    .withFailMessage(
                            "Nothing is broken, but %s is out of date. Run ./mvnw -Dquick test -Dtest=ContractTest -Drecord and commit it.",
                            file)
                    .isTrue();
        }
    }
}
