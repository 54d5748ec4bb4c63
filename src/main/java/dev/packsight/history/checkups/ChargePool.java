package dev.packsight.history.checkups;

import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The capacity at the last of several charges, by generalised least squares on their logarithms. A charge errs in
 * three ways: by its own scatter, which averages out; by the unevenness of the SoC scale, which it shares with charges
 * over the same window; and by the change of the capacity since. The sizes of the first and last are not known, so the
 * result is averaged over a few, each by its likelihood.
 */
final class ChargePool {

    /** The work grows with the cube of their number, and more add little. */
    static final int MOST_CHARGES = 80;

    /** What is assumed of the current sensor's gain and the BMS's scale, as a standard deviation. No data shows it. */
    private static final double CALIBRATION_ERROR = 0.006;

    /** One charge against the next, as a share and as points of SoC. */
    private static final double SCATTER = 0.007;

    private static final double SCATTER_POINTS = 0.5;

    /** The scale's error is a Brownian bridge from empty to full: 3.6% over ten points, and 1.2% over fifty. */
    private static final double UNEVENNESS = 0.014;

    /** The weights allow for less, or they would hang on the few charges that reach the ends of the scale. */
    private static final double UNEVENNESS_IN_WEIGHTS = 0.004;

    /** Short charges are taken at no better than this, however they tile the scale; from 30 points on it is nothing. */
    private static final double SHORT_CHARGE_ERROR = 0.05;

    private static final double LONG_POINTS = 30;
    private static final double OUTLIER_DEVIATIONS = 2;
    private static final int NEIGHBOURHOOD = 5;
    private static final double MONTH_S = 30 * 86_400;

    /** A size that an error may have, and how likely that is beforehand. */
    private record Guess(double size, double prior) {}

    private static final List<Guess> SCATTER_FACTORS =
            List.of(new Guess(0.5, 0.2), new Guess(1, 0.45), new Guess(2, 0.3), new Guess(4, 0.05));

    /** A random walk's deviation after a month: ageing, a failing pack, and a new one. */
    private static final List<Guess> DRIFTS =
            List.of(new Guess(0.003, 1), new Guess(0.03, 0.002), new Guess(0.2, 0.0005));

    private record Fit(double logEvidence, double logAh, double variance) {}

    private final List<ChargeCount> charges;
    private final RealVector logs;
    private final RealMatrix windows;
    private final RealMatrix months;
    private final RealMatrix scatter;

    /** The charges are in order, and at least one; {@code agesS} has the time from each to the last. */
    ChargePool(List<ChargeCount> charges, double[] agesS) {
        this.charges = charges;
        int size = charges.size();
        logs = new ArrayRealVector(charges.stream()
                .mapToDouble(charge -> Math.log(charge.capacityAh()))
                .toArray());
        windows = MatrixUtils.createRealMatrix(size, size);
        months = MatrixUtils.createRealMatrix(size, size);
        scatter = MatrixUtils.createRealMatrix(size, size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                windows.setEntry(row, column, sharedWindow(charges.get(row), charges.get(column)));
                months.setEntry(row, column, Math.min(agesS[row], agesS[column]) / MONTH_S);
            }
            scatter.setEntry(row, row, ownVariance(row));
        }
    }

    /** The error is a standard deviation, as a share, that all of the charges have in common. */
    Estimate capacityAh(double assumedError) {
        List<Fit> fits = SCATTER_FACTORS.stream()
                .flatMap(factor -> DRIFTS.stream().map(drift -> fit(factor, drift)))
                .toList();
        double logAh = average(fits, Fit::logAh);
        double variance = average(fits, fit -> fit.variance + square(fit.logAh - logAh));
        double typicalPoints = charges.stream()
                        .mapToDouble(charge -> square(charge.socPoints()))
                        .sum()
                / charges.stream().mapToDouble(ChargeCount::socPoints).sum();
        double shortness = SHORT_CHARGE_ERROR * Math.max(0, 1 - typicalPoints / LONG_POINTS);
        return Estimate.ofNormal(
                        logAh,
                        Math.hypot(
                                Math.hypot(CALIBRATION_ERROR, assumedError), Math.max(shortness, Math.sqrt(variance))))
                .map(Math::exp);
    }

    /** With covariance K: w = K⁻¹1 / 1ᵀK⁻¹1, and the evidence is the restricted likelihood. */
    private Fit fit(Guess factor, Guess drift) {
        RealMatrix unshared =
                scatter.scalarMultiply(square(factor.size)).add(months.scalarMultiply(square(drift.size)));
        CholeskyDecomposition root =
                new CholeskyDecomposition(unshared.add(windows.scalarMultiply(UNEVENNESS_IN_WEIGHTS)));
        DecompositionSolver solver = root.getSolver();
        RealVector ones = new ArrayRealVector(charges.size(), 1);
        RealVector precisions = solver.solve(ones);
        double precision = precisions.dotProduct(ones);
        RealVector weights = precisions.mapDivide(precision);
        double logAh = weights.dotProduct(logs);
        RealVector residuals = logs.mapSubtract(logAh);
        double logRoot = IntStream.range(0, charges.size())
                .mapToDouble(index -> Math.log(root.getLT().getEntry(index, index)))
                .sum();
        return new Fit(
                Math.log(factor.prior * drift.prior)
                        - logRoot
                        - (residuals.dotProduct(solver.solve(residuals)) + Math.log(precision)) / 2,
                logAh,
                weights.dotProduct(
                        unshared.add(windows.scalarMultiply(UNEVENNESS)).operate(weights)));
    }

    /** A charge far from the median of its neighbours in time counts as if it were that much less sure. */
    private double ownVariance(int index) {
        ChargeCount charge = charges.get(index);
        double variance =
                square(charge.countingError()) + square(SCATTER) + square(SCATTER_POINTS / charge.socPoints());
        int length = Math.min(NEIGHBOURHOOD, charges.size());
        int first = Math.max(0, Math.min(index - NEIGHBOURHOOD / 2, charges.size() - length));
        double miss = logs.getEntry(index) - Quantiles.median(Arrays.stream(logs.toArray(), first, first + length));
        double expected = variance + UNEVENNESS_IN_WEIGHTS * sharedWindow(charge, charge);
        return variance * Math.max(1, square(miss / OUTLIER_DEVIATIONS) / expected);
    }

    /** The covariance of a Brownian bridge's mean slopes over two windows of the scale from 0 to 100. */
    private static double sharedWindow(ChargeCount first, ChargeCount second) {
        double overlap =
                Math.min(first.toPercent(), second.toPercent()) - Math.max(first.fromPercent(), second.fromPercent());
        double area = (first.toPercent() - first.fromPercent()) * (second.toPercent() - second.fromPercent());
        return Math.max(0, overlap) / area - 1.0 / 100;
    }

    private static double average(List<Fit> fits, ToDoubleFunction<Fit> figure) {
        double best = fits.stream().mapToDouble(Fit::logEvidence).max().orElseThrow();
        return fits.stream()
                        .mapToDouble(fit -> Math.exp(fit.logEvidence - best) * figure.applyAsDouble(fit))
                        .sum()
                / fits.stream()
                        .mapToDouble(fit -> Math.exp(fit.logEvidence - best))
                        .sum();
    }

    private static double square(double value) {
        return value * value;
    }
}
