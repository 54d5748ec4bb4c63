package dev.packsight.registry;

import dev.packsight.platform.Problem;
import org.jspecify.annotations.Nullable;

/** A model's training options: a record whose fields are all optional, with Bean Validation constraints. */
public interface TrainingOptions {

    /** The two methods that every model offers. */
    String DEFAULT = "default";

    String PAPER = "paper";

    /** The refusal of an option that was given to the default method, and that only the paper's has. */
    static Problem belongsToPaper(String option) {
        return Problem.badRequest(
                "options." + option + " belongs to the paper's method. Add \"method\": \"paper\", or leave it out.");
    }

    @Nullable
    String method();

    /** The options as a version records them. */
    TrainingOptions withDefaults();

    /** Refuses what the constraints cannot express, such as two options that do not go together. */
    default void check() {}

    default boolean followsPaper() {
        return PAPER.equals(method());
    }

    default String methodOrDefault() {
        return followsPaper() ? PAPER : DEFAULT;
    }
}
