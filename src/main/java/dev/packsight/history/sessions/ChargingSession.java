package dev.packsight.history.sessions;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.BatteryType;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One charge, as a charge point or a log book has it. What it does not say is null.
 *
 * @param start when it began
 * @param end when it ended
 * @param socStartPercent the state of charge before it
 * @param socEndPercent the state of charge after it
 * @param chargerEnergyKwh the energy at the charger's meter, before losses
 * @param energyAddedKwh the energy that went into the pack
 * @param odometerKm the vehicle's odometer
 * @param temperatureC the battery's temperature
 * @param charger the charge point's name
 * @param dc whether it is a DC charger; else the session's mean power decides
 */
@API(status = INTERNAL)
public record ChargingSession(
        Instant start,
        Instant end,
        @Nullable Double socStartPercent,
        @Nullable Double socEndPercent,
        @Nullable Double chargerEnergyKwh,
        @Nullable Double energyAddedKwh,
        @Nullable Double odometerKm,
        @Nullable Double temperatureC,
        @Nullable String charger,
        @Nullable Boolean dc) {
    /** A vehicle may stay plugged in through a holiday. */
    public static final Duration LONGEST = Duration.ofDays(60);

    /** Losses, and heating while plugged in. */
    private static final double MOST_OVER_RATING = 2.5;

    /** A BMS's correction may take this much from a short charge. */
    private static final double MOST_FALL_POINTS = 3;

    public double hours() {
        return Duration.between(start, end).toMillis() / 3.6e6;
    }

    /** Why it cannot be stored for a battery of the type, if it cannot. */
    public Optional<String> fault(BatteryType type) {
        if (chargerEnergyKwh == null && energyAddedKwh == null) {
            return Optional.of("It has neither chargerEnergyKwh nor energyAddedKwh.");
        }
        if (end.isBefore(start) || Duration.between(start, end).compareTo(LONGEST) > 0) {
            return Optional.of("It ends at %s, which is not within %d days after its start at %s."
                    .formatted(end, LONGEST.toDays(), start));
        }
        double mostKwh = MOST_OVER_RATING * Objects.requireNonNullElse(type.energyWhenNewKwh(), 1e4);
        return outside("chargerEnergyKwh", chargerEnergyKwh, 0, mostKwh)
                .or(() -> outside("energyAddedKwh", energyAddedKwh, 0, mostKwh))
                .or(() -> outside("socStartPercent", socStartPercent, 0, 100))
                .or(() -> outside("socEndPercent", socEndPercent, 0, 100))
                .or(() -> outside("odometerKm", odometerKm, 0, 1e7))
                .or(() -> outside("temperatureC", temperatureC, -60, 120))
                .or(() -> socStartPercent != null
                                && socEndPercent != null
                                && socEndPercent < socStartPercent - MOST_FALL_POINTS
                        ? Optional.of("Its SoC falls from %s to %s, so it is no charge."
                                .formatted(socStartPercent, socEndPercent))
                        : Optional.empty());
    }

    /** This session, with what it lacks taken from the other. */
    ChargingSession orElse(ChargingSession other) {
        return new ChargingSession(
                start,
                end.equals(start) && other.end.isAfter(start) ? other.end : end,
                either(socStartPercent, other.socStartPercent),
                either(socEndPercent, other.socEndPercent),
                either(chargerEnergyKwh, other.chargerEnergyKwh),
                either(energyAddedKwh, other.energyAddedKwh),
                either(odometerKm, other.odometerKm),
                either(temperatureC, other.temperatureC),
                either(charger, other.charger),
                either(dc, other.dc));
    }

    static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    private static Optional<String> outside(String name, @Nullable Double value, double least, double most) {
        return value == null || (value >= least && value <= most)
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "Its %s is %s, but must be from %.0f to %.1f. Check the unit, and the battery's type.",
                        name,
                        value,
                        least,
                        most));
    }
}
