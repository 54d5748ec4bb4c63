package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Target;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The paper's posterior: gamma priors, a gamma node λ for each reading, and a normal reading about it. α and β are
 * sampled as the loss at the anchor and their ratio; the other positive parameters as logarithms.
 */
final class PaperPosterior implements Posterior {
    /** Keeps λ from being tied so closely to the law that neither could move. */
    private static final double LEAST_DISPERSION = 0.02;

    private final Anchor anchor;

    PaperPosterior(Anchor anchor) {
        this.anchor = anchor;
    }

    @Override
    public Target target(List<Life> lives) {
        FadeNodes nodes = new FadeNodes(lives);
        return new Target() {
            @Override
            public double logDensity(double[] point) {
                PaperLaw law = law(point);
                return logPrior(law) + nodes.logDensity(law);
            }

            @Override
            public boolean updateLatent(double[] point, UniformRandomProvider random) {
                nodes.update(law(point), random);
                return true;
            }
        };
    }

    /** The paper's initial values: Ea 31,000, ζ 0.5, ε 0, and α and β such that the loss is like that observed. */
    @Override
    public double[] centre() {
        PaperLaw published = PaperLaw.PUBLISHED;
        return new double[] {
            Math.log(anchor.lossPercent()),
            Math.log(published.alpha() / published.beta()),
            Math.log(31_000),
            Math.log(published.eta()),
            Math.log(0.5),
            0,
            Math.log(published.dispersion())
        };
    }

    @Override
    public double[] priorSds() {
        return new double[] {1, 1.5, 0.4, 1, 0.4, 1, 1};
    }

    @Override
    public double[] parameters(double[] point) {
        return law(point).toArray();
    }

    private PaperLaw law(double[] point) {
        double ratio = Math.exp(point[1]);
        PaperLaw unit = new PaperLaw(ratio, 1, Math.exp(point[2]), Math.exp(point[3]), Math.exp(point[4]), 0, 0);
        double beta = Math.exp(point[0] - unit.zeta() * Math.log(unit.dosePerCycle(anchor.stress()) * anchor.cycles()));
        return new PaperLaw(
                ratio * beta,
                beta,
                unit.activationJPerMol(),
                unit.eta(),
                unit.zeta(),
                point[5],
                LEAST_DISPERSION + Math.exp(point[6]));
    }

    private static double logPrior(PaperLaw law) {
        PaperLaw published = PaperLaw.PUBLISHED;
        return logGamma(law.alpha(), 3 * published.alpha(), 1)
                + logGamma(law.beta(), 3 * published.beta(), 1)
                + logGamma(law.activationJPerMol(), published.activationJPerMol(), 6)
                + logGamma(law.eta(), 2 * published.eta(), 1)
                + logGamma(law.zeta(), published.zeta(), 6)
                + logGamma(law.dispersion() - LEAST_DISPERSION, 0.3, 1)
                - 0.5 * law.epsilon() * law.epsilon();
    }

    /** The density of the logarithm of a gamma variable, up to a constant. */
    private static double logGamma(double value, double mean, double shape) {
        return shape * (Math.log(value) - value / mean);
    }
}
