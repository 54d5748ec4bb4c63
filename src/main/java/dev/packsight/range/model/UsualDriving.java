package dev.packsight.range.model;

import dev.packsight.physics.RoadLoad;
import java.util.List;

/**
 * A way of driving, without its weather, so that its range can be given for any day.
 *
 * @param workWhPerKm the work of each kind in a kilometre
 */
public record UsualDriving(double[] workWhPerKm) {

    /** A vehicle's own driving outweighs the fleet's after this distance. */
    private static final double PRIOR_KM = 10;

    /** Town, country and motorway, for a type without trips. */
    public static UsualDriving mixed(RoadLoad vehicle) {
        List<Leg> legs = List.of(
                new Leg(4, 480, 0), new Leg(0, 120, 0), new Leg(8, 420, 0), new Leg(8, 280, 0), new Leg(3, 360, 0));
        return new UsualDriving(new double[Work.COUNT]).with(List.of(Route.of(legs, 50, 0)), vehicle, 0);
    }

    /** This way of driving, moved towards that of some routes. */
    public UsualDriving with(List<Route> routes, RoadLoad vehicle) {
        return with(routes, vehicle, PRIOR_KM);
    }

    private UsualDriving with(List<Route> routes, RoadLoad vehicle, double priorKm) {
        double km = priorKm + routes.stream().mapToDouble(Route::distanceKm).sum();
        double[] perKm = new double[Work.COUNT];
        for (int kind = 0; kind < perKm.length; kind++) {
            perKm[kind] = workWhPerKm[kind] * priorKm / km;
        }
        for (Route route : routes) {
            for (double[] step : Work.of(route, vehicle)) {
                for (int kind = 0; kind < perKm.length; kind++) {
                    perKm[kind] += step[kind] / km;
                }
            }
        }
        // Over a whole charge a vehicle gains neither height nor speed.
        perKm[Work.CLIMB.index()] = 0;
        perKm[Work.KINETIC.index()] = 0;
        perKm[Work.LAUNCH.index()] = 0;
        return new UsualDriving(perKm);
    }

    /** The same driving with this many times the mass. */
    UsualDriving loaded(double massRatio) {
        double[] perKm = workWhPerKm.clone();
        Work.scaleMass(perKm, massRatio);
        return new UsualDriving(perKm);
    }

    double percentPerKm(Transition transition, Habits habits, double ambientC) {
        return habits.gain() * habits.charge(transition.byFactor(Term.of(workWhPerKm, ambientC)));
    }
}
