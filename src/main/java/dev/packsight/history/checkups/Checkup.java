package dev.packsight.history.checkups;

import org.jspecify.annotations.Nullable;

/**
 * A battery's capacity at one point of its life.
 *
 * @param charging for a check-up from ordinary charging, its interval and what it rests on
 * @param use what the battery did since the check-up before
 */
public record Checkup(
        Source source,
        Position position,
        double capacityAh,
        double sohPercent,
        @Nullable ChargingCapacity charging,
        Use use) {}
