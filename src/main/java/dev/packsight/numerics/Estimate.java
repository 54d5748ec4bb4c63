package dev.packsight.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * An estimated quantity: its median and a 90% interval.
 *
 * @param value the median
 * @param low the 5th percentile
 * @param high the 95th percentile
 */
public record Estimate(double value, double low, double high) {

    /** Half the width of a normal distribution's 90% interval, in standard deviations. */
    public static final double Z_90 = 1.6448536269514722;

    public Estimate {
        if (!(low <= value && value <= high)) {
            throw new IllegalArgumentException("Not an interval around its value: " + low + ", " + value + ", " + high);
        }
    }

    /** What {@link #Z_90} is for Student's t with so many degrees of freedom. */
    public static double t90(double freedom) {
        return new TDistribution(null, freedom).inverseCumulativeProbability(0.95);
    }

    public static Estimate ofNormal(double mean, double standardDeviation) {
        return new Estimate(mean, mean - Z_90 * standardDeviation, mean + Z_90 * standardDeviation);
    }

    public static Estimate ofDraws(double[] draws) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(draws);
        return new Estimate(percentile.evaluate(50), percentile.evaluate(5), percentile.evaluate(95));
    }

    /** The estimate of a monotone function of this quantity, rising or falling. */
    public Estimate map(DoubleUnaryOperator monotone) {
        double atLow = monotone.applyAsDouble(low);
        double atHigh = monotone.applyAsDouble(high);
        return new Estimate(monotone.applyAsDouble(value), Math.min(atLow, atHigh), Math.max(atLow, atHigh));
    }

    public Estimate clamp(double min, double max) {
        return map(x -> Math.max(min, Math.min(max, x)));
    }

    public boolean covers(double truth) {
        return low <= truth && truth <= high;
    }
}
