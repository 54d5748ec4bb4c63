package dev.packsight.health.plan;

import dev.packsight.numerics.Estimate;
import java.util.Arrays;

/**
 * The 90% interval of a count. Percentiles of whole numbers hold well over 90%, since each end takes in all of its
 * number's draws; so the ends are those that leave out closest to 10%, about evenly.
 */
final class CountInterval {
    private static final double OUTSIDE = 0.1;
    private static final double UNEVEN_COST = 0.1;

    /** A small count has no lower tail to cut, so its upper one must be able to come near 10% from either side. */
    private static final double MOST_IN_A_TAIL = 0.15;

    private CountInterval() {}

    /** Plain percentiles. A running total never falls within a draw, so these never do either. */
    static Estimate ofRunningTotal(double[] draws) {
        double[] sorted = Arrays.stream(draws).sorted().toArray();
        int last = sorted.length - 1;
        int tail = (int) (OUTSIDE / 2 * sorted.length);
        return new Estimate(sorted[last / 2], sorted[tail], sorted[last - tail]);
    }

    /** A part's bounds are never above those of its whole. */
    static Estimate within(Estimate part, Estimate whole) {
        return new Estimate(part.value(), Math.min(part.low(), whole.low()), Math.min(part.high(), whole.high()));
    }

    static Estimate of(double[] draws) {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        int last = sorted.length - 1;
        int most = (int) (MOST_IN_A_TAIL * sorted.length);
        Estimate best = new Estimate(sorted[last / 2], sorted[0], sorted[last]);
        double least = Double.POSITIVE_INFINITY;
        for (int below = 0; below <= most; below++) {
            for (int above = 0; above <= most; above++) {
                boolean cutsBetweenNumbers = (below == 0 || sorted[below - 1] < sorted[below])
                        && (above == 0 || sorted[last - above] < sorted[last - above + 1]);
                double cost = Math.abs(below + above - OUTSIDE * sorted.length) + UNEVEN_COST * Math.abs(below - above);
                if (cutsBetweenNumbers && cost < least) {
                    least = cost;
                    best = new Estimate(sorted[last / 2], sorted[below], sorted[last - above]);
                }
            }
        }
        return best;
    }
}
