package dev.packsight.fade.mcmc;

import java.util.Locale;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The paper's four families of distribution, each set by its mean and standard deviation. */
public enum Family {
    NORMAL,
    GAMMA,
    BETA,
    /** It has one parameter, so the standard deviation that it is given has no effect. */
    RAYLEIGH;

    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
    private static final double STIRLING_FROM = 8;
    private static final double RAYLEIGH_SCALE_PER_MEAN = Math.sqrt(2 / Math.PI);

    public double logDensity(double x, double mean, double sd) {
        if (!supports(x) || !supports(mean)) {
            return Double.NEGATIVE_INFINITY;
        }
        return switch (this) {
            case NORMAL -> -0.5 * square((x - mean) / sd) - Math.log(sd) - LOG_ROOT_TWO_PI;
            case GAMMA -> {
                double shape = square(mean / sd);
                double scaled = x * shape / mean;
                yield shape * Math.log(scaled) - scaled - Math.log(x) - logGamma(shape);
            }
            case BETA -> {
                double a = mean * concentration(mean, sd);
                double b = (1 - mean) * concentration(mean, sd);
                yield (a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x) - Beta.logBeta(a, b);
            }
            case RAYLEIGH -> {
                double variance = square(mean * RAYLEIGH_SCALE_PER_MEAN);
                yield Math.log(x / variance) - x * x / (2 * variance);
            }
        };
    }

    public double draw(double mean, double sd, UniformRandomProvider random) {
        return switch (this) {
            case NORMAL ->
                mean + sd * ZigguratSampler.NormalizedGaussian.of(random).sample();
            case GAMMA -> mean <= 0 ? 0 : standardGamma(square(mean / sd), random) * sd * sd / mean;
            case BETA -> {
                double a = standardGamma(mean * concentration(mean, sd), random);
                yield a / (a + standardGamma((1 - mean) * concentration(mean, sd), random));
            }
            case RAYLEIGH -> mean * RAYLEIGH_SCALE_PER_MEAN * Math.sqrt(-2 * Math.log1p(-random.nextDouble()));
        };
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** ln Γ(x) for x above zero, to 1e-11, by Stirling's series. Commons Math's takes several times as long. */
    public static double logGamma(double x) {
        double raised = x;
        double product = 1;
        while (raised < STIRLING_FROM) {
            product *= raised++;
        }
        double inverse = 1 / raised;
        double squared = inverse * inverse;
        double series = inverse * (1.0 / 12 - squared * (1.0 / 360 - squared * (1.0 / 1260 - squared * (1.0 / 1680))));
        return (raised - 0.5) * Tabled.log(raised)
                - raised
                + LOG_ROOT_TWO_PI
                + series
                - (raised == x ? 0 : Tabled.log(product));
    }

    static double standardGamma(double shape, UniformRandomProvider random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, Math.max(shape, Double.MIN_NORMAL), 1)
                .sample();
    }

    private boolean supports(double x) {
        return Double.isFinite(x) && (this == NORMAL || (x > 0 && (this != BETA || x < 1)));
    }

    /** Near 0 and 1 no beta distribution has the deviation asked for, and a narrower one stands in. */
    private static double concentration(double mean, double sd) {
        return Math.max(2, mean * (1 - mean) / (sd * sd) - 1);
    }

    private static double square(double x) {
        return x * x;
    }
}
