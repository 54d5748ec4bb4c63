package dev.packsight.charging;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a charge goes.
 *
 * @param durationS the time to the target
 * @param energyKwh the energy that goes into the pack
 * @param chargerEnergyKwh the energy at the charger's meter, with the type's losses or the usual ones
 * @param curve the power into the pack, at the start, at each whole percent and at the target
 * @param basis what the answer started from
 * @param model always null: this answer needs no trained version
 * @param warnings what to know about this answer
 */
record ChargingAnswer(
        Estimate durationS,
        Estimate energyKwh,
        Estimate chargerEnergyKwh,
        List<ChargingPoint> curve,
        ChargingBasis basis,
        @Nullable ModelRef model,
        List<Warning> warnings) {

    /**
     * One point of a charge.
     *
     * @param socPercent the state of charge
     * @param powerKw the power into the pack there
     */
    record ChargingPoint(double socPercent, double powerKw) {}

    /**
     * What an answer started from.
     *
     * @param socPercent the state of charge at the start
     * @param temperatureC the pack's temperature at the start; null if none is known, and it is taken to be warm
     * @param supply the kind of charger
     * @param vehicleCharges how many of this vehicle's charges the answer rests on
     * @param typeCharges how many of its type's other vehicles
     */
    record ChargingBasis(
            double socPercent, @Nullable Double temperatureC, Supply supply, int vehicleCharges, int typeCharges) {}
}
