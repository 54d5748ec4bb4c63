package dev.packsight.history.checkups;

/**
 * The energy that one charge took for its SoC.
 *
 * @param kwh the energy over the counted points
 * @param atCharger whether that was metered before the charger's losses
 * @param powerKw the power at which most of it flowed, or NaN
 * @param socPoints the SoC that was counted
 * @param countingError the standard deviation that the SoC's rounding gives the capacity, as a share of it
 */
record EnergyCount(
        double kwh,
        boolean atCharger,
        double powerKw,
        double socPoints,
        double fromPercent,
        double toPercent,
        double countingError) {
    /** Two whole-percent readings: √(2/12). */
    static final double ROUNDING_POINTS = 0.41;
}
