package dev.packsight.range;

import dev.packsight.access.Caller;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.catalog.RecentBatteries;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import dev.packsight.range.DispatchAnswer.DispatchCandidate;
import dev.packsight.range.DispatchAnswer.DispatchSkipped;
import dev.packsight.range.model.Leg;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.springframework.stereotype.Service;

/** Puts one plan to many vehicles. */
@Service
class Dispatcher {
    static final int MOST_VEHICLES = 1000;

    /** These bound the work of one request, which grows with the vehicles times the length of the plan. */
    private static final long MOST_VEHICLE_LEGS = 1_000_000;

    private static final long MOST_VEHICLE_HOURS = 24_000;

    private static final Comparator<DispatchCandidate> BEST_FIRST = Comparator.comparingDouble(
                    DispatchCandidate::probabilityOfArrival)
            .thenComparingDouble(candidate -> candidate.arrivalSocPercent().value())
            .reversed()
            .thenComparing(DispatchCandidate::battery);

    private final Catalog catalog;
    private final RecentBatteries batteries;
    private final Ranges ranges;

    Dispatcher(Catalog catalog, RecentBatteries batteries, Ranges ranges) {
        this.batteries = batteries;
        this.catalog = catalog;
        this.ranges = ranges;
    }

    DispatchAnswer rank(Caller caller, DispatchRequest request) {
        RangeRequest plan = request.plan();
        RequestedLegs requested = RequestedLegs.of(plan);
        List<Leg> legs = requested.legs();
        if (legs.isEmpty()) {
            throw Problem.badRequest("legs is missing or empty. Give the legs, or a route.");
        }
        List<Battery> vehicles = vehicles(caller, request);
        double hours = legs.stream().mapToDouble(Leg::durationS).sum() / 3600;
        if ((long) legs.size() * vehicles.size() > MOST_VEHICLE_LEGS || hours * vehicles.size() > MOST_VEHICLE_HOURS) {
            throw Problem.badRequest(
                    "The plan is too long for %d vehicles: together they may have %d legs and %d hours. Ask fewer, by batteries, type or tag."
                            .formatted(vehicles.size(), MOST_VEHICLE_LEGS, MOST_VEHICLE_HOURS));
        }
        List<DispatchCandidate> ranked = new ArrayList<>();
        List<DispatchSkipped> skipped = new ArrayList<>();
        for (Battery vehicle : vehicles) {
            try {
                RangeAnswer answer =
                        ranges.predict(batteries.battery(vehicle.fleet(), vehicle.id()), plan, requested, null);
                ranked.add(new DispatchCandidate(
                        vehicle.id(),
                        answer.probabilityOfArrival(),
                        answer.requiredSocPercent(),
                        answer.arrivalSocPercent(),
                        answer.remainingRangeKm(),
                        answer.basis(),
                        answer.model(),
                        answer.warnings()));
            } catch (NotEnoughDataException tooLittle) {
                skipped.add(new DispatchSkipped(vehicle.id(), String.valueOf(tooLittle.getMessage())));
            }
        }
        ranked.sort(BEST_FIRST);
        return new DispatchAnswer(ranked, skipped);
    }

    private List<Battery> vehicles(Caller caller, DispatchRequest request) {
        if (request.type() != null) {
            catalog.type(caller.fleet(), request.type());
        }
        if (request.batteries() != null) {
            request.batteries().forEach(caller::checkBattery);
            return request.batteries().stream()
                    .distinct()
                    .map(id -> catalog.battery(caller.fleet(), id))
                    .filter(battery -> request.type() == null
                            || request.type().equals(battery.type().id()))
                    .filter(battery -> request.tag() == null || battery.tags().contains(request.tag()))
                    .toList();
        }
        List<Battery> inService = new ArrayList<>();
        String after = null;
        do {
            Page<Battery> page =
                    catalog.batteries(caller, request.type(), request.tag(), new Paging(MOST_VEHICLES, after));
            page.items().stream()
                    .filter(battery -> !battery.isRetiredAt(Instants.now()))
                    .forEach(inService::add);
            after = page.next();
        } while (after != null && inService.size() <= MOST_VEHICLES);
        if (inService.size() > MOST_VEHICLES) {
            throw Problem.badRequest("More than %d vehicles match. Narrow them down by batteries, type or tag."
                    .formatted(MOST_VEHICLES));
        }
        return inService;
    }
}
