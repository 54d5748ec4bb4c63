package dev.packsight.life.mixture;

import java.util.List;

/**
 * A cooling behaviour.
 *
 * @param curves how many curves it holds
 * @param traces its parameters, for each channel
 */
public record Behaviour(int curves, List<Trace> traces) {
    /** The measured points of each channel. */
    static int[] measured(Curve curve) {
        return curve.channels().stream()
                .mapToInt(values -> Tally.of(values).count())
                .toArray();
    }

    /** The logarithm of equation 7, less that of its denominator. */
    double logWeight(Curve curve, int[] measured) {
        double log = Math.log(curves);
        for (int channel = 0; channel < measured.length; channel++) {
            log += traces.get(channel).logLikelihood(curve.channel(channel), measured[channel]);
        }
        return log;
    }

    Behaviour plus(int more) {
        return new Behaviour(curves + more, traces);
    }
}
