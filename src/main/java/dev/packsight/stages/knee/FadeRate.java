package dev.packsight.stages.knee;

import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.NormalEquations;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The slope of a stretch of the capacity curve. */
public final class FadeRate {

    private static final double LEAST_FREEDOM = 3;

    private FadeRate() {}

    /** The loss in one unit of position, by least squares; empty for under three readings, or all at one place. */
    public static Optional<Estimate> of(double[] positions, double[] capacities) {
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < positions.length; i++) {
            line.addData(positions[i], capacities[i]);
        }
        if (positions.length < 3 || !Double.isFinite(line.getSlopeStdErr())) {
            return Optional.empty();
        }
        double[] residuals = new double[positions.length];
        Arrays.setAll(residuals, i -> capacities[i] - line.predict(positions[i]));
        double freedom = independent(residuals, 2);
        double margin = Estimate.t90(freedom) * line.getSlopeStdErr() * Math.sqrt((positions.length - 2) / freedom);
        double rate = -line.getSlope();
        return Optional.of(new Estimate(rate, rate - margin, rate + margin));
    }

    /** The degrees of freedom that residuals are worth, n (1 − ρ) / (1 + ρ) for a correlation ρ between neighbours. */
    static double independent(double[] residuals, int parameters) {
        double products = 0;
        for (int i = 1; i < residuals.length; i++) {
            products += residuals[i] * residuals[i - 1];
        }
        double correlation = products > 0 ? products / NormalEquations.dot(residuals, residuals) : 0;
        double freedom = residuals.length - parameters;
        return Math.max(Math.min(freedom, LEAST_FREEDOM), freedom * (1 - correlation) / (1 + correlation));
    }
}
