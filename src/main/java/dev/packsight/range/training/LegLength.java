package dev.packsight.range.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.range.model.Route;
import org.apiguardian.api.API;

/** The forms in which a held-out trip is asked as a plan. */
@API(status = INTERNAL)
public enum LegLength {
    /** A leg for each step. */
    STEP,
    FIVE_MINUTES,
    /** The whole trip as one leg. */
    WHOLE;

    Route plan(Route recorded) {
        return recorded.inLegsOf(
                switch (this) {
                    case STEP -> 1;
                    case FIVE_MINUTES -> (int) Math.round(300 / recorded.stepS());
                    case WHOLE -> recorded.steps();
                });
    }
}
