package dev.packsight.range.model;

import dev.packsight.numerics.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a plan ends for one vehicle.
 *
 * @param arrivalSocPercent the state of charge after the last leg
 * @param energyKwh the net energy drawn, or null if the pack's voltage is unknown
 * @param remainingRangeKm how far usual driving goes from there to the reserve
 * @param probabilityOfArrival the probability of staying above the reserve all the way
 * @param reserveAtKm where the expected path falls below the reserve, or null if it does not
 * @param course the steps behind all this, or null for a plan without legs
 * @param outside the quantities that leave the range of the training trips
 */
public record Forecast(
        Estimate arrivalSocPercent,
        @Nullable Estimate energyKwh,
        Estimate remainingRangeKm,
        double probabilityOfArrival,
        @Nullable Double reserveAtKm,
        @Nullable Course course,
        List<Course.Outside> outside) {}
