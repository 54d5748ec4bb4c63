package dev.packsight.registry;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What to train on, and how.
 *
 * @param batteries the ids of the batteries to learn from; all of the type unless set
 * @param seed the same data and seed give the same artifact; 0 unless set
 * @param options the model's own options; `{"method": "paper"}` trains the published method as it stands
 */
@Schema(example = "{\"seed\": 1}")
public record TrainingRequest(
        @Size(min = 1, max = 100_000) @Nullable List<@NotBlank String> batteries,
        @Nullable Long seed,

        @Schema(implementation = Object.class, types = "object") @Nullable
        JsonNode options) {

    public static final TrainingRequest DEFAULTS = new TrainingRequest(null, null, null);

    long seedOrDefault() {
        return seed == null ? 0 : seed;
    }

    JsonNode optionsOrEmpty() {
        return options == null || options.isNull() ? StoredJson.MAPPER.createObjectNode() : options;
    }
}
