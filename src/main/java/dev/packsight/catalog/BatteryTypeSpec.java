package dev.packsight.catalog;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/**
 * What like batteries have in common.
 *
 * @param ratedCapacityAh the capacity when new, against which state of health is counted; give this, `ratedEnergyKwh` or both
 * @param nominalVoltageV the nominal voltage of the pack or cell
 * @param chemistry for instance NMC or LFP
 * @param minVoltageV the cut-off: a discharge that reaches it measures the capacity
 * @param endOfLifePercent the state of health at which life ends; 80 unless set
 * @param cellType the type of the cells inside a pack
 * @param vehicle the vehicle that the pack drives
 * @param warranty the pack's warranty
 * @param ratedEnergyKwh the usable energy when new; it may stand in place of `ratedCapacityAh`
 * @param charging the vehicle's charging limits and losses
 */
@JsonIgnoreProperties({"id", "ratedCapacityDerived"})
@Schema(example = """
        {"ratedCapacityAh": 60, "nominalVoltageV": 360, "chemistry": "NMC",
         "vehicle": {"massKg": 1350, "dragCoefficient": 0.29, "frontalAreaM2": 2.38, "rollingResistance": 0.01},
         "warranty": {"years": 8, "distanceKm": 160000, "sohPercent": 70}}""")
public record BatteryTypeSpec(
        @Positive @DecimalMax("1000000") @Nullable Double ratedCapacityAh,
        @Positive @DecimalMax("10000") @Nullable Double nominalVoltageV,
        @Size(max = 100) @Nullable String chemistry,
        @PositiveOrZero @DecimalMax("10000") @Nullable Double minVoltageV,

        @DecimalMin("1") @DecimalMax(value = "100", inclusive = false) @Nullable
        Double endOfLifePercent,

        @Nullable String cellType,
        @Valid @Nullable Vehicle vehicle,
        @Valid @Nullable Warranty warranty,
        @Positive @DecimalMax("100000") @Nullable Double ratedEnergyKwh,
        @Valid @Nullable ChargingSpec charging) {

    /** A type that is rated in Ah. */
    public BatteryTypeSpec(
            Double ratedCapacityAh,
            @Nullable Double nominalVoltageV,
            @Nullable String chemistry,
            @Nullable Double minVoltageV,
            @Nullable Double endOfLifePercent,
            @Nullable String cellType,
            @Nullable Vehicle vehicle,
            @Nullable Warranty warranty) {
        this(
                ratedCapacityAh,
                nominalVoltageV,
                chemistry,
                minVoltageV,
                endOfLifePercent,
                cellType,
                vehicle,
                warranty,
                null,
                null);
    }
}
