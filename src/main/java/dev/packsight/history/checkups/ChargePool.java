package dev.packsight.history.checkups;

import dev.packsight.numerics.Estimate;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The capacity that several charges show together: a weighted Huber mean of their logarithms. Scatter between charges
 * averages out; the sensor's gain and the unevenness of the SoC scale do not.
 */
final class ChargePool {

    /** What is assumed of the current sensor's gain and the BMS's scale, as a standard deviation. No data shows it. */
    private static final double CALIBRATION_ERROR = 0.007;

    /** One charge against the next, as a share and as points of SoC, until the battery's own scatter says otherwise. */
    private static final double CHARGE_SCATTER = 0.007;

    private static final double CHARGE_SCATTER_POINTS = 0.5;
    private static final double PRIOR_CHARGES = 4;

    /** A point of SoC holds more charge in one part of the scale than in another. Long charges even that out. */
    private static final double UNEVENNESS = 0.05;

    private static final double EVEN_POINTS = 45;
    private static final double HUBER_DEVIATIONS = 1.5;
    private static final double WORST_DEVIATIONS = 3;
    private static final int ROUNDS = 20;

    private final List<ChargeCount> charges;
    private double logAh;
    private double scatter = 1;

    /** The charges must not be empty. */
    ChargePool(List<ChargeCount> charges) {
        this.charges = charges;
        logAh = new Median()
                .evaluate(charges.stream()
                        .mapToDouble(charge -> Math.log(charge.capacityAh()))
                        .toArray());
        for (int round = 0; round < ROUNDS; round++) {
            scatter = Math.sqrt((PRIOR_CHARGES
                            + sum(charge -> Math.pow(Math.min(deviations(charge), WORST_DEVIATIONS * scatter), 2)))
                    / freedom());
            logAh = sum(charge -> weight(charge) * Math.log(charge.capacityAh())) / sum(this::weight);
        }
    }

    Estimate capacityAh() {
        double meanPoints = sum(charge -> weight(charge) * charge.socPoints()) / sum(this::weight);
        double unevenness = UNEVENNESS * Math.max(0, 1 - meanPoints / EVEN_POINTS);
        double student = new TDistribution(null, freedom()).inverseCumulativeProbability(0.95) / Estimate.Z_90;
        return Estimate.ofNormal(logAh, Math.hypot(student * meanError(), Math.hypot(CALIBRATION_ERROR, unevenness)))
                .map(Math::exp);
    }

    /** Whether the two differ by more than a share, and by more than their scatter can explain. */
    boolean differsFrom(ChargePool other, double share) {
        return Math.abs(logAh - other.logAh) > Math.max(share, 4 * Math.hypot(meanError(), other.meanError()));
    }

    private double meanError() {
        return scatter / Math.sqrt(sum(this::weight));
    }

    private double freedom() {
        return PRIOR_CHARGES + charges.size() - 1;
    }

    private double weight(ChargeCount charge) {
        return Math.min(1, HUBER_DEVIATIONS * scatter / deviations(charge)) / variance(charge);
    }

    private double deviations(ChargeCount charge) {
        return Math.abs(Math.log(charge.capacityAh()) - logAh) / Math.sqrt(variance(charge));
    }

    private static double variance(ChargeCount charge) {
        return Math.pow(charge.countingError(), 2)
                + Math.pow(CHARGE_SCATTER, 2)
                + Math.pow(CHARGE_SCATTER_POINTS / charge.socPoints(), 2);
    }

    private double sum(ToDoubleFunction<ChargeCount> term) {
        return charges.stream().mapToDouble(term).sum();
    }
}
