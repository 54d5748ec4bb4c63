package dev.packsight.catalog;

import static org.apiguardian.api.API.Status.INTERNAL;

import jakarta.persistence.Embeddable;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Positive;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How the vehicle charges. What is left out is assumed, and intervals allow for that.
 *
 * @param maxAcKw the most that its on-board charger takes
 * @param maxDcKw the most that it takes from a fast charger
 * @param acEfficiencyPercent the share of an AC charger's metered energy that reaches the pack
 * @param dcEfficiencyPercent the same for a DC charger
 */
@API(status = INTERNAL)
@Embeddable
public record ChargingSpec(
        @Positive @DecimalMax("1000") @Nullable Double maxAcKw,
        @Positive @DecimalMax("10000") @Nullable Double maxDcKw,
        @DecimalMin("50") @DecimalMax("100") @Nullable Double acEfficiencyPercent,
        @DecimalMin("50") @DecimalMax("100") @Nullable Double dcEfficiencyPercent) {

    public static final ChargingSpec UNKNOWN = new ChargingSpec(null, null, null, null);
}
