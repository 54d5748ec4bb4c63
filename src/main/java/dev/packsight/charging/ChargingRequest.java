package dev.packsight.charging;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;

/**
 * A charge to forecast.
 *
 * @param targetPercent the state of charge to reach
 * @param chargerKw the most that the charger gives
 * @param socPercent the state of charge at the start; the latest sample's unless set
 * @param temperatureC the pack's temperature at the start; unless set, that of the last day's latest sample, or else its usual one
 * @param supply ac or dc; unless set, a charger of up to 22 kW, or up to the type's maxAcKw, is ac
 */
@Schema(example = """
        {"socPercent": 20, "targetPercent": 80, "chargerKw": 50}""")
record ChargingRequest(
        @NotNull @DecimalMin("0") @DecimalMax("100") Double targetPercent,
        @NotNull @DecimalMin("0.001") @DecimalMax("5000") Double chargerKw,
        @DecimalMin("0") @DecimalMax("100") @Nullable Double socPercent,
        @DecimalMin("-70") @DecimalMax("70") @Nullable Double temperatureC,
        @Nullable Supply supply) {}
