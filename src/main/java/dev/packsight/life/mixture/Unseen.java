package dev.packsight.life.mixture;

import dev.packsight.numerics.LogWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The behaviour that has no curve yet. The integral of equation 8 is taken by Monte Carlo over the rate and the noise,
 * and exactly over the coefficients, which draws from a wide prior would almost never hit.
 */
final class Unseen {
    private final List<Prior> priors;
    private final double[][][][] bases;

    Unseen(List<Prior> priors, int points) {
        this.priors = priors;
        bases = priors.stream()
                .map(prior -> Arrays.stream(prior.rates())
                        .mapToObj(rate -> prior.shape().basis(points, rate))
                        .toArray(double[][][]::new))
                .toArray(double[][][][]::new);
    }

    double logLikelihood(Curve curve) {
        double log = 0;
        for (int channel = 0; channel < priors.size(); channel++) {
            double[] logs = byDraw(channel, Tally.of(curve.channel(channel)));
            log += LogWeights.normalise(logs) - Math.log(logs.length);
        }
        return log;
    }

    /** The parameters of a new behaviour, from their posterior given its one curve. */
    List<Trace> draw(Curve curve, RandomGenerator random) {
        List<Trace> traces = new ArrayList<>();
        for (int channel = 0; channel < priors.size(); channel++) {
            Prior prior = priors.get(channel);
            Tally tally = Tally.of(curve.channel(channel));
            int draw = LogWeights.draw(byDraw(channel, tally), random);
            double rate = prior.shape() == Shape.CUBIC ? 0 : prior.rates()[draw];
            traces.add(prior.drawGiven(rate, prior.precisions()[draw], tally, random));
        }
        return traces;
    }

    private double[] byDraw(int channel, Tally tally) {
        Prior prior = priors.get(channel);
        double[] logs = new double[prior.rates().length];
        Arrays.setAll(
                logs,
                i -> prior.conditional(bases[channel][i], tally, prior.precisions()[i])
                        .logEvidence());
        return logs;
    }
}
