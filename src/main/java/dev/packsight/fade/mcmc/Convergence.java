package dev.packsight.fade.mcmc;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Whether chains agree on one quantity, after Vehtari et al., "Rank-normalization, folding, and localization" (2021).
 *
 * @param rHat the greater of the rank-normalised split R-hat and its folded form
 * @param bulkSamples the effective sample size of the ranks
 * @param tailSamples the lesser of those of the 5% and 95% quantiles
 */
public record Convergence(double rHat, double bulkSamples, double tailSamples) {
    static final double MOST_R_HAT = 1.01;
    static final double LEAST_SAMPLES = 400;

    /** Stands for the R-hat of chains that never moved, since JSON has no infinity. */
    private static final double STUCK = 99;

    /** Takes one row of equal length for each chain. */
    public static Convergence of(double[][] chains) {
        int length = chains[0].length / 2;
        double[] all = new double[2 * chains.length * length];
        for (int c = 0; c < chains.length; c++) {
            System.arraycopy(chains[c], 0, all, 2 * c * length, 2 * length);
        }
        double[] sorted = all.clone();
        Arrays.sort(sorted);
        double median = (sorted[all.length / 2 - 1] + sorted[all.length / 2]) / 2;
        double low = sorted[all.length / 20];
        double high = sorted[all.length - 1 - all.length / 20];
        Halves bulk = Halves.of(normalScores(all), length);
        Halves folded = Halves.of(
                normalScores(Arrays.stream(all).map(x -> Math.abs(x - median)).toArray()), length);
        Halves lowTail = Halves.of(Arrays.stream(all).map(x -> x <= low ? 1 : 0).toArray(), length);
        Halves highTail =
                Halves.of(Arrays.stream(all).map(x -> x >= high ? 1 : 0).toArray(), length);
        return new Convergence(
                Math.max(bulk.rHat(), folded.rHat()), bulk.samples(), Math.min(lowTail.samples(), highTail.samples()));
    }

    public boolean reached() {
        return rHat < MOST_R_HAT && Math.min(bulkSamples, tailSamples) > LEAST_SAMPLES;
    }

    /** Ties, which every rejected proposal makes, share their mean rank. */
    private static double[] normalScores(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] scores = new double[values.length];
        for (int first = 0, end = 0; first < sorted.length; first = end) {
            while (end < sorted.length && Double.compare(sorted[end], sorted[first]) == 0) {
                end++;
            }
            double share = ((first + 1 + end) / 2.0 - 0.375) / (values.length + 0.25);
            Arrays.fill(scores, first, end, Math.sqrt(2) * Erf.erfInv(2 * share - 1));
        }
        return Arrays.stream(values)
                .map(x -> scores[Arrays.binarySearch(sorted, x)])
                .toArray();
    }

    /** The half chains, with the variance within them and the estimate of the posterior's. */
    private record Halves(double[][] rows, double[] means, double within, double total) {
        static Halves of(double[] all, int length) {
            double[][] rows = new double[all.length / length][];
            Arrays.setAll(rows, row -> Arrays.copyOfRange(all, row * length, (row + 1) * length));
            double[] means = Arrays.stream(rows).mapToDouble(StatUtils::mean).toArray();
            double within = Arrays.stream(rows).mapToDouble(StatUtils::variance).sum() / rows.length;
            return new Halves(rows, means, within, within * (length - 1) / length + StatUtils.variance(means));
        }

        double rHat() {
            return within > 0 ? Math.min(STUCK, Math.sqrt(total / within)) : STUCK;
        }

        /** Geyer's initial monotone sequence. */
        double samples() {
            if (!(within > 0)) {
                return 0;
            }
            double sum = 0;
            double pair = Double.POSITIVE_INFINITY;
            for (int lag = 0; lag + 1 < rows[0].length && pair > 0; lag += 2) {
                pair = Math.min(pair, correlation(lag) + correlation(lag + 1));
                sum += Math.max(0, pair);
            }
            double count = (double) rows.length * rows[0].length;
            return count / Math.max(2 * sum - 1, 1 / Math.log10(count));
        }

        private double correlation(int lag) {
            double covariance = 0;
            for (int row = 0; row < rows.length; row++) {
                covariance += ReducedSeries.autocovariance(rows[row], means[row], lag) / rows.length;
            }
            return lag == 0 ? 1 : 1 - (within - covariance) / total;
        }
    }
}
