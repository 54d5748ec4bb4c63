package dev.packsight.charging;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.range.RangeAnswer;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The quickest way that stays above the reserve with a probability of 95%.
 *
 * @param stops where to charge, in order; none if the vehicle gets there without
 * @param durationS the whole time: driving as planned, charging, and any `stopOverheadS`. Its interval is that of the charging
 * @param drivingS the time spent driving
 * @param distanceKm the route's length
 * @param arrivalSocPercent the state of charge at the end
 * @param probabilityOfArrival the probability, from 0 to 1, of staying above the reserve on every stretch
 * @param basis what the answer started from
 * @param model the range version that answered, or null where road-load physics did
 * @param warnings what to know about this answer
 */
record ItineraryAnswer(
        List<ItineraryStop> stops,
        Estimate durationS,
        double drivingS,
        double distanceKm,
        Estimate arrivalSocPercent,
        double probabilityOfArrival,
        RangeAnswer.RangeBasis basis,
        @Nullable ModelRef model,
        List<Warning> warnings) {

    /**
     * One stop to charge.
     *
     * @param atKm the charger's distance from the start
     * @param name its name, if it was given one
     * @param powerKw the most that it gives
     * @param arrivalSocPercent the state of charge on reaching it
     * @param targetPercent the state of charge to leave with
     * @param durationS the time to charge to that
     * @param energyKwh the energy that goes into the pack
     */
    record ItineraryStop(
            double atKm,
            @Nullable String name,
            double powerKw,
            Estimate arrivalSocPercent,
            int targetPercent,
            Estimate durationS,
            Estimate energyKwh) {}
}
