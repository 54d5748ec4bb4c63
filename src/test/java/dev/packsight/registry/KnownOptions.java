package dev.packsight.registry;

import java.lang.reflect.RecordComponent;
import java.util.List;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The training options that the service's models take. */
public final class KnownOptions {

    private KnownOptions() {}

    /** Each option's type as {@code kind/option}, and its default under each method as {@code kind/option/method}. */
    public static ObjectNode of(ApplicationContext service) {
        Kinds kinds = service.getBean(Kinds.class);
        ObjectNode known = JsonMapper.shared().createObjectNode();
        kinds.names().stream()
                .map(kinds::named)
                .filter(kind -> !(kind instanceof MassModel))
                .forEach(kind -> describe(kinds, kind, known));
        return known;
    }

    private static void describe(Kinds kinds, ModelKind<?, ?> kind, ObjectNode known) {
        for (RecordComponent option : kind.optionsType().getRecordComponents()) {
            known.put(
                    kind.name() + "/" + option.getName(),
                    option.getGenericType().getTypeName().replaceAll("[a-z]+\\.", ""));
        }
        for (String request : List.of("{}", "{\"method\": \"paper\"}")) {
            TrainingOptions used =
                    kinds.options(kind, JsonMapper.shared().readTree(request)).withDefaults();
            StoredJson.MAPPER
                    .valueToTree(used)
                    .forEachEntry(
                            (option, value) -> known.set(kind.name() + "/" + option + "/" + used.method(), value));
        }
    }
}
