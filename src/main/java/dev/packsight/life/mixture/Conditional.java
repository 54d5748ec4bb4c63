package dev.packsight.life.mixture;

import org.apache.commons.math3.random.RandomGenerator;

/**
 * The normal posterior of a shape's coefficients, given its rate and noise: precision A = s·XᵀX + Λ, and mean
 * A⁻¹(s·Xᵀy + Λμ). The appendix draws the coefficients one by one; they are so correlated that a block mixes far better.
 * The factorisation is written out because it runs millions of times on two or four unknowns.
 */
final class Conditional {
    private final double[][] basis;
    private final Tally tally;
    private final double precision;
    private final double[] priorMean;
    private final double[] priorSd;

    /** L, where A = LLᵀ. */
    private final double[][] root;

    /** L⁻¹(s·Xᵀy + Λμ). */
    private final double[] whitened;

    Conditional(double[][] basis, Tally tally, double precision, double[] priorMean, double[] priorSd) {
        this.basis = basis;
        this.tally = tally;
        this.precision = precision;
        this.priorMean = priorMean;
        this.priorSd = priorSd;
        root = new double[priorMean.length][];
        whitened = new double[priorMean.length];
        for (int i = 0; i < root.length; i++) {
            factorRow(i);
        }
    }

    double[] mean() {
        return backSubstitute(whitened.clone());
    }

    double[] draw(RandomGenerator random) {
        double[] shaken = whitened.clone();
        for (int i = 0; i < shaken.length; i++) {
            shaken[i] += random.nextGaussian();
        }
        return backSubstitute(shaken);
    }

    /** log p(y | rate, s), with the coefficients integrated out: likelihood times prior over posterior, at the mean. */
    double logEvidence() {
        double[] mean = mean();
        double log = tally.count() * (Math.log(precision) - Trace.LOG_TWO_PI) / 2
                - precision * tally.squaredError(Trace.meanOf(basis, mean)) / 2;
        double volume = 1;
        for (int i = 0; i < mean.length; i++) {
            double z = (mean[i] - priorMean[i]) / priorSd[i];
            log -= z * z / 2;
            volume *= priorSd[i] * root[i][i];
        }
        return log - Math.log(volume);
    }

    private void factorRow(int i) {
        double[] row = new double[i + 1];
        double priorPrecision = 1 / (priorSd[i] * priorSd[i]);
        double right = priorPrecision * priorMean[i];
        row[i] = priorPrecision;
        for (int point = 0; point < basis.length; point++) {
            double weighted = precision * tally.count(point) * basis[point][i];
            right += weighted * tally.mean(point);
            for (int j = 0; j <= i; j++) {
                row[j] += weighted * basis[point][j];
            }
        }
        for (int j = 0; j < i; j++) {
            for (int k = 0; k < j; k++) {
                row[j] -= row[k] * root[j][k];
            }
            row[j] /= root[j][j];
            row[i] -= row[j] * row[j];
            right -= row[j] * whitened[j];
        }
        // The pivot is at least the prior's precision, but for rounding.
        row[i] = Math.sqrt(Math.max(row[i], priorPrecision));
        root[i] = row;
        whitened[i] = right / row[i];
    }

    private double[] backSubstitute(double[] vector) {
        for (int i = vector.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < vector.length; j++) {
                vector[i] -= root[j][i] * vector[j];
            }
            vector[i] /= root[i][i];
        }
        return vector;
    }
}
