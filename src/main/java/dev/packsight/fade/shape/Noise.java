package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.physics.Units;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apiguardian.api.API;

/**
 * How readings scatter about a battery's curve, in points.
 *
 * @param whiteSd of one check-up by itself
 * @param swingSd of a swing that passes, such as the recovery after a rest
 * @param seasonSd of a wave that comes back every year; 0 in a laboratory
 */
@API(status = INTERNAL)
public record Noise(double whiteSd, double swingSd, double seasonSd) {

    /** How far a battery's noise differs from its type's, as the standard deviation of the logarithm. */
    private static final double WHITE_LOG_SD = 0.8;

    private static final double SWING_LOG_SD = 0.5;

    /** No reading is taken as more exact than 0.03 points. */
    private static final double LEAST_VARIANCE = 1e-3;

    static Noise geometricMean(List<Noise> all) {
        return new Noise(
                StatUtils.geometricMean(all.stream().mapToDouble(Noise::whiteSd).toArray()),
                StatUtils.geometricMean(all.stream().mapToDouble(Noise::swingSd).toArray()),
                StatUtils.geometricMean(
                        all.stream().mapToDouble(Noise::seasonSd).toArray()));
    }

    /** Each part times its own factor. */
    Noise times(double[] factors) {
        return new Noise(factors[0] * whiteSd, factors[1] * swingSd, factors[2] * seasonSd);
    }

    double logPrior(Noise usual) {
        double white = Math.log(whiteSd / usual.whiteSd) / WHITE_LOG_SD;
        double swing = Math.log(swingSd / usual.swingSd) / SWING_LOG_SD;
        double season = usual.seasonSd > 0 ? Math.log(seasonSd / usual.seasonSd) / SWING_LOG_SD : 0;
        return -(white * white + swing * swing + season * season) / 2;
    }

    /** The part of a reading's variance that no other reading shares. */
    double ownVariance(CapacitySeries series, int reading) {
        return LEAST_VARIANCE + whiteSd * whiteSd / series.counts()[reading] + series.variances()[reading];
    }

    /** What two readings share, by their {@link Lag} and the variance of an error that is common to all. */
    double shared(Lag lag, double commonVariance) {
        return swingSd * swingSd * lag.swing() + seasonSd * seasonSd * lag.season() + commonVariance;
    }

    /** The readings' covariance, from the lag between each and those up to it. */
    Cholesky covariance(CapacitySeries series, Lag[][] lags) {
        double[][] lower = new double[series.size()][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = shared(lags[i][j], series.commonVariance());
            }
            lower[i][i] += ownVariance(series, i);
        }
        return new Cholesky(lower);
    }

    /** The correlations of the swing and of the season between two days. */
    record Lag(double swing, double season) {
        /** The swing is a Matérn process of order 3/2, which is smooth from one reading to the next. */
        static Lag of(double days, double swingDays) {
            double apart = Math.abs(days) / swingDays;
            return new Lag((1 + apart) * Math.exp(-apart), Math.cos(2 * Math.PI * days / Units.DAYS_PER_YEAR));
        }
    }
}
