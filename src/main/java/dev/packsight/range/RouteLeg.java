package dev.packsight.range;

import dev.packsight.numerics.Decimals;
import dev.packsight.range.model.Leg;

/**
 * One of the legs that a route was cut into.
 *
 * @param distanceKm its length
 * @param durationS its duration, from the route or at the assumed speed
 * @param climbM the height gained after smoothing, negative downhill
 */
record RouteLeg(double distanceKm, double durationS, double climbM) {
    static RouteLeg of(Leg leg) {
        return new RouteLeg(
                Decimals.round(leg.distanceKm(), 4),
                Decimals.round(leg.durationS(), 2),
                Decimals.round(leg.climbM(), 2));
    }
}
