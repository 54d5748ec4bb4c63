package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.LogWeights;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/**
 * What one battery's readings say of knees. Knees grow likelier with wear: by a loss of L points a share
 * 1 − exp(−h·(L/20)²) of a type has one, where h is the type's hazard.
 *
 * @param exposure how much (L/20)² grew while the battery was watched
 * @param logBayesFactor how much better a knee in that time explains its readings than none
 */
@API(status = INTERNAL)
public record KneeEvidence(double exposure, double logBayesFactor) {
    static final KneeEvidence NONE = new KneeEvidence(0, 0);

    /** The hazard for a battery on its own: nearly half of all have a knee by 80%. */
    static final double USUAL_HAZARD = 0.6;

    /** A type's hazard is log-normal before its batteries show it. */
    private static final double MEDIAN_HAZARD = 0.4;

    private static final double LOG_HAZARD_SD = 1.5;
    private static final double REFERENCE_POINTS = 20;
    private static final int GRID = 200;

    static double exposureAt(double lostPercent) {
        return Math.pow(Math.max(0, lostPercent) / REFERENCE_POINTS, 2);
    }

    static double lostPercentAt(double exposure) {
        return REFERENCE_POINTS * Math.sqrt(exposure);
    }

    /** The chance that its knee has begun, in a type with this hazard. */
    double probability(double hazard) {
        return exposure > 0 ? 1 / (1 + Math.exp(-logOdds(hazard))) : 0;
    }

    /** Evenly spaced quantiles of a type's hazard, given all of its batteries. */
    public static double[] hazards(List<KneeEvidence> batteries) {
        double[] logs = new double[GRID];
        double[] weights = new double[GRID];
        for (int i = 0; i < GRID; i++) {
            double deviate = -4 + 7.0 * i / (GRID - 1);
            logs[i] = Math.log(MEDIAN_HAZARD) + LOG_HAZARD_SD * deviate;
            double hazard = Math.exp(logs[i]);
            weights[i] = -deviate * deviate / 2
                    + batteries.stream()
                            .mapToDouble(battery -> battery.logLikelihood(hazard))
                            .sum();
        }
        return Arrays.stream(LogWeights.systematic(weights, Ending.DRAWS))
                .mapToDouble(i -> Math.exp(logs[i]))
                .toArray();
    }

    private double logOdds(double hazard) {
        return logBayesFactor + Math.log(Math.expm1(hazard * exposure));
    }

    /** log(P(no knee) + P(knee)·B) */
    private double logLikelihood(double hazard) {
        double logOdds = logOdds(hazard);
        return -hazard * exposure + Math.max(0, logOdds) + Math.log1p(Math.exp(-Math.abs(logOdds)));
    }
}
