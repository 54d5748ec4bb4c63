package dev.packsight.fade;

import dev.packsight.history.checkups.Conditions;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A use: either the fields of a check-up with cyclesPerDay, or a vehicle's life. The temperatures and meanSocPercent go
 * with both. What is left out stays as it has been.
 *
 * @param temperatureC the battery's steady temperature
 * @param chargeCRate the charging current over the rated capacity
 * @param dischargeCRate the discharging current over the rated capacity
 * @param meanSocPercent the state of charge, averaged over time
 * @param depthOfDischargePercent the charge drawn in a cycle, as a share of the rated capacity
 * @param cyclesPerDay cycles of that depth a day, or full cycles if no depth is given or known; 0 for storage
 * @param distanceKmPerYear how far the vehicle goes
 * @param speedTrace a sample of how it is driven
 * @param chargerShares where its energy comes from; unless set or known, 38, 55 and 7%
 * @param gridServices what it does for the grid
 * @param hourlyTemperatureC the battery's temperature through a typical year or day, in place of temperatureC
 */
@Schema(example = """
        {"distanceKmPerYear": 20000, "speedTrace": {"speedKmh": [0, 8, 17, 26, 34, 41, 46, 50, 50, 50, 44, 33, 20, 8, 0], "stepS": 3},
         "chargerShares": {"l1": 0.1, "l2": 0.6, "l3": 0.3}, "hourlyTemperatureC": [14, 12, 15, 21, 25, 26, 22, 17],
         "gridServices": [{"kind": "frequencyRegulation", "hours": 2, "powerKw": 6.6, "daysPerYear": 100}]}""")
record FadeUsage(
        @DecimalMin("-60") @DecimalMax("100") @Nullable Double temperatureC,
        @PositiveOrZero @DecimalMax("30") @Nullable Double chargeCRate,
        @PositiveOrZero @DecimalMax("30") @Nullable Double dischargeCRate,
        @PositiveOrZero @DecimalMax("100") @Nullable Double meanSocPercent,
        @PositiveOrZero @DecimalMax("100") @Nullable Double depthOfDischargePercent,
        @PositiveOrZero @DecimalMax("10000") @Nullable Double cyclesPerDay,
        @PositiveOrZero @DecimalMax("1000000") @Nullable Double distanceKmPerYear,
        @Valid @Nullable FadeSpeedTrace speedTrace,
        @Valid @Nullable FadeChargerShares chargerShares,
        @Size(max = 20) @Nullable List<@NotNull @Valid FadeGridService> gridServices,

        @Size(min = 1, max = 100_000) @Nullable
        List<@NotNull @DecimalMin("-60") @DecimalMax("100") Double> hourlyTemperatureC) {

    static final FadeUsage AS_BEFORE = new FadeUsage(null, null, null, null, null, null, null, null, null, null, null);

    /**
     * Speeds at even steps, in one of the two units.
     *
     * @param speedKmh the speeds in km/h
     * @param speedMps the speeds in m/s
     * @param stepS the time between two of them; 1 unless set
     * @param gradePercent the road's mean climb; 0 unless set
     */
    record FadeSpeedTrace(
            @Size(min = 2, max = 100_000) @Nullable List<@NotNull @PositiveOrZero @DecimalMax("360") Double> speedKmh,
            @Size(min = 2, max = 100_000) @Nullable List<@NotNull @PositiveOrZero @DecimalMax("100") Double> speedMps,
            @DecimalMin("0.01") @DecimalMax("600") @Nullable Double stepS,
            @PositiveOrZero @DecimalMax("20") @Nullable Double gradePercent) {}

    /**
     * The share of the energy from each level of charger. They add up to 1, or to 100; one that is left out is 0.
     *
     * @param l1 a household socket, at 1.9 kW
     * @param l2 a wall box, at 6.6 kW
     * @param l3 a fast charger
     * @param l3PowerKw the fast charger's power; 50 unless set
     */
    record FadeChargerShares(
            @PositiveOrZero @Nullable Double l1,
            @PositiveOrZero @Nullable Double l2,
            @PositiveOrZero @Nullable Double l3,
            @Positive @DecimalMax("4000") @Nullable Double l3PowerKw) {}

    /**
     * A service to the grid.
     *
     * @param kind solar (charging from panels), frequencyRegulation or peakShaving (discharging into the grid)
     * @param hours how long it lasts on a day that has it; 3 for solar and else 2, unless set
     * @param powerKw its power, or for regulation the power that is offered; 0.9 for solar and else 6.6, unless set
     * @param daysPerYear on how many days it is given; every day unless set
     * @param signal for regulation, a sample of the operator's signal from -1 to 1; unless set, half of the power is called on average
     */
    record FadeGridService(
            @NotBlank String kind,
            @PositiveOrZero @DecimalMax("24") @Nullable Double hours,
            @PositiveOrZero @DecimalMax("4000") @Nullable Double powerKw,
            @PositiveOrZero @DecimalMax("366") @Nullable Double daysPerYear,
            @Size(min = 1, max = 100_000) @Nullable List<@NotNull @DecimalMin("-1") @DecimalMax("1") Double> signal) {}

    boolean describesVehicle() {
        return distanceKmPerYear != null || speedTrace != null || chargerShares != null || gridServices != null;
    }

    Conditions conditions() {
        Double meanC =
                hourlyTemperatureC == null ? temperatureC : Double.valueOf(StatUtils.mean(array(hourlyTemperatureC)));
        return new Conditions(meanC, chargeCRate, dischargeCRate, meanSocPercent, depthOfDischargePercent);
    }

    static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
