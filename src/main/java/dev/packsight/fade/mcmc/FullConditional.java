package dev.packsight.fade.mcmc;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One node given all others, sampled as in the paper: the proposal is of the node's own family, centred on its present
 * value (equation 15).
 *
 * @param logDensity the node's own density times those of its children, as a logarithm
 */
public record FullConditional(Family family, DoubleUnaryOperator logDensity) {
    private static final int WARM_UP = 200;
    private static final int THINNING = 8;
    private static final double BEST_ACCEPTANCE = 0.44;

    /** Equation 16. Only a normal proposal is symmetric, so the others need the Hastings correction. */
    public double step(double current, double tuningSd, UniformRandomProvider random) {
        double proposal = family.draw(current, tuningSd, random);
        double logRatio = logDensity.applyAsDouble(proposal)
                - logDensity.applyAsDouble(current)
                + family.logDensity(current, proposal, tuningSd)
                - family.logDensity(proposal, current, tuningSd);
        return Math.log(random.nextDouble()) < logRatio ? proposal : current;
    }

    /** Nearly independent draws, after a warm-up that tunes the proposal. */
    public double[] sample(double initial, double initialSd, int count, UniformRandomProvider random) {
        double value = initial;
        double tuningSd = initialSd;
        for (int i = 0; i < WARM_UP; i++) {
            double next = step(value, tuningSd, random);
            tuningSd *= Math.exp(((next == value ? 0 : 1) - BEST_ACCEPTANCE) / Math.sqrt(i + 4.0));
            value = next;
        }
        double[] draws = new double[count];
        for (int i = 0; i < count * THINNING; i++) {
            value = step(value, tuningSd, random);
            draws[i / THINNING] = value;
        }
        return draws;
    }
}
