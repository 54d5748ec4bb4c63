package dev.packsight.stages;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What happened where a stage began.
 *
 * @param cause ageing; recovery, where capacity came back after a rest; conditions, where the load, the temperature or
 *     the cut-off changed; or unexplained, where capacity jumped up with neither
 * @param confirmedAtCycle the cycle that confirmed it; no later one moves it
 * @param restHours how much longer than usual the battery had rested, if that was long and the clock time is known
 * @param changes the quantities that left the earlier stage's trend, the clearest first
 */
record StageBoundary(
        Cause cause, int confirmedAtCycle, @Nullable Double restHours, List<StageChange> changes) {

    enum Cause {
        AGEING,
        RECOVERY,
        CONDITIONS,
        UNEXPLAINED;

        @JsonValue
        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One quantity across a boundary.
     *
     * @param quantity capacityAh, windowChargeAh, durationS, meanVoltageV, temperatureRiseC, resistanceMilliohm,
     *     currentA or startTemperatureC
     * @param expected what the earlier stage's trend gave
     * @param observed the mean of the new stage's first two cycles
     * @param standardScore the difference, in standard deviations of the earlier stage
     */
    record StageChange(String quantity, double expected, double observed, double standardScore) {}
}
