package dev.packsight.fade.law;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.IntFunction;
import org.apiguardian.api.API;

/**
 * A battery's whole life, and what was known of it earlier.
 *
 * @param pastAt its past as a request would have made it after so many steps, from the check-ups until then alone
 */
@API(status = INTERNAL)
public record HeldOutLife(Life whole, IntFunction<Past> pastAt) {

    /**
     * The start of a life.
     *
     * @param dayShift what turns a day of the whole life into one of this; not zero where the age had to be inferred
     */
    public record Past(Life life, double dayShift) {}

    static HeldOutLife ofSteps(Life life) {
        return new HeldOutLife(life, steps -> new Past(life.upTo(steps), 0));
    }
}
