package dev.packsight.registry;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Warning;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A version's artifact, ready to answer.
 *
 * @param warnings what every answer from it must say
 */
public record Versioned<M>(
        ModelRef ref,
        M model,
        List<InputRange> validity,
        @API(status = INTERNAL) List<Warning> warnings) {
    @API(status = INTERNAL)
    public Versioned {}

    public Versioned(ModelRef ref, M model, List<InputRange> validity) {
        this(ref, model, validity, List.of());
    }
}
