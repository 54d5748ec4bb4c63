package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Instant;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * When a battery that goes on as it has will fall to its type's endOfLifePercent. A measure that it lacks is null, and
 * so is one beyond the horizon of 100 years.
 *
 * @param source what answered: the `fade` model or its untrained `prior`, or for a battery without check-ups the `life` model
 * @param time the date
 * @param daysLeft the days to it, from the data that it rests on; 0 once it has come
 * @param cyclesLeft the same in cycles
 */
@API(status = INTERNAL)
public record EndOfLife(
        String source,
        @Nullable EndDates time,
        @Nullable Bounds daysLeft,
        @Nullable Bounds cyclesLeft) {

    /**
     * An estimated date.
     *
     * @param value the median
     * @param low the 5th percentile
     * @param high the 95th percentile; null if that lies beyond the horizon
     */
    public record EndDates(
            Instant value, Instant low, @Nullable Instant high) {}
}
