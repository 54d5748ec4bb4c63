package dev.packsight.registry;

import dev.packsight.platform.Problem;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** JSON as the registry stores it. Equal values give equal bytes. */
final class StoredJson {

    static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .build();

    private record Artifact<M>(String kind, int format, M model) {}

    private StoredJson() {}

    static <M> String writeArtifact(ModelKind<?, M> kind, M model) {
        return MAPPER.writeValueAsString(new Artifact<>(kind.name(), kind.formatOf(model), model));
    }

    static <M> M readArtifact(ModelKind<?, M> kind, String json) {
        Artifact<M> artifact = MAPPER.readValue(
                json, MAPPER.getTypeFactory().constructParametricType(Artifact.class, kind.artifactType()));
        if (artifact.format() > kind.artifactFormat()) {
            throw Problem.conflict(
                    "This version has artifact format %d, which a newer Packsight wrote. Upgrade, or activate an older version."
                            .formatted(artifact.format()));
        }
        return artifact.model();
    }
}
