package dev.packsight.catalog;

import com.fasterxml.jackson.annotation.JsonIgnore;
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
        @Nullable Warranty warranty) {}
