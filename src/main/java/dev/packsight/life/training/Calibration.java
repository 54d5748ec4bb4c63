package dev.packsight.life.training;

import dev.packsight.life.model.Blend;
import dev.packsight.life.model.Votes;
import dev.packsight.numerics.Best;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a blend to what the regressions said of batteries that they had not seen. */
final class Calibration {
    private static final double[] LINE_SHARES = {0.1, 0.25, 0.5, 0.75};
    private static final double[] STRETCHES = {0.5, 0.9, 1.3};
    private static final double[] KERNELS = {0.02, 0.035, 0.06, 0.1, 0.17, 0.3};
    private static final int MOST_TRIALS = 800;

    /** A held-out example, and the votes on it. */
    record Trial(Example example, Votes votes, String battery) {}

    private Calibration() {}

    static Blend fit(List<Trial> all) {
        int stride = 1 + all.size() / MOST_TRIALS;
        List<Trial> trials = IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(all::get)
                .toList();
        List<Trial> dead =
                trials.stream().filter(trial -> trial.example().dead()).toList();
        long deaths = dead.stream().map(Trial::battery).distinct().count();
        if (deaths < 2) {
            return Blend.CAUTIOUS;
        }
        double lineShare = LINE_SHARES[Best.byLoss(LINE_SHARES.length, i -> error(dead, LINE_SHARES[i]))];
        List<Blend> candidates = new ArrayList<>();
        for (double stretch : STRETCHES) {
            for (double kernel : KERNELS) {
                candidates.add(new Blend(lineShare, stretch, kernel));
            }
        }
        Blend likeliest = candidates.get(Best.byLoss(candidates.size(), i -> surprise(trials, candidates.get(i))));
        // A battery's errors are nearly one error, so few batteries show less than there is.
        double wanted = Math.min(0.98, 0.9 + 0.4 / deaths);
        double low = 0.5;
        double high = 6;
        for (int step = 0; step < 9; step++) {
            double middle = Math.sqrt(low * high);
            if (coverage(trials, likeliest.widened(middle)) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return likeliest.widened(high * (1 + 1.0 / (deaths * deaths)));
    }

    private static double error(List<Trial> dead, double lineShare) {
        return dead.stream()
                .mapToDouble(trial -> Math.abs(trial.votes().centre(lineShare)
                        - trial.votes().scale(trial.example().cyclesLeft())))
                .sum();
    }

    /** The negative log-likelihood, in which a survivor counts by its chance of having come so far. */
    private static double surprise(List<Trial> trials, Blend blend) {
        double sum = 0;
        for (Trial trial : trials) {
            int left = trial.example().cyclesLeft();
            double within = blend.atMost(trial.votes(), left + 0.5);
            double before = left == 0 ? 0 : blend.atMost(trial.votes(), left - 0.5);
            sum -= Math.log(1e-6 + (trial.example().dead() ? within - before : 1 - within));
        }
        return sum;
    }

    /** The share of lives inside the 90% interval. A survivor's life lies at a higher quantile than its bound. */
    private static double coverage(List<Trial> trials, Blend blend) {
        double inside = 0;
        double weight = 0;
        for (Trial trial : trials) {
            int left = trial.example().cyclesLeft();
            double quantile = blend.atMost(trial.votes(), left);
            if (trial.example().dead() || quantile > 0.95) {
                inside += (quantile >= 0.05 && quantile <= 0.95) || (left == 0 && quantile > 0.95) ? 1 : 0;
                weight++;
            } else {
                // It has tested only the part of the distribution below its bound, which holds that share of a life.
                inside += quantile < 0.05 ? 0 : quantile * (0.95 - quantile) / (1 - quantile);
                weight += quantile < 0.05 ? 0 : quantile;
            }
        }
        return inside / weight;
    }
}
