package dev.packsight.fade.law;

import dev.packsight.numerics.Estimate;
import java.util.ArrayList;
import java.util.List;

/** Estimates of readings against the readings themselves. */
public final class Scorecard {
    private static final double WIDEST = 2;

    private final List<Double> overshoots = new ArrayList<>();
    private int count;
    private int covered;
    private double absoluteErrors;
    private double squaredErrors;
    private double losses;
    private double squaredLosses;

    /** Fade counts from the initial state of health. */
    public void add(Estimate estimate, double sohPercent, double initialPercent) {
        double loss = initialPercent - sohPercent;
        double reach = (sohPercent > estimate.value() ? estimate.high() : estimate.low()) - estimate.value();
        overshoots.add(reach == 0 ? WIDEST : (sohPercent - estimate.value()) / reach);
        count++;
        covered += estimate.covers(sohPercent) ? 1 : 0;
        absoluteErrors += Math.abs(estimate.value() - sohPercent);
        squaredErrors += Filter.square(estimate.value() - sohPercent);
        losses += loss;
        squaredLosses += loss * loss;
    }

    /** In points of state of health. */
    public double meanError() {
        return absoluteErrors / count;
    }

    /** Of the fade. */
    public double rSquared() {
        return 1 - squaredErrors / (squaredLosses - losses * losses / count);
    }

    /** The root mean square error as a percentage of the mean fade. */
    public double rmsdPercent() {
        return 100 * Math.sqrt(squaredErrors / count) / Math.abs(losses / count);
    }

    /** How much wider the intervals had to be to cover 90%. They are never narrowed, and at most doubled. */
    double intervalFactor() {
        double[] sorted =
                overshoots.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        return count == 0 ? 1 : Math.max(1, Math.min(WIDEST, sorted[(int) (0.9 * count)]));
    }

    public double coveragePercent() {
        return 100.0 * covered / count;
    }
}
