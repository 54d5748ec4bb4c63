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

    private static final double LEAST_TELLING_POINTS = 3;

    /** Tesla's counter is worked out from the SoC, and steps back and forth by a tenth of a kWh. */
    private static final double JITTER_KWH = 0.5;

    private EnergyStep() {}

    /**
     * The kWh, which a jitter makes negative so that it cancels; or NaN if the counter has leapt by more than the pack can have taken.
     *
     * @param socPoints the SoC that the charge must have brought, or NaN
     * @param fullKwh the pack's energy when new, or NaN
     */
    public static double kwh(double fromKwh, double toKwh, double socPoints, double fullKwh) {
        double riseKwh = toKwh - fromKwh;
        double expectedKwh = socPoints * fullKwh / 100;
        double mostPoints = Double.isNaN(socPoints) ? 100 : Math.max(0, socPoints) + LAG_POINTS;
        // A counter that resets at each charge may be near its last reading again, or past it, unseen.
        boolean readingFits =
                socPoints > LEAST_TELLING_POINTS && toKwh > 0.6 * expectedKwh && toKwh < 1.3 * expectedKwh;
        boolean hasReset = toKwh < fromKwh / 2
                || (readingFits && (riseKwh < 0 || (riseKwh < 0.6 * expectedKwh && socPoints > LAG_POINTS)));
        double kwh = hasReset ? toKwh : riseKwh;
        return kwh < -JITTER_KWH || kwh > MOST_OVER_RATING * fullKwh * mostPoints / 100 ? Double.NaN : kwh;
    }
}
