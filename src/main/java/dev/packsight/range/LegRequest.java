package dev.packsight.range;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Problem;
import dev.packsight.range.model.Leg;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the plan, of any length.
 *
 * @param distanceKm its length; zero is standing still with the vehicle on
 * @param durationS how long it takes; give this or speedKmh
 * @param speedKmh its mean speed
 * @param climbM the height gained, negative downhill; a grade above 15% is cut to that
 * @param ambientC the air temperature, where it differs from the plan's
 * @param inputs the mean of any channel that the model learned from, such as auxiliaryKw
 */
@API(status = INTERNAL)
public record LegRequest(
        @PositiveOrZero @DecimalMax("10000") @Nullable Double distanceKm,
        @PositiveOrZero @Nullable Double durationS,
        @PositiveOrZero @DecimalMax("400") @Nullable Double speedKmh,

        @DecimalMin("-100000") @DecimalMax("100000") @Nullable
        Double climbM,

        @DecimalMin("-70") @DecimalMax("70") @Nullable Double ambientC,
        @Size(max = 30) @Nullable Map<String, @NotNull @DecimalMin("-1e9") @DecimalMax("1e9") Double> inputs) {

    static final double MAX_SPEED_KMH = 400;

    /** Stands in for a leg that takes no time, so that every leg has a speed. */
    private static final double INSTANT_S = 1e-6;

    boolean isPlainlyValid() {
        return isWithin(distanceKm, 0, 10_000)
                && isWithin(durationS, 0, Double.MAX_VALUE)
                && isWithin(speedKmh, 0, MAX_SPEED_KMH)
                && isWithin(climbM, -100_000, 100_000)
                && isWithin(ambientC, -70, 70)
                && (inputs == null
                        || (inputs.size() <= 30
                                && inputs.values().stream()
                                        .allMatch(value -> value != null && isWithin(value, -1e9, 1e9))));
    }

    static boolean isWithin(@Nullable Double value, double least, double most) {
        return value == null || (value >= least && value <= most);
    }

    Leg toLeg(int index) {
        double km;
        double seconds;
        if (durationS != null && (distanceKm != null || speedKmh != null)) {
            seconds = durationS;
            double bySpeedKm = speedKmh == null ? Double.NaN : speedKmh * seconds / 3600;
            km = distanceKm == null ? bySpeedKm : distanceKm;
            if (Math.abs(km - bySpeedKm) > 0.01 + 0.05 * km) {
                throw fault(index, "has a durationS and a speedKmh that disagree. Give one of them.");
            }
        } else if (distanceKm == null) {
            throw fault(index, "has no distanceKm. Give it, or 0 for standing still.");
        } else if (speedKmh == null) {
            throw fault(index, "has neither durationS nor speedKmh. Give one of them.");
        } else if (speedKmh == 0) {
            throw fault(index, "has a speedKmh of 0, which leaves its time open. Give durationS instead.");
        } else {
            km = distanceKm;
            seconds = 3600 * km / speedKmh;
        }
        if (3600 * km > MAX_SPEED_KMH * seconds * (1 + 1e-9)) {
            throw fault(
                    index,
                    "covers its distanceKm at over 400 km/h. Check that durationS is in seconds and distanceKm in kilometres.");
        }
        return new Leg(
                km,
                Math.max(INSTANT_S, seconds),
                climbM == null ? 0 : climbM,
                ambientC == null ? Double.NaN : ambientC,
                inputs == null ? Map.of() : inputs);
    }

    private static Problem fault(int index, String what) {
        return Problem.badRequest("legs[" + index + "] " + what);
    }
}
