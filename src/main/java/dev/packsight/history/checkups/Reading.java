package dev.packsight.history.checkups;

import dev.packsight.catalog.BatteryType;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A capacity reading as it is uploaded. Where it has both figures, {@code capacityAh} counts. */
public record Reading(
        Position position,
        @Nullable Double capacityAh,
        @Nullable Double sohPercent,
        Conditions conditions) {

    /** No battery holds this much more than its rating: the unit or the type is wrong. */
    private static final double MOST_SOH_PERCENT = 200;

    /** Why this reading cannot be stored for a battery of the type, if it cannot. */
    public Optional<String> fault(BatteryType type) {
        if (capacityAh == null && sohPercent == null) {
            return Optional.of("it has neither capacityAh nor sohPercent");
        }
        if (ReadingField.leadingAxis(this).isEmpty()) {
            return Optional.of("it has none of time, ageDays, cycle, equivalentFullCycles and odometerKm");
        }
        for (ReadingField field : ReadingField.values()) {
            Optional<String> fault = field.fault(this);
            if (fault.isPresent()) {
                return fault;
            }
        }
        double percent = 100 * capacityAh(type) / type.ratedCapacityAh();
        return percent > 0 && percent <= MOST_SOH_PERCENT
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "its capacity is %.4g%% of the type's ratedCapacityAh (%s), but must be above 0 and at most %.0f%%;"
                                + " check the unit and the type",
                        percent,
                        type.ratedCapacityAh(),
                        MOST_SOH_PERCENT));
    }

    public double capacityAh(BatteryType type) {
        return capacityAh != null ? capacityAh : Objects.requireNonNull(sohPercent) / 100 * type.ratedCapacityAh();
    }
}
