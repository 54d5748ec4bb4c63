package dev.packsight.stages.knee;

import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Interpolation;
import dev.packsight.numerics.Quantiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;

/** Finds a knee by fitting two lines that meet. One test serves as the early warning and, later, in hindsight. */
public final class KneeFinder {

    public static final int LEAST_READINGS = 8;

    /** Readings are averaged into so many groups, which also takes out most of the correlation between neighbours. */
    private static final int GROUPS = 40;

    private static final int LEAST_EACH_SIDE = 3;
    private static final double FADE_RATIO = 2;
    private static final double WARNING_LOSS = 0.02;
    private static final double CONFIRMED_LOSS = 0.04;

    /** Small, since the place is searched for and the test is made again at every reading. */
    private static final double SIGNIFICANCE = 1e-4;

    private static final int PLACES = 400;

    private final double[] positions;
    private final double[] shares;
    private final double[] positionSums;
    private final double[] smoothSums;
    private final double[] roughness;

    /** The readings up to one, grouped, and the best two lines through them. */
    private record Fit(double[] x, double[] y, TwoLines lines, double excessLoss) {}

    private KneeFinder(double[] positions, double[] shares) {
        this.positions = positions;
        this.shares = shares;
        this.positionSums = new double[shares.length + 1];
        this.smoothSums = new double[shares.length + 1];
        this.roughness = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            positionSums[i + 1] = positionSums[i] + positions[i];
            smoothSums[i + 1] = smoothSums[i] + smoothed(i, shares.length);
            if (i >= 2) {
                double weight = (positions[i - 1] - positions[i - 2]) / (positions[i] - positions[i - 2]);
                double between = shares[i - 2] + weight * (shares[i] - shares[i - 2]);
                roughness[i] = roughness[i - 1] + Math.abs(shares[i - 1] - between);
            }
        }
    }

    /**
     * The knee that the readings show now, if any. One that later readings belie is withdrawn.
     *
     * @param positions strictly rising places in the battery's life
     * @param shares the capacity at each, over the rated one
     */
    public static Optional<Knee> find(double[] positions, double[] shares) {
        KneeFinder finder = new KneeFinder(positions, shares);
        int count = shares.length;
        Fit fit = finder.test(count);
        // Twice running, so that one bad last reading raises no warning.
        if (fit == null || finder.test(count - 1) == null) {
            return Optional.empty();
        }
        Estimate place = place(fit);
        return Optional.of(new Knee(
                place,
                shareAt(place, fit),
                fit.excessLoss(),
                fit.excessLoss() >= CONFIRMED_LOSS,
                finder.firstWarning()));
    }

    /** The capacity at the knee. A real knee is round and lies under the lines' corner, so the readings give it. */
    private static Estimate shareAt(Estimate place, Fit fit) {
        double value = Interpolation.at(fit.x(), fit.y(), place.value());
        double noise = Estimate.Z_90 * Math.sqrt(fit.lines().squares() / fit.x().length);
        return new Estimate(
                value,
                value
                        - Math.hypot(
                                noise,
                                fit.lines().at(place.value()) - fit.lines().at(place.high())),
                value
                        + Math.hypot(
                                noise,
                                fit.lines().at(place.value()) - fit.lines().at(place.low())));
    }

    private int firstWarning() {
        int running = 0;
        int count = 0;
        while (running < 2) {
            running = test(++count) == null ? 0 : running + 1;
        }
        return count - 1;
    }

    /** The fit to the first readings, if it shows a knee. */
    private @Nullable Fit test(int count) {
        if (count < LEAST_READINGS - 1) {
            return null;
        }
        Fit fit = fit(count);
        TwoLines lines = fit.lines();
        double fadeBefore = Math.max(0, -lines.slope());
        double fadeAfter = -lines.slope() - lines.bend();
        if (fit.excessLoss() < WARNING_LOSS || fadeAfter < FADE_RATIO * fadeBefore) {
            return null;
        }
        int groups = fit.x().length;
        int freedom = groups - 4;
        // For normal noise, a reading's mean distance from the chord of its neighbours is 0.98 standard deviations.
        double noise = roughness[count - 1] / (count - 2);
        double variance = Math.max(lines.squares() / freedom, noise * noise * groups / count);
        double tSquared = lines.bend() * lines.bend() / (variance * lines.bendLeverage());
        double probability = Beta.regularizedBeta(freedom / (freedom + tSquared), freedom / 2.0, 0.5) / 2;
        return probability < SIGNIFICANCE && !isStep(fit) ? fit : null;
    }

    private Fit fit(int count) {
        int groups = Math.min(GROUPS, count);
        double[] x = new double[groups];
        double[] y = new double[groups];
        for (int group = 0; group < groups; group++) {
            int from = group * count / groups;
            int to = (group + 1) * count / groups;
            // The last two readings are smoothed without those that came after them.
            int settled = Math.max(from, Math.min(to, count - 2));
            double sum = smoothSums[settled] - smoothSums[from];
            for (int i = settled; i < to; i++) {
                sum += smoothed(i, count);
            }
            x[group] = (positionSums[to] - positionSums[from]) / (to - from);
            y[group] = sum / (to - from);
        }
        TwoLines best = TwoLines.fit(x, y, x[LEAST_EACH_SIDE]);
        for (int group = LEAST_EACH_SIDE + 1; group < groups - LEAST_EACH_SIDE; group++) {
            TwoLines lines = TwoLines.fit(x, y, x[group]);
            best = lines.squares() < best.squares() ? lines : best;
        }
        // A capacity that rose at first is not expected to go on rising.
        double excessFade = -best.bend() - Math.max(0, best.slope());
        return new Fit(x, y, best, excessFade * (positions[count - 1] - best.turn()));
    }

    /** The median of up to five readings around one, which drops lone faults and leaves a falling curve as it is. */
    private double smoothed(int index, int count) {
        int reach = Math.min(2, Math.min(index, count - 1 - index));
        return Quantiles.median(Arrays.stream(shares, index - reach, index + reach + 1));
    }

    /** A group that holds the step lies half way down it, so each is left out in turn. */
    private static boolean isStep(Fit fit) {
        for (int group = 1; group < fit.x().length - 1; group++) {
            double[] x = without(fit.x(), group);
            double[] y = without(fit.y(), group);
            if (TwoLines.squaresOfStep(x, y, fit.x()[group])
                    < TwoLines.fit(x, y, fit.lines().turn()).squares()) {
                return true;
            }
        }
        return false;
    }

    private static double[] without(double[] values, int index) {
        double[] rest = Arrays.copyOf(values, values.length - 1);
        System.arraycopy(values, index + 1, rest, index, rest.length - index);
        return rest;
    }

    /** The turn's posterior under a flat prior. Residuals that follow each other count as fewer. */
    private static Estimate place(Fit fit) {
        double[] x = fit.x();
        double[] places =
                Interpolation.resample(new double[] {0, 1}, new double[] {x[1], x[x.length - 2]}, 0, 1, PLACES);
        List<TwoLines> fits = Arrays.stream(places)
                .mapToObj(turn -> TwoLines.fit(x, fit.y(), turn))
                .toList();
        TwoLines best =
                fits.stream().min(Comparator.comparingDouble(TwoLines::squares)).orElseThrow();
        double[] residuals = new double[x.length];
        Arrays.setAll(residuals, i -> fit.y()[i] - best.at(x[i]));
        double independent = FadeRate.independent(residuals, 4);
        double[] cumulative = new double[PLACES];
        Arrays.setAll(cumulative, i -> Math.pow(best.squares() / fits.get(i).squares(), independent / 2));
        for (int i = 1; i < PLACES; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        double half = (places[1] - places[0]) / 2;
        double total = cumulative[PLACES - 1];
        return new Estimate(
                Interpolation.at(cumulative, places, 0.5 * total) + half,
                Interpolation.at(cumulative, places, 0.05 * total),
                Interpolation.at(cumulative, places, 0.95 * total) + 2 * half);
    }
}
