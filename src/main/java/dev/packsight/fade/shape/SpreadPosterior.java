package dev.packsight.fade.shape;

import dev.packsight.fade.mcmc.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The posterior of the covariance of a type's shapes. Its prior is inverse Wishart about a {@link Spread}, and each
 * battery's deviation is known only up to the band that it has reached. For such monotone data, the regression of each
 * element on those before it has a conjugate posterior of its own (Schafer, Analysis of Incomplete Multivariate Data).
 */
final class SpreadPosterior {

    /** The prior weighs as much as this many batteries. */
    private static final double PRIOR_WEIGHT = 8;

    /** By element: the sum of the outer products of the deviations that reach it, and how many do. */
    private final double[][][] scatters = new double[FadeCurve.SIZE][][];

    private final int[] counts = new int[FadeCurve.SIZE];

    SpreadPosterior(List<double[]> deviations) {
        for (int k = FadeCurve.SIZE - 1; k >= 0; k--) {
            scatters[k] = new double[k + 1][k + 1];
            if (k + 1 < FadeCurve.SIZE) {
                Matrices.add(scatters[k], 1, scatters[k + 1]);
                counts[k] = counts[k + 1];
            }
            for (double[] deviation : deviations) {
                if (deviation.length == k + 1) {
                    Matrices.addOuter(scatters[k], 1, deviation);
                    counts[k]++;
                }
            }
        }
    }

    /** Of the deviations, with the covariance integrated out, less a constant. */
    double logLikelihood(Spread spread) {
        double[][] scale = spread.covariance();
        Cholesky prior = new Cholesky(scale);
        double sum = 0;
        double priorLogRoot = 0;
        for (int k = 0; k < FadeCurve.SIZE && counts[k] > 0; k++) {
            Cholesky posterior = factor(k, scale);
            priorLogRoot += Math.log(prior.diagonal(k));
            sum += priorLogRoot
                    - posterior.logRoot()
                    + (freedom(k) - 1) * Math.log(prior.diagonal(k))
                    - (freedom(k) + counts[k] - 1) * Math.log(posterior.diagonal(k));
        }
        return sum;
    }

    /** A draw, as the precision of the first element, that of the first two, and so on up to the whole shape. */
    List<double[][]> drawPrecisions(Spread spread, UniformRandomProvider random) {
        double[][] scale = spread.covariance();
        NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        List<double[][]> precisions = new ArrayList<>();
        for (int k = 0; k < FadeCurve.SIZE; k++) {
            // Bartlett's decomposition: normal deviates for the regression, and a chi-squared one for its precision.
            double[] deviates = new double[k + 1];
            Arrays.setAll(deviates, i -> normal.sample());
            double freedom = freedom(k) + counts[k];
            deviates[k] = Math.sqrt(Family.GAMMA.draw(freedom, Math.sqrt(2 * freedom), random));
            double[][] precision = new double[k + 1][k + 1];
            if (k > 0) {
                Matrices.add(precision, 1, precisions.get(k - 1));
            }
            Matrices.addOuter(precision, 1, factor(k, scale).backSolve(deviates));
            precisions.add(precision);
        }
        return precisions;
    }

    private Cholesky factor(int element, double[][] scale) {
        return new Cholesky(Matrices.plus(scatters[element], PRIOR_WEIGHT, scale));
    }

    /** The degrees of freedom with which the prior's mean is the spread's covariance. */
    private static double freedom(int element) {
        return PRIOR_WEIGHT + element + 2;
    }
}
