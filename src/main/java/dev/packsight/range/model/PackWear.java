package dev.packsight.range.model;

import dev.packsight.numerics.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pack's measured state of health, as evidence of its {@link Habits#gain}. Its trips show the same wear, so the two
 * are weighed against each other and never multiplied.
 *
 * @param daysAfterTrips from the vehicle's last trip to the measurement; null if either has no clock time
 */
public record PackWear(Estimate sohPercent, @Nullable Double daysAfterTrips) {
    /** Outside these, the rated capacity or a unit is more likely to be wrong than the pack is to be like that. */
    private static final double LEAST_PERCENT = 30;

    private static final double MOST_PERCENT = 125;

    /** Trips that differ from a later measurement by more than this share are out of date. */
    private static final double REAL_CHANGE = 0.03;

    /** Without a current, trips cannot tell wear from habits, so only a much later measurement adds to them. */
    private static final double UNCOUNTED_LASTS_DAYS = 180;

    public static boolean isPlausible(double sohPercent) {
        return sohPercent >= LEAST_PERCENT && sohPercent <= MOST_PERCENT;
    }

    Habits habits(String battery, @Nullable String driver, List<HabitFit.Evidence> trips, double typicalSohPercent) {
        double gain = gain(typicalSohPercent);
        boolean counted = trips.stream().anyMatch(trip -> trip.battery().equals(battery) && trip.isCounted());
        boolean isLater = daysAfterTrips == null ? counted : daysAfterTrips > (counted ? 1 : UNCOUNTED_LASTS_DAYS);
        if (isLater) {
            Habits then = new HabitFit(battery, trips).now(driver);
            return Math.abs(then.gain() / gain - 1) > REAL_CHANGE + 2 * deviation()
                    ? new Habits(then.scales(), gain)
                    : then;
        }
        Habits rest = new HabitFit(
                        battery,
                        trips.stream()
                                .map(trip -> trip.battery().equals(battery) ? trip.lessGain(gain) : trip)
                                .toList())
                .now(driver);
        return new Habits(rest.scales(), gain * rest.gain());
    }

    /** A difference from the typical pack counts as far as it stands out from the measurement's error. */
    private double gain(double typicalSohPercent) {
        double log = Math.log(typicalSohPercent / sohPercent.value());
        return log == 0 ? 1 : Math.exp(log * log * log / (log * log + deviation() * deviation()));
    }

    private double deviation() {
        return (sohPercent.high() - sohPercent.low()) / (2 * Estimate.Z_90 * sohPercent.value());
    }
}
