package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apiguardian.api.API;

/**
 * What is known of the shapes of a type's batteries: a shape is the mean, plus a normal deviation, plus perhaps a knee.
 *
 * @param prior what it was learned from besides the batteries
 * @param mean the type's mean shape
 * @param meanCovariance the doubt about that mean, which all of the type's batteries share
 * @param covariance how one battery deviates from the mean
 * @param knees draws of how the type's knees are spread
 * @param noise the usual noise of its readings
 */
@API(status = INTERNAL)
public record Population(
        ShapePrior prior,
        double[] mean,
        double[][] meanCovariance,
        double[][] covariance,
        List<Knees> knees,
        Noise noise) {

    static final int KNEE_DRAWS = 40;

    /** A pack's cooling and balancing set it apart from its cells, and it is measured less exactly. */
    private static final Spread PACKS = new Spread(1.5, 0.4, 0.1, 0.05);

    /** A type of which no battery is known. */
    public static Population of(ShapePrior prior) {
        List<Knees> knees = IntStream.range(0, KNEE_DRAWS)
                .mapToObj(i -> prior.kneesAt(
                        Math.sqrt(2) * Erf.erfInv((2 * i + 1.0) / KNEE_DRAWS - 1),
                        0,
                        prior.knees().strength()))
                .toList();
        return new Population(
                prior,
                prior.mean(),
                prior.betweenTypes().covariance(),
                prior.withinType().covariance(),
                knees,
                prior.noise());
    }

    /** The packs that are made of these cells. */
    public Population ofPacks() {
        return new Population(
                ShapePrior.VEHICLES,
                mean,
                meanCovariance,
                Matrices.plus(covariance, 1, PACKS.covariance()),
                knees,
                ShapePrior.VEHICLES.noise());
    }

    /** The batteries that are unlike the rest of the type, such as those with a fault. */
    Population outliers() {
        double[][] wider = Matrices.plus(covariance, 4, prior.withinType().covariance());
        return new Population(prior, mean, meanCovariance, wider, knees, noise);
    }

    double meanStrength() {
        return knees.stream().mapToDouble(Knees::strength).average().orElseThrow();
    }

    /** The covariance of one battery's shape, with its knee taken as if it were normal. */
    double[][] totalCovariance() {
        double[][] total = Matrices.plus(covariance, 1, meanCovariance);
        double[] shares = knees.get(knees.size() / 2).onsetShares();
        double strength = meanStrength();
        for (int onset = 0; onset < shares.length; onset++) {
            Matrices.addOuter(total, shares[onset] * strength * strength, Knees.bend(onset));
        }
        return total;
    }
}
