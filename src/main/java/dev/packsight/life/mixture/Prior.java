package dev.packsight.life.mixture;

import dev.packsight.numerics.LogWeights;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The priors of one channel: independent normals on the coefficients and the rate, and a gamma on the noise's precision.
 *
 * @param leastNoiseSd a floor under the noise, which is 0 unless the curves would else fall into too many behaviours
 * @param rates draws of the rate from its prior, for equation 8
 * @param precisions as many draws of the precision
 */
public record Prior(
        Shape shape,
        double[] mean,
        double[] sd,
        double rateMean,
        double rateSd,
        double precisionShape,
        double precisionScale,
        double leastNoiseSd,
        double[] rates,
        double[] precisions) {
    private static final int MONTE_CARLO_DRAWS = 48;
    private static final int RATE_CANDIDATES = 8;

    /** How much wider a prior is than the single curves' fits. */
    private static final double WIDER = 1.5;

    /** No sensor resolves less than this share of its reading. */
    private static final double FINEST_SHARE = 1e-5;

    /** Priors on the scale of these curves, so that a cell and a pack need no settings. */
    static Prior around(Shape shape, List<double[]> curves, RandomGenerator random) {
        List<Trace> fits = Parallel.map(curves.size(), i -> shape.fit(curves.get(i)));
        double level = Quantiles.median(fits, fit -> Math.abs(fit.mean()[0]));
        double noiseSd = Math.max(Quantiles.median(fits, Trace::noiseSd), FINEST_SHARE * Math.max(1, level));
        int terms = fits.get(0).coefficients().length;
        double[] mean = new double[terms];
        double[] sd = new double[terms];
        for (int i = 0; i < terms; i++) {
            int term = i;
            mean[i] = Quantiles.median(fits, fit -> fit.coefficients()[term]);
            sd[i] = Math.max(noiseSd, spread(fits, fit -> fit.coefficients()[term]));
        }
        double rateMean = Quantiles.median(fits, Trace::rate);
        double rateSd = Math.max(0.1, spread(fits, Trace::rate));
        double scale = 1 / (noiseSd * noiseSd);
        double[] rates = new double[MONTE_CARLO_DRAWS];
        Arrays.setAll(rates, draw -> rateMean + rateSd * random.nextGaussian());
        double[] precisions = new GammaDistribution(random, 1, scale).sample(MONTE_CARLO_DRAWS);
        return new Prior(shape, mean, sd, rateMean, rateSd, 1, scale, 0, rates, precisions);
    }

    /** With a floor under the noise. The draws below it are moved above, in proportion. */
    Prior coarsened(double floorSd) {
        double[] floored = Arrays.stream(precisions)
                .map(precision -> 1 / (1 / precision + floorSd * floorSd))
                .toArray();
        return new Prior(shape, mean, sd, rateMean, rateSd, precisionShape, precisionScale, floorSd, rates, floored);
    }

    /** One Gibbs step on a behaviour's parameters, given its curves. */
    Trace redraw(Trace current, Tally tally, RandomGenerator random) {
        double precision = 1 / (current.noiseSd() * current.noiseSd());
        double rate = shape == Shape.CUBIC ? 0 : drawRate(current.rate(), precision, tally, random);
        return drawGiven(rate, precision, tally, random);
    }

    /** The coefficients given the rate and the noise, then the noise given the curve. */
    Trace drawGiven(double rate, double precision, Tally tally, RandomGenerator random) {
        double[][] basis = shape.basis(tally.points(), rate);
        double[] coefficients = conditional(basis, tally, precision).draw(random);
        double[] curve = Trace.meanOf(basis, coefficients);
        return new Trace(
                coefficients, rate, Math.max(leastNoiseSd, 1 / Math.sqrt(drawPrecision(curve, tally, random))), curve);
    }

    /** The appendix's s | … ~ G(a + N/2, 1 / (SSE/2 + 1/b)). */
    double drawPrecision(double[] curve, Tally tally, RandomGenerator random) {
        double scale = 1 / (tally.squaredError(curve) / 2 + 1 / precisionScale);
        return new GammaDistribution(random, precisionShape + tally.count() / 2.0, scale).sample();
    }

    /**
     * Importance resampling among the current rate and others. All are scattered around one random centre, so the
     * proposal cancels from the weights and the posterior is left exactly invariant (Tjelmeland's scheme).
     */
    double drawRate(double current, double precision, Tally tally, RandomGenerator random) {
        double reach = rateSd * Math.pow(300, -random.nextDouble());
        double centre = current + reach * random.nextGaussian();
        double[] candidates = new double[RATE_CANDIDATES];
        double[] logs = new double[RATE_CANDIDATES];
        for (int i = 0; i < candidates.length; i++) {
            candidates[i] = i == 0 ? current : centre + reach * random.nextGaussian();
            double z = (candidates[i] - rateMean) / rateSd;
            logs[i] = conditional(shape.basis(tally.points(), candidates[i]), tally, precision)
                            .logEvidence()
                    - z * z / 2;
        }
        return candidates[LogWeights.draw(logs, random)];
    }

    Conditional conditional(double[][] basis, Tally tally, double precision) {
        return new Conditional(basis, tally, precision, mean, sd);
    }

    /** From the central 96%, which is four standard deviations of a normal, so that a broken curve has no say. */
    private static double spread(List<Trace> fits, ToDoubleFunction<Trace> figure) {
        double[] values = fits.stream().mapToDouble(figure).toArray();
        return WIDER * (StatUtils.percentile(values, 98) - StatUtils.percentile(values, 2)) / 4;
    }
}
