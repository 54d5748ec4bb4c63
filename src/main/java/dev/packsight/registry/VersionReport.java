package dev.packsight.registry;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * All that is recorded of a version besides its artifact.
 *
 * @param provenance where it came from
 * @param options the training options, with their defaults filled in
 * @param evaluation its results on held-out data, beside baselines
 * @param diagnostics what the fit says of itself; each model documents its own
 * @param validity the range of each input that it saw
 * @param promotion whether it became active by itself, and why
 */
record VersionReport(
        Provenance provenance,

        @Schema(implementation = Object.class, types = "object")
        JsonNode options,

        Evaluation evaluation,

        @Schema(implementation = Object.class, types = "object")
        JsonNode diagnostics,

        List<InputRange> validity,
        Promotion promotion) {

    /**
     * Where a version came from.
     *
     * @param trainedAt when training ended
     * @param job the id of the job
     * @param batteries the batteries whose data it was given
     * @param dataFingerprint the SHA-256 of the data that it learned from
     * @param seed the seed of its random numbers
     * @param codeVersion the release of Packsight that trained it
     * @param artifactFormat the number of its artifact's format
     * @param trainingS how long training and evaluation took
     */
    record Provenance(
            Instant trainedAt,
            String job,
            List<String> batteries,
            String dataFingerprint,
            long seed,
            String codeVersion,
            int artifactFormat,
            double trainingS) {}
}
