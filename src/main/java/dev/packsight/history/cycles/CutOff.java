package dev.packsight.history.cycles;

import dev.packsight.catalog.BatteryType;

/** What the voltage at the end of a discharge says, where the samples' own cut-off is not known exactly. */
public final class CutOff {

    /** Discharges to one cut-off end within this factor of each other, give or take a sample. */
    private static final double TOLERANCE = 1.02;

    /** The nominal voltage is that of a half-full battery. Cut-offs lie at 70 to 90% of it. */
    private static final double HIGHEST_SHARE_OF_NOMINAL = 0.95;

    private CutOff() {}

    /** A discharge that ends above this voltage was stopped early, however many others end there too. */
    public static double highestV(BatteryType type) {
        return type.nominalVoltageV() == null ? Double.MAX_VALUE : HIGHEST_SHARE_OF_NOMINAL * type.nominalVoltageV();
    }

    public static boolean isReached(double cutOffV, double lowestV) {
        return lowestV <= cutOffV * TOLERANCE;
    }
}
