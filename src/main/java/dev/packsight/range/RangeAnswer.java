package dev.packsight.range;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Tip;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How a plan ends.
 *
 * @param arrivalSocPercent the state of charge after the last leg, as the vehicle will report it; never below 0
 * @param energyKwh the net energy that the plan takes; null if the pack's voltage is unknown
 * @param remainingRangeKm how far this vehicle's usual driving goes after the last leg, down to the reserve
 * @param probabilityOfArrival the probability, from 0 to 1, of staying above the reserve all the way
 * @param requiredSocPercent the least start from which that probability is 95%; null if a full pack will not do
 * @param legs one for each leg of the plan
 * @param routeLegs the legs that a `route` was cut into, in the order of `legs`; null without a route
 * @param tips changes that would save charge, the best first
 * @param basis what the answer started from
 * @param model the version that answered, or null where road-load physics did
 * @param warnings what to know about this answer
 */
@API(status = INTERNAL)
public record RangeAnswer(
        Estimate arrivalSocPercent,
        @Nullable Estimate energyKwh,
        Estimate remainingRangeKm,
        double probabilityOfArrival,
        @Nullable Double requiredSocPercent,
        List<Forecaster.LegForecast> legs,
        @Nullable List<RouteLeg> routeLegs,
        List<Tip> tips,
        RangeBasis basis,
        @Nullable ModelRef model,
        List<Warning> warnings) {

    /**
     * What an answer started from.
     *
     * @param socPercent the state of charge at the start
     * @param ambientC the air temperature, on legs that gave none
     * @param vehicleTrips how many of this vehicle's trips adjusted the answer
     * @param driverTrips how many of the driver's trips did
     * @param sohPercent the pack's present state of health, which the answer allows for unless it warns `capacity-ignored`; null if it was not measured
     */
    public record RangeBasis(
            double socPercent,
            double ambientC,
            int vehicleTrips,
            int driverTrips,
            @Nullable Double sohPercent) {}
}
