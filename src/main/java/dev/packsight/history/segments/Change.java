package dev.packsight.history.segments;

import dev.packsight.catalog.BatteryType;
import java.util.Objects;

/** What the states and counters say has happened between two points, however far apart. What they do not say is NaN. */
final class Change {
    /** A rise of SoC that rounding, a warmer pack or a BMS's correction does not explain. */
    static final double CLEAR_RISE_POINTS = 3;

    private static final double FASTEST_KMH = 150;

    /** A cloud repeats its last values while the vehicle has no signal, and then catches up at once. */
    private static final double CATCH_UP_KM = 400;

    private static final double LEAST_KWH = 0.001;
    private static final double LONGEST_POWER_S = 1800;

    final double seconds;
    final double distanceKm;
    final double socPoints;

    /** What the distance has probably taken from the SoC. */
    final double drivenPoints;

    final double addedKwh;
    final double chargerKwh;

    /** The energy as SoC, by the pack's rating. */
    final double energyPoints;

    Change(Point from, Point to, double toOdometerKm, double toSocPercent, BatteryType type) {
        seconds = (to.micros - from.micros) / 1e6;
        double riseKm = toOdometerKm - from.odometerKm;
        distanceKm = riseKm >= 0 && riseKm <= CATCH_UP_KM + FASTEST_KMH * seconds / 3600 ? riseKm : Double.NaN;
        socPoints = toSocPercent - from.recentSocPercent;
        drivenPoints = distanceKm > 0 ? distanceKm * type.usualPointsPerKm() : 0;
        double fullKwh = Objects.requireNonNullElse(type.energyWhenNewKwh(), Double.NaN);
        addedKwh = EnergyStep.kwh(from.addedCounterKwh, to.addedCounterKwh, socPoints + drivenPoints, fullKwh);
        chargerKwh = chargerKwh(from, to, fullKwh);
        energyPoints = 100 * (Double.isNaN(addedKwh) ? chargerKwh : addedKwh) / fullKwh;
    }

    boolean hasEnergy() {
        return addedKwh > LEAST_KWH || chargerKwh > LEAST_KWH;
    }

    /** Whether a vehicle that has moved was also charged. A counter may count regeneration too. */
    boolean showsChargeBesideTrip() {
        return socPoints >= CLEAR_RISE_POINTS || energyPoints >= 1 + 0.4 * drivenPoints;
    }

    private double chargerKwh(Point from, Point to, double fullKwh) {
        if (Double.isNaN(to.chargerCounterKwh)) {
            boolean flowed = !to.afterSilence && seconds <= LONGEST_POWER_S;
            return flowed ? (from.chargerPowerKw + to.chargerPowerKw) / 2 * seconds / 3600 : Double.NaN;
        }
        double kwh = EnergyStep.kwh(from.chargerCounterKwh, to.chargerCounterKwh, socPoints + drivenPoints, fullKwh);
        // While this vehicle was away, the meter may have served others.
        return to.afterSilence && seconds > LONGEST_POWER_S && !(socPoints + drivenPoints > 0) ? Double.NaN : kwh;
    }
}
