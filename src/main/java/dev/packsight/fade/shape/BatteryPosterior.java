package dev.packsight.fade.shape;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.mcmc.Streams;
import dev.packsight.numerics.LogWeights;
import dev.packsight.numerics.NormalEquations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apiguardian.api.API;

/** The posterior over one battery's curve, given its readings and its type's population. */
@API(status = INTERNAL)
public final class BatteryPosterior {

    /** The prior probability that a battery is unlike the rest of its type. */
    private static final double OUTLIER_SHARE = 0.03;

    /** The prior probability that a vehicle's latest readings are off together, as after a gauge's recalibration. */
    private static final double DISTURBED_SHARE = 0.2;

    /** How far they are off then, against the usual swing and season together. */
    private static final double DISTURBANCE = 1.5;

    /** The ways to explain the readings, and the posterior probability of each. */
    private final List<Member> members = new ArrayList<>();

    private final double[] weights;

    public BatteryPosterior(CapacitySeries series, Population population) {
        members.add(new Member(series, population));
        members.add(new Member(series, population.outliers()));
        if (!population.prior().laboratory() && series.size() > 2) {
            Noise usual = population.noise();
            members.add(new Member(
                    series.withLatestInDoubt(DISTURBANCE * Math.hypot(usual.swingSd(), usual.seasonSd())), population));
        }
        double[] priors = {1 - OUTLIER_SHARE - DISTURBED_SHARE, OUTLIER_SHARE, DISTURBED_SHARE};
        weights = IntStream.range(0, members.size())
                .mapToDouble(i -> Math.log(priors[i]) + members.get(i).logEvidence())
                .toArray();
        LogWeights.normalise(weights);
    }

    /**
     * One draw.
     *
     * @param index decides what the type's batteries share: the type's mean shape, and how its knees are spread
     * @param own decides the rest
     */
    public Trajectory draw(int index, UniformRandomProvider own) {
        int chosen = 0;
        for (double left = own.nextDouble(); chosen < weights.length - 1 && left >= weights[chosen]; chosen++) {
            left -= weights[chosen];
        }
        return members.get(chosen).draw(index, own);
    }

    /** The battery as a member of one population. */
    private static final class Member {
        private final Population population;
        private final CurveFit fit;
        private final Likelihood.Marginal ownDeviation;
        private final Likelihood.Marginal sharedDeviation;
        private final KneeEvidence knee;
        private final List<double[]> onsetShares;

        /** The loss at the last reading by the fitted shape, and its slopes there. */
        private final double fittedLoss;

        private final double[] slopes;

        Member(CapacitySeries series, Population population) {
            this.population = population;
            fit = new CurveFit(series, population);
            ownDeviation = fit.likelihood().padded().integrate(new Cholesky(population.covariance()).inverse());
            sharedDeviation = ownDeviation.ofCentre().integrate(new Cholesky(population.meanCovariance()).inverse());
            knee = new KneeEvidence(sharedDeviation.ofCentre(), population.mean(), population.meanStrength());
            onsetShares = population.knees().stream().map(Knees::onsetShares).toList();
            FadeCurve fitted = new FadeCurve(fit.shape());
            fittedLoss = fit.lossAfter(fitted, fit.lastWear());
            slopes = fitted.gradient(fit.lossBefore, fittedLoss);
            slopes[0] = 0;
        }

        double logEvidence() {
            double[] shares = new double[FadeCurve.BANDS];
            onsetShares.forEach(own -> Matrices.add(shares, 1.0 / onsetShares.size(), own));
            return knee.logLikelihood(shares) + fit.noiseLogPrior();
        }

        Trajectory draw(int index, UniformRandomProvider own) {
            DoubleSupplier sharedNormal = ZigguratSampler.NormalizedGaussian.of(Streams.of(index, 1))::sample;
            DoubleSupplier ownNormal = ZigguratSampler.NormalizedGaussian.of(own)::sample;
            int onset = knee.onset(onsetShares.get(index % onsetShares.size()), own.nextDouble());
            double[] shape =
                    Matrices.plus(population.mean(), knee.strength(onset, ownNormal.getAsDouble()), Knees.bend(onset));
            Matrices.add(shape, 1, sharedDeviation.drawDeviation(shape, sharedNormal));
            Matrices.add(shape, 1, ownDeviation.drawDeviation(shape, ownNormal));
            // The readings pin the present loss down in the linear form that their likelihood has.
            double loss = fittedLoss - NormalEquations.dot(slopes, Matrices.plus(shape, -1, fit.shape()));
            return new Trajectory(
                    new FadeCurve(shape),
                    fit,
                    Math.max(fit.lossBefore, loss),
                    onset == Knees.NONE ? Double.POSITIVE_INFINITY : FadeCurve.edge(onset));
        }
    }
}
