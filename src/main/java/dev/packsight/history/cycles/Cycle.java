package dev.packsight.history.cycles;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A discharge with the charges and rests before it. What is not known is null.
 *
 * @param cycle its number
 * @param start when it began
 * @param end the time of its last sample, if it was found in samples
 * @param chargeAh all the charge that went in
 * @param dischargeAh all the charge that came out, as a positive number
 * @param capacityAh the charge drawn down to the cut-off, if the discharge reached it
 * @param ambientC the air's temperature
 */
public record Cycle(
        int cycle,
        @Nullable Instant start,
        @Nullable Instant end,
        @Nullable Double chargeAh,
        @Nullable Double dischargeAh,
        @Nullable Double capacityAh,
        @Nullable Double ambientC) {

    /** This cycle, with what it lacks taken from the other. */
    Cycle orElse(Cycle other) {
        return new Cycle(
                cycle,
                either(start, other.start),
                either(end, other.end),
                either(chargeAh, other.chargeAh),
                either(dischargeAh, other.dischargeAh),
                either(capacityAh, other.capacityAh),
                either(ambientC, other.ambientC));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }
}
