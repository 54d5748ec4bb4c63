package dev.packsight.life.model;

import dev.packsight.life.mixture.Lifetime;
import java.util.Arrays;

/**
 * How votes become a distribution: a logistic kernel at each tree's vote, so that it has several modes where similar
 * batteries lived very different lives. All three figures are fitted on held-out batteries.
 *
 * @param lineShare the weight of the behaviours' regressions in the centre
 * @param stretch what the trees' deviations from the centre are multiplied by
 * @param kernel the kernel's scale, in log cycles
 */
public record Blend(double lineShare, double stretch, double kernel) {
    /** For a view that no held-out battery could test. */
    public static final Blend CAUTIOUS = new Blend(0.25, 1.5, 0.3);

    /** In kernels: beyond this lies a chance in 20,000. */
    private static final double REACH = 10;

    /** No distribution reaches further than this, in log cycles above its highest vote. */
    private static final double FURTHEST = 3;

    private static final double OVERREACH = 0.7;

    public Lifetime lifetime(Votes votes) {
        double highest = votes.centre(lineShare)
                + stretch * Arrays.stream(votes.trees()).max().orElse(0);
        return new Lifetime(
                cycles -> atMost(votes, cycles), Math.exp(highest + Math.min(FURTHEST, REACH * kernelFor(votes))));
    }

    public double atMost(Votes votes, double cyclesLeft) {
        double place = votes.scale(cyclesLeft) - votes.centre(lineShare);
        double scale = kernelFor(votes);
        double sum = 0;
        for (double tree : votes.trees()) {
            sum += 1 / (1 + Math.exp((stretch * tree - place) / scale));
        }
        return sum / votes.trees().length;
    }

    public Blend widened(double factor) {
        return new Blend(lineShare, stretch * Math.sqrt(factor), kernel * factor);
    }

    /** No held-out death can calibrate a life longer than all of them, so the doubt grows with the excess. */
    private double kernelFor(Votes votes) {
        return kernel + OVERREACH * votes.overreach();
    }
}
