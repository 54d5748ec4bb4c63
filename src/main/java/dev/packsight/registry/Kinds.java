package dev.packsight.registry;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.platform.JsonFaults;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Violations;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The models that this service has, and how a request becomes a training of one. */
@Component
class Kinds {

    private final SortedMap<String, ModelKind<?, ?>> byName = new TreeMap<>();
    private final Catalog catalog;
    private final JsonMapper requestJson;
    private final Violations violations;

    Kinds(List<ModelKind<?, ?>> kinds, Catalog catalog, JsonMapper requestJson, Violations violations) {
        kinds.forEach(kind -> byName.put(kind.name(), kind));
        this.catalog = catalog;
        this.requestJson = requestJson;
        this.violations = violations;
    }

    List<String> names() {
        return List.copyOf(byName.keySet());
    }

    ModelKind<?, ?> named(String name) {
        ModelKind<?, ?> kind = byName.get(name);
        if (kind == null) {
            throw Problem.notFound(
                    "There is no model '%s'. Use one of: %s.".formatted(name, String.join(", ", names())));
        }
        return kind;
    }

    /** The training that the request asks for, if the model finds the data enough. */
    <O extends TrainingOptions> Training<O> prepare(ModelKind<O, ?> kind, BatteryType type, TrainingRequest request) {
        O options = options(kind, request.optionsOrEmpty());
        Training<O> training =
                new Training<>(type, batteries(type, request.batteries()), request.seedOrDefault(), options);
        kind.check(training);
        return training;
    }

    <O extends TrainingOptions> O options(ModelKind<O, ?> kind, JsonNode given) {
        O options;
        try {
            options = requestJson.treeToValue(given, kind.optionsType());
        } catch (JacksonException fault) {
            throw JsonFaults.explain(fault, "options");
        }
        if (options.method() != null && !options.method().equals(options.methodOrDefault())) {
            throw Problem.badRequest(
                    "options.method is '%.40s', but must be default or paper.".formatted(options.method()));
        }
        violations.refuse("options", options);
        options.check();
        return options;
    }

    private List<Battery> batteries(BatteryType type, @Nullable List<String> ids) {
        List<Battery> all = catalog.batteriesOf(type);
        if (ids == null) {
            return all;
        }
        Set<String> unmatched = new LinkedHashSet<>(ids);
        List<Battery> named = new ArrayList<>();
        for (Battery battery : all) {
            if (unmatched.remove(battery.id())) {
                named.add(battery);
            }
        }
        if (!unmatched.isEmpty()) {
            throw Problem.unprocessable(
                    "batteries: the type '%s' has no battery '%s'. GET /v1/batteries?type=%s lists its own."
                            .formatted(type.id(), unmatched.iterator().next(), type.id()));
        }
        return named;
    }
}
