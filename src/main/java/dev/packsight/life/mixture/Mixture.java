package dev.packsight.life.mixture;

import dev.packsight.numerics.LogWeights;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The behaviours that were found, the most common first.
 *
 * @param concentration α, the weight of a behaviour not yet seen
 */
public record Mixture(List<Prior> priors, List<Behaviour> behaviours, double concentration) {
    public double sharePercent(int behaviour) {
        return 100.0
                * behaviours.get(behaviour).curves()
                / behaviours.stream().mapToInt(Behaviour::curves).sum();
    }

    /** Gives a curve's probability of each behaviour, and last of an unseen one (equations 7 and 8). */
    public Function<Curve, double[]> classifier() {
        int points = behaviours.get(0).traces().get(0).mean().length;
        Unseen unseen = new Unseen(priors, points);
        Weigher weigher = new Weigher(behaviours.size(), priors.size(), points);
        IntStream.range(0, behaviours.size()).forEach(j -> weigher.set(j, behaviours.get(j)));
        return curve -> {
            double[] weights =
                    weigher.logWeights(curve, behaviours.size(), Math.log(concentration) + unseen.logLikelihood(curve));
            LogWeights.normalise(weights);
            return weights;
        };
    }

    /** The root mean square distance from one channel of a curve to the nearest behaviour; 0 if it was not measured. */
    public double distance(Curve curve, int channel) {
        double[] values = curve.channel(channel);
        double least = Double.POSITIVE_INFINITY;
        for (Behaviour behaviour : behaviours) {
            least = Math.min(least, behaviour.traces().get(channel).squaredError(values));
        }
        return Math.sqrt(least / Math.max(1, Tally.of(values).count()));
    }
}
