package dev.packsight.history.checkups;

import dev.packsight.numerics.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The internal resistance: the change of voltage over the change of current, at recent steps of the current.
 *
 * @param milliohm the resistance; its interval holds the scatter between trips, charges and discharges
 * @param steps the number of steps that it rests on
 * @param stepS the mean time from the sample before a step to the one after; resistance reads higher as this grows
 * @param temperatureC the battery's mean temperature at the time; resistance reads higher in the cold
 */
public record Resistance(
        Estimate milliohm,
        int steps,
        double stepS,
        @Nullable Double temperatureC) {}
