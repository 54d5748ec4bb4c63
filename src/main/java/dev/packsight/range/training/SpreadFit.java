package dev.packsight.range.training;

import dev.packsight.range.model.Spread;
import java.util.List;

/** Sets the width of the intervals from the errors of whole held-out trips. */
final class SpreadFit {

    private static final double COVERAGE = 0.9;

    /**
     * A few trips miss some of the conditions to come, which cross-validation among them cannot see. The width is
     * doubled up to this many trips, and the extra falls with the square of their number.
     */
    private static final double UNSEEN_TRIPS = 22;

    /** The least relative half-width after one trip, which falls with the root of their number, and after many. */
    private static final double SHARE_AFTER_ONE_TRIP = 0.5;

    private static final double LEAST_SHARE = 0.02;

    /** Candidates for the charge at which the floor and the share weigh the same. */
    private static final double[] CROSSOVERS_PERCENT = {0.5, 1, 2, 3, 4, 6, 8, 12, 16};

    private SpreadFit() {}

    static Spread fit(List<HeldOut> trips) {
        int count = trips.size();
        double leastShare = Math.hypot(LEAST_SHARE, SHARE_AFTER_ONE_TRIP / Math.sqrt(Math.max(1, count)));
        if (count == 0) {
            return new Spread(1, leastShare);
        }
        Spread shape = likeliestShape(trips);
        double[] scores = trips.stream()
                .mapToDouble(trip -> trip.error() / width(shape, trip))
                .sorted()
                .toArray();
        // The rank that split conformal prediction asks for.
        double quantile = scores[Math.min(count, (int) Math.ceil(COVERAGE * (count + 1))) - 1];
        double scale = quantile * (1 + Math.min(1, Math.pow(UNSEEN_TRIPS / count, 2)));
        return new Spread(scale * shape.floorPercent(), Math.max(leastShare, scale * shape.share()));
    }

    /** The proportion of floor to share under which Laplace errors are most likely. */
    private static Spread likeliestShape(List<HeldOut> trips) {
        Spread best = new Spread(1, 1);
        double leastCost = Double.POSITIVE_INFINITY;
        for (double crossover : CROSSOVERS_PERCENT) {
            Spread shape = new Spread(crossover, 1);
            double scores = 0;
            double logWidths = 0;
            for (HeldOut trip : trips) {
                scores += trip.error() / width(shape, trip);
                logWidths += Math.log(width(shape, trip));
            }
            double cost = trips.size() * Math.log(scores) + logWidths;
            if (cost < leastCost) {
                leastCost = cost;
                best = shape;
            }
        }
        return best;
    }

    private static double width(Spread shape, HeldOut trip) {
        return Math.max(1e-6, shape.halfWidth(trip.moved()));
    }
}
