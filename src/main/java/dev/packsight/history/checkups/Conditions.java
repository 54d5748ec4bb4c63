package dev.packsight.history.checkups;

import org.jspecify.annotations.Nullable;

/**
 * How a battery was used since the check-up before. What is not known is null.
 *
 * @param temperatureC the battery's mean temperature
 * @param chargeCRate the charging current over the rated capacity
 * @param dischargeCRate the discharging current over the rated capacity
 * @param meanSocPercent the state of charge, averaged over time
 * @param depthOfDischargePercent the charge drawn between two charges, as a share of the rated capacity
 */
public record Conditions(
        @Nullable Double temperatureC,
        @Nullable Double chargeCRate,
        @Nullable Double dischargeCRate,
        @Nullable Double meanSocPercent,
        @Nullable Double depthOfDischargePercent) {

    public static final Conditions UNKNOWN = new Conditions(null, null, null, null, null);
}
