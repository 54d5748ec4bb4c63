package dev.packsight.fade;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When the lasting state of health falls to the type's endOfLifePercent. A measure that the battery lacks is null, and
 * so is one that lies beyond the horizon.
 *
 * @param sohPercent the state of health at which life ends
 * @param ageDays the battery's age by then
 * @param equivalentFullCycles the charge drawn in its life by then, over the rated capacity
 * @param cycle the number of the cycle
 * @param odometerKm the distance driven in its life by then
 * @param time the date
 * @param reachedProbability the probability, from 0 to 1, that it had got there by its last check-up
 */
public record FadeEndOfLife(
        double sohPercent,
        @Nullable FadeBounds ageDays,
        @Nullable FadeBounds equivalentFullCycles,
        @Nullable FadeBounds cycle,
        @Nullable FadeBounds odometerKm,
        @Nullable FadeDates time,
        double reachedProbability) {

    /**
     * An estimated date.
     *
     * @param value the median
     * @param low the 5th percentile
     * @param high the 95th percentile; null if that lies beyond the horizon
     */
    record FadeDates(
            @Nullable Instant value,
            @Nullable Instant low,
            @Nullable Instant high) {}
}
