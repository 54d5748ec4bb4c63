package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Family;
import dev.packsight.fade.mcmc.FullConditional;
import dev.packsight.fade.mcmc.Target;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
        return new Network(lives);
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

    /** One chain's values of the nodes λ. */
    private final class Network implements Target {
        private final List<Life> lives;

        /** The measured fade q by life and step. NaN where there is none, or the law says nothing. */
        private final double[][] measured;

        private final double[][] fades;

        Network(List<Life> lives) {
            this.lives = lives;
            this.measured = lives.stream()
                    .map(life -> IntStream.range(0, life.size())
                            .mapToDouble(step -> life.cycles()[step] > 0
                                    ? PaperLaw.initialPercent(life) - life.sohPercent()[step]
                                    : Double.NaN)
                            .toArray())
                    .toArray(double[][]::new);
            this.fades = Arrays.stream(measured)
                    .map(row -> Arrays.stream(row)
                            .map(q -> Math.max(PaperLaw.READING_SD, q))
                            .toArray())
                    .toArray(double[][]::new);
        }

        @Override
        public double logDensity(double[] point) {
            PaperLaw law = law(point);
            double sum = logPrior(law);
            for (int i = 0; i < fades.length; i++) {
                double[] doses = law.doses(lives.get(i));
                for (int step = 0; step < fades[i].length; step++) {
                    if (!Double.isNaN(measured[i][step])) {
                        double mean = law.fadePercent(doses[step + 1]);
                        sum += Family.GAMMA.logDensity(fades[i][step], mean, law.fadeSd(mean));
                    }
                }
            }
            return sum;
        }

        @Override
        public boolean updateLatent(double[] point, UniformRandomProvider random) {
            PaperLaw law = law(point);
            for (int i = 0; i < fades.length; i++) {
                double[] doses = law.doses(lives.get(i));
                for (int step = 0; step < fades[i].length; step++) {
                    double mean = law.fadePercent(doses[step + 1]);
                    if (!Double.isNaN(measured[i][step]) && Double.isFinite(mean)) {
                        fades[i][step] = nextFade(fades[i][step], measured[i][step], mean, law.fadeSd(mean), random);
                    }
                }
            }
            return true;
        }

        /** Equation 9: [λ | ·] ∝ N(q | λ)·G(λ | f). */
        private double nextFade(double fade, double q, double mean, double sd, UniformRandomProvider random) {
            if (q < 3 * PaperLaw.READING_SD) {
                // Near zero λ spans orders of magnitude, so G itself proposes, and cancels.
                double proposal = Family.GAMMA.draw(mean, sd, random);
                boolean taken =
                        proposal > 0 && Math.log(random.nextDouble()) < logReading(q, proposal) - logReading(q, fade);
                fade = taken ? proposal : fade;
            }
            return new FullConditional(Family.GAMMA, x -> logReading(q, x) + Family.GAMMA.logDensity(x, mean, sd))
                    .step(fade, 2 * Math.min(sd, PaperLaw.READING_SD), random);
        }

        private double logReading(double q, double fade) {
            return -0.5 * Filter.square((q - fade) / PaperLaw.READING_SD);
        }
    }
}
