package dev.packsight.fade.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * One Gibbs chain over a type: its mean shape, the covariance of its batteries' deviations, how its knees are spread,
 * and each battery's knee and deviation. Deviations are integrated out of the steps that would else hardly move.
 */
final class PopulationChain {

    /** How far a type's spread differs from the usual one, as the standard deviation of each part's logarithm. */
    private static final double SPREAD_LOG_SD = 0.8;

    /** However alike a few batteries are, the type keeps this share of the usual spread. Nearer zero, chains would stick. */
    private static final double LEAST_SPREAD = 0.12;

    private static final int KNEE_STEPS = 4;

    /** The chain's state after a sweep. */
    record Draw(double[] mean, double[][] covariance, Knees knees) {}

    private final ShapePrior prior;
    private final List<Likelihood> batteries;
    private final UniformRandomProvider random;
    private final NormalizedGaussianSampler normal;
    private final double[][] meanPrecision;
    private final double[] meanShift;

    private double[] mean;
    private List<double[][]> precisions;
    private double[] spreadLogFactors = new double[Spread.PARTS];

    /** The hazard and the power of knees, as deviates of their prior. */
    private double[] kneeDeviates = new double[2];

    private double strength;

    /** The chain starts near a guess of the mean shape, and from the prior in all else. */
    PopulationChain(ShapePrior prior, List<Likelihood> batteries, double[] start, UniformRandomProvider random) {
        this.prior = prior;
        this.batteries = batteries;
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        meanPrecision = new Cholesky(prior.betweenTypes().covariance()).inverse();
        meanShift = Matrices.times(meanPrecision, prior.mean());
        mean = start;
        strength = prior.knees().strength();
        Arrays.setAll(spreadLogFactors, i -> SPREAD_LOG_SD * normal.sample());
        Arrays.setAll(kneeDeviates, i -> normal.sample());
        precisions = new SpreadPosterior(List.of()).drawPrecisions(spread(spreadLogFactors), random);
    }

    Draw sweep() {
        List<Likelihood.Marginal> marginals = batteries.stream()
                .map(battery -> battery.integrate(precisions.get(battery.size() - 1)))
                .toList();
        List<double[]> bends = drawKnees(marginals);
        drawMean(marginals, bends);
        SpreadPosterior spread = new SpreadPosterior(IntStream.range(0, marginals.size())
                .mapToObj(i -> marginals.get(i).drawDeviation(Matrices.plus(mean, 1, bends.get(i)), normal::sample))
                .toList());
        spreadLogFactors = metropolis(
                spreadLogFactors, SPREAD_LOG_SD, Spread.PARTS, factors -> spread.logLikelihood(spread(factors)));
        precisions = spread.drawPrecisions(spread(spreadLogFactors), random);
        return new Draw(mean, new Cholesky(precisions.get(FadeCurve.SIZE - 1)).inverse(), knees(kneeDeviates));
    }

    /** Draws how knees are spread with the onsets summed out, and then gives what each battery's knee adds to its shape. */
    private List<double[]> drawKnees(List<Likelihood.Marginal> marginals) {
        List<KneeEvidence> evidence = marginals.stream()
                .map(marginal -> new KneeEvidence(marginal.ofCentre(), mean, strength))
                .toList();
        kneeDeviates = metropolis(kneeDeviates, 1, KNEE_STEPS, deviates -> {
            double[] shares = knees(deviates).onsetShares();
            return evidence.stream()
                    .mapToDouble(battery -> battery.logLikelihood(shares))
                    .sum();
        });
        double[] shares = knees(kneeDeviates).onsetShares();
        double precision = Math.pow(ShapePrior.STRENGTH_SD, -2);
        double shift = precision * prior.knees().strength();
        List<double[]> bends = new ArrayList<>();
        for (int i = 0; i < evidence.size(); i++) {
            int onset = evidence.get(i).onset(shares, random.nextDouble());
            double own = evidence.get(i).strength(onset, normal.sample());
            bends.add(Matrices.plus(new double[FadeCurve.SIZE], own, Knees.bend(onset)));
            if (onset != Knees.NONE && onset + 1 < batteries.get(i).size()) {
                precision += Math.pow(Knees.STRENGTH_SD, -2);
                shift += own * Math.pow(Knees.STRENGTH_SD, -2);
            }
        }
        strength = shift / precision + normal.sample() / Math.sqrt(precision);
        return bends;
    }

    private void drawMean(List<Likelihood.Marginal> marginals, List<double[]> bends) {
        double[][] precision = Matrices.copy(meanPrecision);
        double[] shift = meanShift.clone();
        for (int i = 0; i < marginals.size(); i++) {
            Matrices.add(precision, 1, marginals.get(i).ofCentre().precision());
            Matrices.add(shift, 1, marginals.get(i).ofCentre().slopeAt(bends.get(i)));
        }
        mean = new Cholesky(precision).draw(shift, normal::sample);
    }

    private Spread spread(double[] logFactors) {
        return prior.withinType()
                .scaled(Arrays.stream(logFactors)
                        .map(factor -> Math.log(Math.hypot(Math.exp(factor), LEAST_SPREAD)))
                        .toArray());
    }

    private Knees knees(double[] deviates) {
        return prior.kneesAt(deviates[0], deviates[1], strength);
    }

    /** Random-walk steps on one coordinate after another, under independent normal priors about zero. */
    private double[] metropolis(double[] from, double priorSd, int steps, ToDoubleFunction<double[]> logLikelihood) {
        double[] point = from;
        double here = logLikelihood.applyAsDouble(point);
        for (int step = 0; step < steps; step++) {
            int i = step % point.length;
            double[] trial = point.clone();
            // A size of its own for each step suits both a wide posterior and a narrow one.
            trial[i] += priorSd * Math.exp(random.nextDouble(-2, 0.5)) * normal.sample();
            double there = logLikelihood.applyAsDouble(trial);
            double logPriorRatio = (point[i] * point[i] - trial[i] * trial[i]) / (2 * priorSd * priorSd);
            if (Math.log(random.nextDouble()) < there - here + logPriorRatio) {
                point = trial;
                here = there;
            }
        }
        return point;
    }
}
