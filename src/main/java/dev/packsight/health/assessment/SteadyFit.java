package dev.packsight.health.assessment;

import dev.packsight.numerics.NormalEquations;
import java.util.Arrays;

/**
 * The generalised least-squares fit of health = a − b·t^z, with t from 0 to 1. Its noise is white plus a swing that
 * passes, such as a season, and the scale of both is integrated out.
 */
final class SteadyFit {
    /** Before the readings speak, their noise is taken to be this many points, with the weight of two of them. */
    private static final double PRIOR_NOISE_POINTS = 0.4;

    private static final double PRIOR_FREEDOM = 2;

    final double exponent;

    private final double[] scales;
    private final double[] kept;
    private final double[] gains;
    private final double[] deviations;

    /** The whitened columns of a and b, made orthonormal, and the triangle that undoes that. */
    private final double[] level;

    private final double[] fade;
    private final double levelNorm;
    private final double fadeNorm;
    private final double fadeOnLevel;

    private final Column readings;
    private final double logVolume;

    /** A whitened column: its parts along a and b, and what is left. */
    record Column(double onLevel, double onFade, double[] rest) {}

    /** The swing's variance is a multiple of the white noise's, and it falls by 1/e in swingTime. A scale multiplies both at its reading. */
    SteadyFit(double[] times, double[] percent, double[] scales, double exponent, double swing, double swingTime) {
        this.exponent = exponent;
        this.scales = scales;
        kept = new double[times.length];
        gains = new double[times.length];
        deviations = new double[times.length];
        double variance = swing;
        double logDeterminant = 0;
        for (int i = 0; i < times.length; i++) {
            kept[i] = i == 0 ? 0 : Math.exp((times[i - 1] - times[i]) / swingTime);
            variance = swing + kept[i] * kept[i] * (variance - swing);
            deviations[i] = Math.sqrt(variance + 1);
            gains[i] = variance / (variance + 1);
            variance *= 1 - gains[i];
            logDeterminant += Math.log(deviations[i]);
        }
        level = whitened(Arrays.stream(times).map(time -> 1).toArray());
        levelNorm = normalise(level);
        fade = whitened(
                Arrays.stream(times).map(time -> -Math.pow(time, exponent)).toArray());
        fadeOnLevel = remove(level, fade);
        fadeNorm = normalise(fade);
        readings = column(percent);
        // b has a flat prior on the loss over the readings, so that no exponent is favoured.
        double span = 1 - Math.pow(times[0], exponent);
        logVolume = -logDeterminant - Math.log(levelNorm * fadeNorm / span);
    }

    Column column(double[] values) {
        double[] rest = whitened(values);
        return new Column(remove(level, rest), remove(fade, rest), rest);
    }

    double[] residuals() {
        return readings.rest();
    }

    /** The log marginal likelihood at a sum of squared residuals, less a constant. */
    double logLikelihood(double squares) {
        return logVolume - freedom() / 2 * Math.log(freedom() * noiseVariance(squares));
    }

    double noiseVariance(double squares) {
        return (PRIOR_FREEDOM * PRIOR_NOISE_POINTS * PRIOR_NOISE_POINTS + squares) / freedom();
    }

    /** The a and b of the readings plus a multiple of a column, each moved by a whitened error. */
    double[] coefficients(Column added, double multiple, double levelError, double fadeError) {
        double b = (readings.onFade() + multiple * added.onFade() + fadeError) / fadeNorm;
        return new double[] {
            (readings.onLevel() + multiple * added.onLevel() + levelError - b * fadeOnLevel) / levelNorm, b
        };
    }

    double[] coefficients() {
        return coefficients(readings, 0, 0, 0);
    }

    private double freedom() {
        return PRIOR_FREEDOM + kept.length - 2;
    }

    /** The innovations of a Kalman filter that follows the swing. */
    private double[] whitened(double[] values) {
        double[] innovations = new double[values.length];
        double swing = 0;
        for (int i = 0; i < values.length; i++) {
            swing *= kept[i];
            double surprise = values[i] / scales[i] - swing;
            innovations[i] = surprise / deviations[i];
            swing += gains[i] * surprise;
        }
        return innovations;
    }

    private static double remove(double[] unit, double[] values) {
        double part = NormalEquations.dot(unit, values);
        Arrays.setAll(values, i -> values[i] - part * unit[i]);
        return part;
    }

    private static double normalise(double[] values) {
        double norm = Math.sqrt(NormalEquations.dot(values, values));
        Arrays.setAll(values, i -> values[i] / norm);
        return norm;
    }
}
