package dev.packsight.registry;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The result of training.
 *
 * @param model the artifact
 * @param dataFingerprint a {@link dev.packsight.platform.Fingerprint} of the data that was learned from
 * @param diagnostics a record of the model's own, shown in the version
 * @param validity the range of each input that it saw
 * @param trainedUnits the name of each unit (a trip, a battery) that it learned from
 * @param heldOutErrors for those units, the error of a fit that left the unit out; lower is better
 * @param objection why it must not become active by itself, such as a fit that did not converge
 */
public record Trained<M>(
        M model,
        String dataFingerprint,
        Evaluation evaluation,
        Object diagnostics,
        List<InputRange> validity,
        Set<String> trainedUnits,
        Map<String, Double> heldOutErrors,
        @Nullable String objection) {}
