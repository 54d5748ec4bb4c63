package dev.packsight.history.checkups;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the samples of one segment show of the battery's condition. What they do not show is null. */
record Measurement(
        Instant start,
        Instant end,
        @Nullable Double odometerKm,
        @Nullable Double temperatureC,
        @Nullable ChargeCount count,
        @Nullable EnergyCount energy,
        @Nullable StepResponse response,
        @Nullable Double cellSpreadV,
        @Nullable Double idleCellSpreadV) {

    /**
     * How the voltage followed the steps of the current.
     *
     * @param stepS the mean time from the sample before a step to the one after
     */
    record StepResponse(double resistanceOhm, int steps, double stepS) {}

    boolean showsAnything() {
        return count != null || energy != null || response != null || cellSpreadV != null;
    }
}
