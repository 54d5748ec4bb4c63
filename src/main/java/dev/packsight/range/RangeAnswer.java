package dev.packsight.range;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Tip;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a plan ends.
 *
 * @param arrivalSocPercent the state of charge after the last leg, as the vehicle will report it; never below 0
 * @param energyKwh the net energy that the plan takes; null if the pack's voltage is unknown
 * @param remainingRangeKm how far this vehicle's usual driving goes after the last leg, down to the reserve
 * @param probabilityOfArrival the probability, from 0 to 1, of staying above the reserve all the way
 * @param legs one for each leg of the plan
 * @param tips changes that would save charge, the best first
 * @param basis what the answer started from
 * @param model the version that answered, or null where road-load physics did
 * @param warnings what to know about this answer
 */
record RangeAnswer(
        Estimate arrivalSocPercent,
        @Nullable Estimate energyKwh,
        Estimate remainingRangeKm,
        double probabilityOfArrival,
        List<Forecaster.LegForecast> legs,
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
    record RangeBasis(
            double socPercent,
            double ambientC,
            int vehicleTrips,
            int driverTrips,
            @Nullable Double sohPercent) {}
}
