package dev.packsight.stages.subspace;

import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.special.Beta;

/**
 * The distribution of Hotelling's T², a scaled F.
 *
 * @param variables how many are tested together
 * @param freedom the degrees of freedom of their covariance
 */
public record Hotelling(int variables, int freedom) {

    /** Equation 7 with its misprint mended, R(N²−1)/(N(N−R)) · F: the limit for a new point beside N known ones. */
    static double predictionLimit(int variables, int points, double significance) {
        return (1 + 1.0 / points) * new Hotelling(variables, points - 1).limit(significance);
    }

    /** The value that is exceeded with this probability. */
    public double limit(double significance) {
        int denominator = freedom - variables + 1;
        return (double) variables
                * freedom
                / denominator
                * new FDistribution(null, variables, denominator).inverseCumulativeProbability(1 - significance);
    }

    /** The probability of a greater value. */
    public double tail(double statistic) {
        return Beta.regularizedBeta(freedom / (freedom + statistic), (freedom - variables + 1) / 2.0, variables / 2.0);
    }
}
