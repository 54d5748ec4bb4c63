package dev.packsight.history.cycles;

import dev.packsight.platform.Problem;
import org.jspecify.annotations.Nullable;

/** The query parameter that asks a model for its answer as of an earlier cycle. */
public final class AtCycle {

    private AtCycle() {}

    public static void check(@Nullable Integer atCycle) {
        if (atCycle != null && atCycle < 0) {
            throw Problem.badRequest("atCycle is " + atCycle + ", but must be a cycle's number, 0 or more.");
        }
    }
}
