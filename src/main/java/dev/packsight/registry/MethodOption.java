package dev.packsight.registry;

import dev.packsight.platform.Problem;
import org.jspecify.annotations.Nullable;

/** The training option "method", by which every model offers its paper's method beside its default one. */
public final class MethodOption {

    public static final String DEFAULT = "default";
    public static final String PAPER = "paper";

    /** With {@link #RULE}, for the option's {@code @Pattern}. */
    public static final String NAMES = DEFAULT + "|" + PAPER;

    public static final String RULE = "must be " + DEFAULT + " or " + PAPER;

    private MethodOption() {}

    public static boolean isPaper(@Nullable String method) {
        return PAPER.equals(method);
    }

    /** The refusal of an option that was given to the default method, and that only the paper's has. */
    public static Problem belongsToPaper(String option) {
        return Problem.badRequest(
                "options." + option + " belongs to the paper's method. Add \"method\": \"paper\", or leave it out.");
    }
}
