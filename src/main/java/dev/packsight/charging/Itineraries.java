package dev.packsight.charging;

import dev.packsight.catalog.RecentBatteries;
import dev.packsight.charging.ItineraryAnswer.ItineraryStop;
import dev.packsight.charging.ItineraryRequest.ItineraryCharger;
import dev.packsight.numerics.Decimals;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import dev.packsight.range.PlannedTrip;
import dev.packsight.range.Ranges;
import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Leg;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Plans where on a route to charge. */
@Service
class Itineraries {
    /** What a further stop must save, where the request gives stops no time of their own. */
    private static final double LEAST_SAVING_S = 180;
    /** How much warmer than the air a pack is taken to be after driving, and at the most. */
    private static final double WARMED_C = 12;

    private static final double WARMEST_C = 35;
    /** Maps differ by this share on a route's length, so a charger that much beyond its end is at the end. */
    private static final double LENGTH_SHARE = 0.02;

    private final Ranges ranges;
    private final ChargingModels models;

    Itineraries(Ranges ranges, ChargingModels models) {
        this.ranges = ranges;
        this.models = models;
    }

    ItineraryAnswer plan(RecentBatteries.Revised vehicle, ItineraryRequest request, @Nullable Integer version) {
        if (request.route() == null && (request.legs() == null || request.legs().isEmpty())) {
            throw Problem.badRequest("An itinerary needs legs or a route. Give one of them.");
        }
        PlannedTrip trip = ranges.plan(vehicle, request.plan(), version);
        return new Journey(trip, models.of(vehicle), request).answer();
    }

    /** One request, with its chargers in the order of the route. */
    private static final class Journey {
        private final PlannedTrip trip;
        private final ChargingModel model;
        private final @Nullable Double overheadS;
        private final double distanceKm;
        private final List<ItineraryCharger> chargers;
        private final List<ChargeCurve> curves;
        private final ForecastRoad road;
        /** One of each code, since every stretch may give the same. */
        private final Map<String, Warning> notes = new LinkedHashMap<>();

        Journey(PlannedTrip trip, ChargingModel model, ItineraryRequest request) {
            this.trip = trip;
            this.model = model;
            overheadS = request.stopOverheadS();
            distanceKm =
                    trip.plan().legs().stream().mapToDouble(Leg::distanceKm).sum();
            for (int i = 0; i < request.chargers().size(); i++) {
                if (request.chargers().get(i).atKm() > (1 + LENGTH_SHARE) * distanceKm) {
                    throw Problem.badRequest(String.format(
                            Locale.ROOT,
                            "chargers[%d].atKm is %.1f, but the route ends after %.1f km. Give it in kilometres from the start, or leave the charger out.",
                            i,
                            request.chargers().get(i).atKm(),
                            distanceKm));
                }
            }
            chargers = request.chargers().stream()
                    .filter(charger -> charger.atKm() < distanceKm)
                    .sorted(Comparator.comparingDouble(ItineraryCharger::atKm))
                    .toList();
            double packC = Math.min(WARMEST_C, trip.plan().ambientC() + WARMED_C);
            curves = chargers.stream()
                    .map(charger -> model.at(charger.powerKw(), supply(charger), packC))
                    .toList();
            road = new ForecastRoad(
                    trip.forecaster(),
                    trip.plan(),
                    chargers.stream().mapToDouble(ItineraryCharger::atKm).toArray(),
                    curves);
        }

        ItineraryAnswer answer() {
            double leftPercent = trip.plan().socPercent();
            StopSearch search = new StopSearch(
                    road,
                    leftPercent,
                    Forecaster.SAFE_PROBABILITY,
                    Objects.requireNonNullElse(overheadS, LEAST_SAVING_S));
            List<ItineraryStop> stops = new ArrayList<>();
            double probability = 1;
            int from = 0;
            for (StopSearch.Stop stop : search.best().orElseThrow(() -> noWay(search.furthestPlace()))) {
                probability *= drive(from, stop.place(), leftPercent);
                stops.add(stop(stop, road.arrival(from, stop.place(), leftPercent)));
                from = stop.place();
                leftPercent = stop.targetPercent();
            }
            int end = road.places() - 1;
            probability *= drive(from, end, leftPercent);
            return new ItineraryAnswer(
                    stops,
                    wholeTime(stops),
                    Math.rint(road.drivingS()),
                    Decimals.round(distanceKm, 3),
                    road.arrival(from, end, leftPercent),
                    probability,
                    trip.basis(),
                    trip.model(),
                    Stream.concat(trip.warnings().stream(), notes.values().stream())
                            .toList());
        }

        /** The stretch's probability, after noting its warnings. */
        private double drive(int from, int to, double startPercent) {
            trip.warningsOf(road.planOf(from, to, startPercent))
                    .forEach(warning -> notes.putIfAbsent(warning.code(), warning));
            return road.probability(from, to, startPercent);
        }

        private ItineraryStop stop(StopSearch.Stop stop, Estimate arrival) {
            ItineraryCharger charger = chargers.get(stop.place() - 1);
            ChargeCurve curve = curves.get(stop.place() - 1);
            int target = stop.targetPercent();
            ChargeTimes.warning(model, supply(charger), curve.isAssumed(arrival.value(), target))
                    .ifPresent(warning -> notes.putIfAbsent(warning.code(), warning));
            return new ItineraryStop(
                    charger.atKm(),
                    charger.name(),
                    charger.powerKw(),
                    arrival,
                    target,
                    withArrival(from -> curve.durationS(from, target), arrival).map(Math::rint),
                    withArrival(from -> curve.energyKwh(from, target), arrival).map(kwh -> Decimals.round(kwh, 3)));
        }

        /** One vehicle on one day errs the same way at each stop, so the stops' bounds add. */
        private Estimate wholeTime(List<ItineraryStop> stops) {
            double fixedS = Math.rint(road.drivingS() + stops.size() * Objects.requireNonNullElse(overheadS, 0.0));
            return stops.stream()
                    .map(ItineraryStop::durationS)
                    .reduce(
                            new Estimate(fixedS, fixedS, fixedS),
                            (sum, stop) -> new Estimate(
                                    sum.value() + stop.value(), sum.low() + stop.low(), sum.high() + stop.high()));
        }

        private Problem noWay(int from) {
            // A charger where the vehicle already stands closes no gap.
            int to = from + 1;
            double leftPercent = from == 0 ? trip.plan().socPercent() : 100;
            while (to < road.places() - 1 && km(to) == km(from)) {
                to++;
            }
            double probability = road.probability(from, to, leftPercent);
            return Problem.unprocessable(String.format(
                    Locale.ROOT,
                    "There is no safe way from %s to %s. Leaving with %.0f%%, the chance of staying above the reserve of %.0f%% on that stretch is %.0f%%,"
                            + " and the whole trip needs 95%%. Add a charger on it, lower the reserve or drive slower.",
                    named(from),
                    named(to),
                    leftPercent,
                    trip.plan().reservePercent(),
                    Math.floor(100 * probability)));
        }

        private String named(int place) {
            boolean isCharger = place > 0 && place <= chargers.size();
            String name = isCharger ? chargers.get(place - 1).name() : null;
            String what = !isCharger
                    ? place == 0 ? "the start" : "the end"
                    : name == null ? "the charger" : "the charger '" + name + "'";
            return what + " at "
                    + BigDecimal.valueOf(Decimals.round(km(place), 1))
                            .stripTrailingZeros()
                            .toPlainString() + " km";
        }

        private double km(int place) {
            return place == 0
                    ? 0
                    : place > chargers.size()
                            ? distanceKm
                            : chargers.get(place - 1).atKm();
        }

        private Supply supply(ItineraryCharger charger) {
            return Objects.requireNonNullElse(charger.supply(), model.supplyOf(charger.powerKw()));
        }

        /** A figure of the charge, with the doubt of the arrival added to its own in quadrature. */
        private static Estimate withArrival(DoubleFunction<Estimate> fromPercent, Estimate arrival) {
            Estimate own = fromPercent.apply(arrival.value());
            return new Estimate(
                    own.value(),
                    Math.max(
                            0,
                            own.value()
                                    - Math.hypot(
                                            own.value() - own.low(),
                                            own.value()
                                                    - fromPercent
                                                            .apply(arrival.high())
                                                            .value())),
                    own.value()
                            + Math.hypot(
                                    own.high() - own.value(),
                                    fromPercent.apply(arrival.low()).value() - own.value()));
        }
    }
}
