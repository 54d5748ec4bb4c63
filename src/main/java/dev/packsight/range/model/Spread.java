package dev.packsight.range.model;

/**
 * The width of the 90% interval of a whole trip's fall. The share does not average out over legs, because a trip's
 * errors (the heater's setting, the wind, the load) last for all of it.
 *
 * @param floorPercent the half-width that even a short trip has, mostly the gauge's
 * @param share the half-width for each percent of charge moved
 */
public record Spread(double floorPercent, double share) {

    /** The 95th percentile of the standard logistic distribution, whose tails fit held-out errors better than a normal's. */
    private static final double LOGISTIC_95 = Math.log(19);

    /** The share added for a plan wholly unlike the training trips. */
    private static final double UNKNOWN_SHARE = 0.25;

    /** The share added for a vehicle without trips: held-out trips come from vehicles whose habits are known. */
    private static final double NEW_VEHICLE_SHARE = 0.15;

    /** The half-width after {@code moved} percent of charge has gone out or come back. */
    public double halfWidth(double moved) {
        return Math.sqrt(floorPercent * floorPercent * Math.min(1, 2 * moved) + share * share * moved * moved);
    }

    /** For a plan of some novelty, and a vehicle that is known from this many trips. */
    Spread widened(double novelty, int vehicleTrips) {
        return plus(UNKNOWN_SHARE * Math.min(1, novelty)).plus(NEW_VEHICLE_SHARE / (1 + vehicleTrips));
    }

    /** With a further, independent share. */
    Spread plus(double otherShare) {
        return new Spread(floorPercent, Math.sqrt(share * share + otherShare * otherShare));
    }

    /** The probability that the error stays below a margin. */
    static double probabilityWithin(double margin, double halfWidth) {
        if (halfWidth == 0) {
            return margin >= 0 ? 1 : 0;
        }
        return 1 / (1 + Math.exp(-LOGISTIC_95 * margin / halfWidth));
    }
}
