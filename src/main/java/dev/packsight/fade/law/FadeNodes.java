package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Family;
import dev.packsight.fade.mcmc.FullConditional;
import dev.packsight.fade.mcmc.Tabled;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** One chain's values of the paper's gamma nodes λ: one for each reading after some cycling. Not thread-safe. */
final class FadeNodes {

    private final List<Life> lives;

    /** For each life, the steps that have a node. The arrays below hold the nodes of all lives in turn. */
    private final int[][] steps;

    /** Whether a life's stress never changes, so that its dose is in proportion to its cycles. */
    private final boolean[] steady;

    private final double[] logCycles;

    /** The measured fade q. */
    private final double[] measured;

    private final double[] fades;
    private final double[] logFades;
    private final double[] means;

    FadeNodes(List<Life> lives) {
        this.lives = lives;
        steps = lives.stream()
                .map(life -> IntStream.range(0, life.size())
                        .filter(step -> life.cycles()[step] > 0 && !Double.isNaN(life.sohPercent()[step]))
                        .toArray())
                .toArray(int[][]::new);
        steady = new boolean[lives.size()];
        int count = Arrays.stream(steps).mapToInt(own -> own.length).sum();
        logCycles = new double[count];
        measured = new double[count];
        int node = 0;
        for (int i = 0; i < steps.length; i++) {
            Life life = lives.get(i);
            steady[i] = Arrays.stream(life.stress()).distinct().count() == 1;
            for (int step : steps[i]) {
                logCycles[node] = Tabled.log(life.cycles()[step]);
                measured[node++] = PaperLaw.initialPercent(life) - life.sohPercent()[step];
            }
        }
        fades = Arrays.stream(measured)
                .map(q -> Math.max(PaperLaw.READING_SD, q))
                .toArray();
        logFades = Arrays.stream(fades).map(Tabled::log).toArray();
        means = new double[count];
    }

    /** Σ ln G(λ | f), whose scale is the dispersion and whose shape is f over that. */
    double logDensity(PaperLaw law) {
        setMeans(law);
        double rate = 1 / law.dispersion();
        double logRate = Tabled.log(rate);
        double sum = 0;
        for (int node = 0; node < means.length; node++) {
            double shape = means[node] * rate;
            sum += shape * logRate + logKernel(fades[node], logFades[node], shape, rate) - Family.logGamma(shape);
        }
        return sum;
    }

    void update(PaperLaw law, UniformRandomProvider random) {
        setMeans(law);
        for (int node = 0; node < means.length; node++) {
            if (Double.isFinite(means[node])) {
                fades[node] = nextFade(fades[node], measured[node], means[node], law, random);
                logFades[node] = Tabled.log(fades[node]);
            }
        }
    }

    private void setMeans(PaperLaw law) {
        int node = 0;
        for (int i = 0; i < steps.length; i++) {
            if (steady[i]) {
                double logPerCycle = Tabled.log(law.dosePerCycle(lives.get(i).stress()[0]));
                for (int end = node + steps[i].length; node < end; node++) {
                    means[node] = law.fadePercentAtLog(logPerCycle + logCycles[node]);
                }
            } else {
                double[] doses = law.doses(lives.get(i));
                for (int step : steps[i]) {
                    means[node++] = law.fadePercentAtLog(Tabled.log(doses[step + 1]));
                }
            }
        }
    }

    /** Equation 9: [λ | ·] ∝ N(q | λ)·G(λ | f). */
    private static double nextFade(double present, double q, double mean, PaperLaw law, UniformRandomProvider random) {
        double sd = law.fadeSd(mean);
        double rate = 1 / law.dispersion();
        double fade = present;
        if (q < 3 * PaperLaw.READING_SD) {
            // Near zero λ spans orders of magnitude, so G itself proposes, and cancels.
            double proposal = Family.GAMMA.draw(mean, sd, random);
            boolean taken =
                    proposal > 0 && Tabled.log(random.nextDouble()) < logReading(q, proposal) - logReading(q, fade);
            fade = taken ? proposal : fade;
        }
        return new FullConditional(Family.GAMMA, x -> logReading(q, x) + logKernel(x, Tabled.log(x), mean * rate, rate))
                .step(fade, 2 * Math.min(sd, PaperLaw.READING_SD), random);
    }

    /** The part of a gamma density that depends on its value. */
    private static double logKernel(double fade, double logFade, double shape, double rate) {
        return (shape - 1) * logFade - fade * rate;
    }

    private static double logReading(double q, double fade) {
        return -0.5 * Filter.square((q - fade) / PaperLaw.READING_SD);
    }
}
