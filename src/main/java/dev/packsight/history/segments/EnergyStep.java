package dev.packsight.history.segments;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The energy between two readings of a counter that may reset, checked against the SoC. */
@API(status = INTERNAL)
public final class EnergyStep {
    /** How far a SoC that is refreshed now and then can lag behind the counter. */
    private static final double LAG_POINTS = 12;

    /** A charger's loss, and a pack that holds more than its rating. */
    private static final double MOST_OVER_RATING = 1.5;

    private static final double ROUNDING_KWH = 0.05;

    private EnergyStep() {}

    /**
     * The kWh, or NaN if the counter has leapt by more than the pack can have taken.
     *
     * @param socPoints the SoC that the charge must have brought, or NaN
     * @param fullKwh the pack's energy when new, or NaN
     */
    public static double kwh(double fromKwh, double toKwh, double socPoints, double fullKwh) {
        double riseKwh = toKwh - fromKwh;
        double expectedKwh = socPoints * fullKwh / 100;
        // A counter that resets at each charge may have passed its last reading again, unseen.
        boolean hidesReset = riseKwh < 0.6 * expectedKwh
                && toKwh > 0.6 * expectedKwh
                && toKwh < 1.3 * expectedKwh
                && socPoints > LAG_POINTS;
        double kwh = riseKwh < -ROUNDING_KWH || hidesReset ? toKwh : Math.max(0, riseKwh);
        double mostPoints = Double.isNaN(socPoints) ? 100 : Math.max(0, socPoints) + LAG_POINTS;
        return kwh < 0 || kwh > MOST_OVER_RATING * fullKwh * mostPoints / 100 ? Double.NaN : kwh;
    }
}
