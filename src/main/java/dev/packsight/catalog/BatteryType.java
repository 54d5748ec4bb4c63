package dev.packsight.catalog;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonIgnore;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A group of like batteries. Models are trained for a type.
 *
 * @param id the type's id
 * @param ratedCapacityAh the capacity when new, against which state of health is counted
 * @param nominalVoltageV the nominal voltage of the pack or cell
 * @param chemistry for instance NMC or LFP
 * @param minVoltageV the cut-off: a discharge that reaches it measures the capacity
 * @param endOfLifePercent the state of health at which life ends
 * @param cellType the type of the cells inside a pack
 * @param vehicle the vehicle that the pack drives
 * @param warranty the pack's warranty
 * @param ratedEnergyKwh the usable energy when new, if it was given
 * @param ratedCapacityDerived whether `ratedCapacityAh` was not given, and is the energy over the voltage
 * @param charging the vehicle's charging limits and losses
 */
public record BatteryType(
        @JsonIgnore String fleet,
        String id,
        double ratedCapacityAh,
        @Nullable Double nominalVoltageV,
        @Nullable String chemistry,
        @Nullable Double minVoltageV,
        double endOfLifePercent,
        @Nullable String cellType,
        @Nullable Vehicle vehicle,
        @Nullable Warranty warranty,
        @Nullable Double ratedEnergyKwh,
        boolean ratedCapacityDerived,
        @Nullable ChargingSpec charging) {

    /** A type that is rated in Ah. */
    public BatteryType(
            String fleet,
            String id,
            double ratedCapacityAh,
            @Nullable Double nominalVoltageV,
            @Nullable String chemistry,
            @Nullable Double minVoltageV,
            double endOfLifePercent,
            @Nullable String cellType,
            @Nullable Vehicle vehicle,
            @Nullable Warranty warranty) {
        this(
                fleet,
                id,
                ratedCapacityAh,
                nominalVoltageV,
                chemistry,
                minVoltageV,
                endOfLifePercent,
                cellType,
                vehicle,
                warranty,
                null,
                false,
                null);
    }

    /** The voltage that turns the type's Ah into its kWh: the ratio of its two ratings, else the nominal one. */
    @API(status = INTERNAL)
    public @Nullable Double ratingVoltageV() {
        return ratedEnergyKwh == null ? nominalVoltageV : Double.valueOf(1000 * ratedEnergyKwh / ratedCapacityAh);
    }

    /** The energy when new, as given or as its Ah times its nominal voltage. */
    @API(status = INTERNAL)
    public @Nullable Double energyWhenNewKwh() {
        Double voltageV = ratingVoltageV();
        return voltageV == null ? null : ratedCapacityAh * voltageV / 1000;
    }

    /** A rough use of SoC in driving. Cars and buses go about 300 km on a charge, and smaller packs less far. */
    @API(status = INTERNAL)
    public double usualPointsPerKm() {
        Double energyKwh = energyWhenNewKwh();
        return energyKwh == null ? 0.5 : Math.max(1, Math.sqrt(60 / energyKwh)) / 3;
    }

    /** Whether only its energy is known. Its Ah then rest on an assumed voltage, and no measured Ah compare with them. */
    @API(status = INTERNAL)
    public boolean assumesVoltage() {
        return ratedCapacityDerived && nominalVoltageV == null;
    }
}
