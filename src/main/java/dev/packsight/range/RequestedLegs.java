package dev.packsight.range;

import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.RecentUse;
import dev.packsight.routes.Sections;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The legs of a request, as they were given or as its route was cut. They are read once, whoever drives them.
 *
 * @param legs in order; where the speeds are assumed, at {@link #NOMINAL_KMH} until {@link #drivenBy} sets a vehicle's
 * @param warnings what reading a route assumed
 */
record RequestedLegs(List<Leg> legs, boolean speedsAssumed, List<Warning> warnings) {
    private static final double MAX_PLAN_S = 7 * 24 * 3600;
    private static final int MOST_LEGS = 20_000;
    private static final double NOMINAL_KMH = 40;

    static RequestedLegs of(RangeRequest request) {
        List<LegRequest> given = request.legs() == null ? List.of() : request.legs();
        if (request.route() != null) {
            if (!given.isEmpty()) {
                throw Problem.badRequest("The request has both legs and a route. Give one of them.");
            }
            return of(request.route().read());
        }
        List<Leg> legs = new ArrayList<>();
        double seconds = 0;
        for (LegRequest one : given) {
            Leg leg = one.toLeg(legs.size());
            seconds += leg.durationS();
            if (seconds > MAX_PLAN_S) {
                throw Problem.badRequest("legs[" + legs.size() + "] ends more than 7 days after the start. Check its"
                        + " durationS or speedKmh, or split the plan.");
            }
            legs.add(leg);
        }
        return new RequestedLegs(legs, false, List.of());
    }

    private static RequestedLegs of(Sections route) {
        List<Leg> legs = route.items().stream()
                .map(section -> new Leg(
                        section.distanceKm(),
                        route.hasTimes()
                                ? Math.max(section.durationS(), 3600 * section.distanceKm() / LegRequest.MAX_SPEED_KMH)
                                : 3600 * section.distanceKm() / NOMINAL_KMH,
                        section.climbM()))
                .toList();
        if (legs.size() > MOST_LEGS || legs.stream().mapToDouble(Leg::durationS).sum() > MAX_PLAN_S) {
            throw Problem.badRequest(String.format(
                    Locale.ROOT,
                    "The route is %.0f km long, and takes more than 7 days or %d legs. Check it for stray points, or split it.",
                    route.distanceKm(),
                    MOST_LEGS));
        }
        return new RequestedLegs(legs, !route.hasTimes(), route.warnings());
    }

    /** The legs with the vehicle's usual speed for a trip of their length, where they have none of their own. */
    List<Leg> drivenBy(RecentUse vehicle, List<Warning> notes) {
        if (!speedsAssumed) {
            return legs;
        }
        double speedKmh =
                vehicle.speedKmh(legs.stream().mapToDouble(Leg::distanceKm).sum());
        notes.add(new Warning(
                "speeds-assumed",
                String.format(
                        Locale.ROOT,
                        "The route has no times, so %.0f km/h is assumed, as is usual for this vehicle over that distance. The interval is wider for it.",
                        speedKmh)));
        return legs.stream()
                .map(leg -> new Leg(leg.distanceKm(), 3600 * leg.distanceKm() / speedKmh, leg.climbM()))
                .toList();
    }
}
