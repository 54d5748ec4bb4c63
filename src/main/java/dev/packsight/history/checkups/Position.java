package dev.packsight.history.checkups;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far into its life a battery was, by each measure that is known.
 *
 * @param time the clock time
 * @param ageDays the days since its life began
 * @param cycle the cycle's number
 * @param equivalentFullCycles the charge drawn so far, over the rated capacity
 * @param odometerKm the distance driven so far
 */
public record Position(
        @Nullable Instant time,
        @Nullable Double ageDays,
        @Nullable Integer cycle,
        @Nullable Double equivalentFullCycles,
        @Nullable Double odometerKm) {}
