package dev.packsight.life.mixture;

import java.util.List;

/**
 * A cooling behaviour.
 *
 * @param curves how many curves it holds
 * @param traces its parameters, for each channel
 */
public record Behaviour(int curves, List<Trace> traces) {

    Behaviour plus(int more) {
        return new Behaviour(curves + more, traces);
    }
}
