package dev.packsight.stages;

import dev.packsight.numerics.Estimate;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The point after which a battery loses capacity at least twice as fast. Its place is given by each measure of life
 * that the check-ups have; the others are null.
 *
 * @param confirmed false while it is an early warning, which later readings may withdraw; true once 4% of the rated
 *     capacity has been lost beyond the earlier trend
 * @param cycle the cycle of the knee
 * @param equivalentFullCycles the charge drawn by then, over the rated capacity
 * @param ageDays the battery's age then
 * @param odometerKm the distance driven by then
 * @param time the clock time at the middle of the interval
 * @param sohPercent the state of health at the knee
 * @param excessLossPercent what has been lost since, beyond the earlier trend, in percent of the rated capacity
 * @param warnedAtCycle the first cycle at which the readings up to it showed a knee
 * @param warnedAt the clock time of that reading
 */
public record CapacityKnee(
        boolean confirmed,
        @Nullable Estimate cycle,
        @Nullable Estimate equivalentFullCycles,
        @Nullable Estimate ageDays,
        @Nullable Estimate odometerKm,
        @Nullable Instant time,
        Estimate sohPercent,
        double excessLossPercent,
        @Nullable Integer warnedAtCycle,
        @Nullable Instant warnedAt) {}
