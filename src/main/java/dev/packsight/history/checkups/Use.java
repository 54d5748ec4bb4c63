package dev.packsight.history.checkups;

import org.jspecify.annotations.Nullable;

/**
 * What a battery did since the check-up before, as far as it was uploaded or recorded.
 *
 * @param throughputAh the charge that went in plus the charge that came out
 * @param equivalentFullCycles the charge that came out, over the rated capacity
 * @param fastChargeSharePercent the share of the charged Ah that came from fast charging
 */
public record Use(
        Conditions conditions,
        @Nullable Double throughputAh,
        @Nullable Double equivalentFullCycles,
        @Nullable Double fastChargeSharePercent) {

    static final Use UNKNOWN = new Use(Conditions.UNKNOWN, null, null, null);

    /** This use, with what it lacks taken from the other. */
    Use orElse(Use other) {
        Conditions rest = other.conditions;
        return new Use(
                new Conditions(
                        either(conditions.temperatureC(), rest.temperatureC()),
                        either(conditions.chargeCRate(), rest.chargeCRate()),
                        either(conditions.dischargeCRate(), rest.dischargeCRate()),
                        either(conditions.meanSocPercent(), rest.meanSocPercent()),
                        either(conditions.depthOfDischargePercent(), rest.depthOfDischargePercent())),
                either(throughputAh, other.throughputAh),
                either(equivalentFullCycles, other.equivalentFullCycles),
                either(fastChargeSharePercent, other.fastChargeSharePercent));
    }

    private static @Nullable Double either(@Nullable Double first, @Nullable Double second) {
        return first != null ? first : second;
    }
}
