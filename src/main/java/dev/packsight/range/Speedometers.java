package dev.packsight.range;

import dev.packsight.range.model.Trip;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Brings recorded speeds into line with the odometer. Speedometers are built to read high, by up to a tenth, while a plan
 * gives the distance of the map. Odometers often count whole kilometres, so the ratio is pooled over a vehicle's trips.
 */
final class Speedometers {
    /** A speedometer counts as right over this distance before its trips are heard. */
    private static final double PRIOR_KM = 10;
    /** A trip whose two distances differ by more than this and this share had a stuck or reset sensor. */
    private static final double ROUNDING_KM = 1.5;

    private static final double MOST_SHARE = 0.2;

    private Speedometers() {}

    /** A function that corrects any trip of these trips' vehicles. */
    static UnaryOperator<Trip> correction(List<Trip> trips) {
        Map<String, Double> byOdometerKm = new HashMap<>();
        Map<String, Double> bySpeedKm = new HashMap<>();
        for (Trip trip : trips) {
            double counted = trip.endKm() - trip.startKm();
            double integrated = trip.route().distanceKm();
            if (Math.abs(counted - integrated) <= ROUNDING_KM + MOST_SHARE * integrated) {
                byOdometerKm.merge(trip.battery(), counted, Double::sum);
                bySpeedKm.merge(trip.battery(), integrated, Double::sum);
            }
        }
        return trip -> {
            double ratio = (PRIOR_KM + byOdometerKm.getOrDefault(trip.battery(), 0.0))
                    / (PRIOR_KM + bySpeedKm.getOrDefault(trip.battery(), 0.0));
            // An odometer that never moves says nothing of the speed.
            return Math.abs(ratio - 1) > MOST_SHARE
                    ? trip
                    : trip.withRoute(trip.route().stretched(ratio));
        };
    }
}
