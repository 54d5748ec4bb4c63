package dev.packsight.fade.shape;

import dev.packsight.numerics.LogWeights;
import dev.packsight.numerics.NormalEquations;

/** What a battery's readings say of each onset of a knee, with the knee's strength g integrated out. */
final class KneeEvidence {

    /** However well the readings would bear it, a knee does not slow the fade. */
    private static final double LEAST_STRENGTH = 0.1;

    /** By onset: the likelihood over the greatest of them, and the normal posterior of g. */
    private final double[] likelihoods = new double[FadeCurve.BANDS];

    private final double[] strengths = new double[FadeCurve.BANDS];
    private final double[] strengthSds = new double[FadeCurve.BANDS];
    private final double logScale;

    /** The likelihood is that of the centre about which the battery's shape lies: the type's mean plus the knee. */
    KneeEvidence(Likelihood ofCentre, double[] mean, double usualStrength) {
        double[] slope = ofCentre.slopeAt(mean);
        double priorPrecision = 1 / (Knees.STRENGTH_SD * Knees.STRENGTH_SD);
        for (int onset = 0; onset < FadeCurve.BANDS; onset++) {
            double[] bend = Knees.bend(onset);
            double precision = priorPrecision;
            double shift = priorPrecision * usualStrength;
            for (int i = onset + 1; i < ofCentre.size(); i++) {
                precision += bend[i] * NormalEquations.dot(ofCentre.precision()[i], bend);
                shift += bend[i] * slope[i];
            }
            strengths[onset] = shift / precision;
            strengthSds[onset] = 1 / Math.sqrt(precision);
            likelihoods[onset] = (shift * strengths[onset] - priorPrecision * usualStrength * usualStrength) / 2
                    + Math.log(strengthSds[onset] / Knees.STRENGTH_SD);
        }
        logScale = ofCentre.logAt(mean) + LogWeights.normalise(likelihoods);
    }

    /** The log-likelihood of the readings, with the onset summed out. */
    double logLikelihood(double[] onsetShares) {
        return logScale + Math.log(NormalEquations.dot(onsetShares, likelihoods));
    }

    /** The onset at a quantile of its posterior. */
    int onset(double[] onsetShares, double quantile) {
        double left = quantile * NormalEquations.dot(onsetShares, likelihoods);
        for (int onset = 1; onset < FadeCurve.BANDS; onset++) {
            left -= onsetShares[onset] * likelihoods[onset];
            if (left < 0) {
                return onset;
            }
        }
        return Knees.NONE;
    }

    double strength(int onset, double standardNormal) {
        return Math.max(LEAST_STRENGTH, strengths[onset] + strengthSds[onset] * standardNormal);
    }
}
