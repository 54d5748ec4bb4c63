package dev.packsight.catalog;

import dev.packsight.platform.Problem;
import java.util.Locale;
import java.util.Objects;

/**
 * A type's capacity in Ah, in which all health is counted.
 *
 * @param derived whether it is the rated energy over a voltage
 */
record Rating(double capacityAh, boolean derived) {

    /** Usable energy is rarely under 80% of the gross. Beyond this factor, a unit or a figure is wrong. */
    private static final double MOST_DISAGREEMENT = 1.4;

    static Rating of(BatteryTypeSpec spec, BatteryType before) {
        Double givenAh = spec.ratedCapacityAh();
        Double energyKwh = spec.ratedEnergyKwh();
        if (energyKwh == null) {
            if (givenAh == null) {
                throw Problem.badRequest(
                        "ratedCapacityAh is missing. Give it, or ratedEnergyKwh, as the battery had when new.");
            }
            return new Rating(givenAh, false);
        }
        double derivedAh =
                1000 * energyKwh / Objects.requireNonNullElse(spec.nominalVoltageV(), usualVoltageV(energyKwh));
        // A client that edits what it has read sends the derived figure back.
        if (givenAh == null || (before.ratedCapacityDerived() && givenAh == before.ratedCapacityAh())) {
            return new Rating(derivedAh, true);
        }
        if (spec.nominalVoltageV() != null && Math.abs(Math.log(givenAh / derivedAh)) > Math.log(MOST_DISAGREEMENT)) {
            throw Problem.badRequest(String.format(
                    Locale.ROOT,
                    "ratedEnergyKwh is %.4g, but ratedCapacityAh times nominalVoltageV is %.4g kWh. Correct one of them, or leave it out.",
                    energyKwh,
                    energyKwh * givenAh / derivedAh));
        }
        return new Rating(givenAh, false);
    }

    /** That of a cell, a light vehicle, a car or a bus. It scales the Ah alone: no percentage depends on it. */
    private static double usualVoltageV(double energyKwh) {
        if (energyKwh < 5) {
            return energyKwh < 0.2 ? 3.7 : 48;
        }
        return energyKwh < 150 ? 360 : 600;
    }
}
