package dev.packsight.charging;

import dev.packsight.numerics.Interpolation;

/** What is assumed of a pack's charging until its own charges show otherwise. */
final class UsualCurve {
    /** The points of state of charge. Arrays by point hold the step from that percent to the next. */
    static final int POINTS = 100;
    /** Up to this power a charger is taken to be AC. */
    static final double MOST_AC_KW = 22;

    private static final double[] SOC_PERCENT = {0, 40, 50, 60, 70, 80, 90, 100};
    /** The share of its peak power that the median of 113 car models takes, in the curves compiled by Chargeprice. */
    private static final double[] SHARE_OF_PEAK = {1, 0.97, 0.87, 0.73, 0.6, 0.49, 0.31, 0.12};
    /** Their median peak, in kW for each usable kWh. */
    private static final double PEAK_PER_HOUR = 1.65;

    private static final double[] TEMPERATURE_C = {-20, -10, 0, 10, 20, 45, 55};
    /** Assumed, and not measured: the share of its power that a pack takes at these temperatures. */
    private static final double[] SHARE_OF_WARM = {0.25, 0.35, 0.55, 0.8, 1, 1, 0.6};

    private UsualCurve() {}

    static double shareOfPeak(int point) {
        return Interpolation.at(SOC_PERCENT, SHARE_OF_PEAK, point + 0.5);
    }

    static double peakKw(double packKwh) {
        return PEAK_PER_HOUR * packKwh;
    }

    /** One where the temperature is NaN. */
    static double shareOfWarm(double temperatureC) {
        return Double.isNaN(temperatureC) ? 1 : Interpolation.at(TEMPERATURE_C, SHARE_OF_WARM, temperatureC);
    }
}
