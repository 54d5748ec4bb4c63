package dev.packsight.range.training;

import dev.packsight.numerics.Interpolation;
import dev.packsight.range.model.Spread;
import java.util.List;

/** Sets the width of the intervals from the errors of whole held-out trips. */
final class SpreadFit {

    private static final double COVERAGE = 0.9;

    /**
     * A few trips miss some of the conditions to come, which no validation among them can see. The share allowed for that,
     * by the number of trips, falls to nothing as they grow many.
     */
    private static final double[] TRIPS = {8, 16, 25, 45, 100};

    private static final double[] UNSEEN_SHARES = {0.5, 0.25, 0.16, 0.04, 0};
    /** However many trips there are, weather and traffic can be unlike any that they met. */
    private static final double DRIFT_SHARE = 0.06;

    /** Candidates for the charge at which the floor and the share weigh the same. */
    private static final double[] CROSSOVERS_PERCENT = {0.5, 1, 2, 3, 4, 6, 8, 12, 16};

    private SpreadFit() {}

    static Spread fit(List<HeldOut> trips) {
        int count = trips.size();
        double unseenShare = Math.hypot(DRIFT_SHARE, Interpolation.at(TRIPS, UNSEEN_SHARES, count));
        if (count == 0) {
            return new Spread(1, unseenShare);
        }
        Spread shape = likeliestShape(trips);
        double[] scores = trips.stream()
                .mapToDouble(trip -> trip.error() / width(shape, trip))
                .sorted()
                .toArray();
        // The rank that split conformal prediction asks for.
        double quantile = scores[Math.min(count, (int) Math.ceil(COVERAGE * (count + 1))) - 1];
        return new Spread(quantile * shape.floorPercent(), Math.hypot(unseenShare, quantile * shape.share()));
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
