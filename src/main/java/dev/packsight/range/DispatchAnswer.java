package dev.packsight.range;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who can take a route.
 *
 * @param items the vehicles, the likeliest to arrive first; among equals, the one that arrives with most charge
 * @param skipped the vehicles for which there is too little data
 */
record DispatchAnswer(List<DispatchCandidate> items, List<DispatchSkipped> skipped) {

    /**
     * How the plan would end for one vehicle.
     *
     * @param battery the battery's id
     * @param probabilityOfArrival the probability, from 0 to 1, of staying above the reserve all the way
     * @param requiredSocPercent the least start from which that probability is 95%; null if a full pack will not do
     * @param arrivalSocPercent the state of charge after the last leg
     * @param remainingRangeKm how far its usual driving goes after that, down to the reserve
     * @param basis what the answer started from
     * @param model the version that answered, or null where road-load physics did
     * @param warnings what to know about this answer
     */
    record DispatchCandidate(
            String battery,
            double probabilityOfArrival,
            @Nullable Double requiredSocPercent,
            Estimate arrivalSocPercent,
            Estimate remainingRangeKm,
            RangeAnswer.RangeBasis basis,
            @Nullable ModelRef model,
            List<Warning> warnings) {}

    /**
     * A vehicle that could not be ranked.
     *
     * @param battery the battery's id
     * @param reason what is missing
     */
    record DispatchSkipped(String battery, String reason) {}
}
