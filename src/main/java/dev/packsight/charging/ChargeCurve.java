package dev.packsight.charging;

import dev.packsight.numerics.Decimals;
import dev.packsight.numerics.Estimate;
import java.util.function.IntToDoubleFunction;

/**
 * One vehicle at one charger and temperature. Arrays are by point of state of charge.
 *
 * @param kwh the energy of each point
 * @param kw the power into the pack
 * @param leastKw the low end of what is assumed in that
 * @param mostKw the high end
 * @param miss the logarithm of actual over modelled time in past charges
 * @param energyShare the half-width of the energy's interval, as a share
 * @param efficiency the share of the charger's metered energy that reaches the pack
 */
record ChargeCurve(
        double[] kwh,
        double[] kw,
        double[] leastKw,
        double[] mostKw,
        Estimate miss,
        double energyShare,
        double efficiency) {
    /** What is assumed is worth a warning once it alone moves the time by this factor. */
    private static final double NOTABLE_FACTOR = 1.15;

    /** The median time. It adds up over the points, which the itinerary relies on. */
    double seconds(double fromPercent, double toPercent) {
        return Math.exp(miss.value()) * secondsAt(kw, fromPercent, toPercent);
    }

    /** The scatter of past charges and the doubt of what is assumed are independent, and add in quadrature. */
    Estimate durationS(double fromPercent, double toPercent) {
        if (toPercent <= fromPercent) {
            return new Estimate(0, 0, 0);
        }
        double modelled = secondsAt(kw, fromPercent, toPercent);
        double value = Math.exp(miss.value()) * modelled;
        // A gauge in whole percent leaves the first point open by half.
        double rounding = 0.5 / Math.max(1, toPercent - fromPercent);
        double below = Math.hypot(
                Math.hypot(miss.value() - miss.low(), rounding),
                Math.log(modelled / secondsAt(mostKw, fromPercent, toPercent)));
        double above = Math.hypot(
                Math.hypot(miss.high() - miss.value(), rounding),
                Math.log(secondsAt(leastKw, fromPercent, toPercent) / modelled));
        return new Estimate(value, value / Math.exp(below), value * Math.exp(above)).map(Math::rint);
    }

    Estimate energyKwh(double fromPercent, double toPercent) {
        double value = sum(point -> kwh[point], fromPercent, toPercent);
        return new Estimate(value, value / (1 + energyShare), value * (1 + energyShare))
                .map(energy -> Decimals.round(energy, 3));
    }

    /** Whether much of the time rests on power that no charge has shown. */
    boolean isAssumed(double fromPercent, double toPercent) {
        return secondsAt(leastKw, fromPercent, toPercent) > NOTABLE_FACTOR * secondsAt(mostKw, fromPercent, toPercent);
    }

    double powerKw(double socPercent) {
        return kw[(int) Math.min(kw.length - 1, socPercent)];
    }

    private double secondsAt(double[] powerKw, double fromPercent, double toPercent) {
        return sum(point -> 3600 * kwh[point] / powerKw[point], fromPercent, toPercent);
    }

    private static double sum(IntToDoubleFunction ofPoint, double fromPercent, double toPercent) {
        double sum = 0;
        for (int point = (int) fromPercent; point < toPercent && fromPercent < toPercent; point++) {
            sum += ofPoint.applyAsDouble(point) * (Math.min(toPercent, point + 1) - Math.max(fromPercent, point));
        }
        return sum;
    }
}
