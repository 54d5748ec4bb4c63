package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * What a vehicle's latest trips show besides its {@link Habits}.
 *
 * @param hiddenWork what long legs hide in its driving
 * @param pace its speed over the {@link #typicalSpeedKmh typical} one for trips of the same length
 * @param runs how its use per kilometre behaves over a whole charge
 */
@API(status = INTERNAL)
public record RecentUse(HiddenWork hiddenWork, double pace, ChargeRuns runs) {
    private static final double PRIOR_KM = 10;

    /** From the vehicle's own trips, oldest first. */
    static RecentUse of(List<Trip> trips, RangeModel model, UsualDriving usual) {
        List<Route> routes = trips.stream().map(Trip::route).toList();
        double km = PRIOR_KM;
        double paces = PRIOR_KM;
        for (Route route : routes) {
            double routeKm = route.distanceKm();
            km += routeKm;
            paces += routeKm * (3600 * routeKm / route.secondsOf(0, route.steps())) / typicalSpeedKmh(routeKm);
        }
        return new RecentUse(
                model.coarsePlans()
                        .hiddenWork()
                        .with(routes, model.core().transition().vehicle()),
                paces / km,
                ChargeRuns.of(trips, model, usual));
    }

    /** The mean speed that this vehicle would have on a trip of this length. */
    public double speedKmh(double distanceKm) {
        return Math.max(10, Math.min(110, pace * typicalSpeedKmh(distanceKm)));
    }

    /** Longer trips use faster roads: 25 km/h up to 3 km, 63 km/h over 30 km, 100 km/h from 300 km on. */
    private static double typicalSpeedKmh(double distanceKm) {
        return Math.min(100, 25 + 16.3 * Math.log(Math.max(1, distanceKm / 3)));
    }
}
