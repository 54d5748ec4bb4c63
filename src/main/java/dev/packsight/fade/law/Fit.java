package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Convergence;
import dev.packsight.fade.mcmc.Sampler;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A law fitted to a fleet by four chains, which go on until they agree. */
public final class Fit {
    public static final int CHAINS = 4;

    private static final int ROUND_DRAWS = 500;
    private static final int MOST_DRAWS = 16_000;
    private static final int MOST_GLIDING_DRAWS = 8000;

    /** So many batteries pin sums of variances down, and leave bent ridges on which plain moves hardly advance. */
    private static final int GLIDE_FROM_BATTERIES = 40;

    private static final int MOST_RETRIES = 4;
    private static final int SLUGGISH_SAMPLES = 50;
    private static final int REFIT_DRAWS = 100;
    private static final int MOST_REFIT_DRAWS = 1600;
    private static final int REFIT_CHAINS = 2;

    /** A refit only scores forecasts, so the classic limit of Gelman and Rubin will do. */
    private static final double REFIT_R_HAT = 1.1;

    private final Posterior posterior;
    private final Sampler sampler;
    private final List<List<double[]>> chains = new ArrayList<>();
    private List<Convergence> convergence = List.of();

    private Fit(Posterior posterior, Sampler sampler, int chainCount) {
        this.posterior = posterior;
        this.sampler = sampler;
        IntStream.range(0, chainCount).forEach(c -> chains.add(new ArrayList<>()));
    }

    /** With a number of iterations, each chain makes that many after its warm-up, converged or not. */
    public static Fit of(Method method, List<Life> lives, @Nullable Integer iterations, long seed, Progress progress) {
        Posterior posterior = method.posterior(lives);
        Fit fit = new Fit(
                posterior,
                Sampler.warmUp(
                        () -> posterior.target(lives),
                        posterior.centre(),
                        posterior.priorSds(),
                        CHAINS,
                        seed,
                        progress.part(0, 0.15)),
                CHAINS);
        // Lives of two readings leave bent ridges too, and their gradient costs next to nothing.
        boolean bent = lives.size() >= GLIDE_FROM_BATTERIES || lives.stream().allMatch(life -> life.size() <= 2);
        boolean gliding = bent && fit.sampler.canStartGliding();
        if (gliding) {
            fit.sampler.startGliding(progress.part(0.15, 0.3));
        }
        if (iterations != null) {
            fit.extend(iterations / Sampler.THINNING, progress.part(0.3, 1));
            return fit;
        }
        fit.converge(gliding ? MOST_GLIDING_DRAWS : MOST_DRAWS, progress.part(0.3, 1));
        if (!fit.converged() && fit.sampler.canStartGliding()) {
            fit.sampler.startGliding(progress.part(1, 1));
            fit.converge(MOST_GLIDING_DRAWS, progress.part(1, 1));
        }
        return fit;
    }

    public boolean converged() {
        return !convergence.isEmpty() && convergence.stream().allMatch(Convergence::reached);
    }

    /** One for each parameter. */
    public List<Convergence> convergence() {
        return convergence;
    }

    public int iterations() {
        return length() * Sampler.THINNING;
    }

    public Estimate estimate(int parameter) {
        return Estimate.ofDraws(chains.stream()
                .flatMap(List::stream)
                .mapToDouble(draw -> draw[parameter])
                .toArray());
    }

    /** Draws at even spaces along all chains, in turn. */
    public double[][] draws(int count) {
        double[][] draws = new double[count][];
        Arrays.setAll(draws, i -> chains.get(i % chains.size()).get((int) ((long) i * length() / count)));
        return draws;
    }

    /** Draws given these lives alone, from chains that go on until they agree. The full fit lends them only a start and a proposal. */
    Refit refit(List<Life> lives, long seed, Progress progress) {
        Fit part = new Fit(
                posterior,
                sampler.warmUpFor(() -> posterior.target(lives), REFIT_CHAINS, seed, progress.part(0, 0.5)),
                REFIT_CHAINS);
        part.extend(REFIT_DRAWS, progress.part(0.5, 1));
        while (part.maxRHat() >= REFIT_R_HAT && part.length() < MOST_REFIT_DRAWS) {
            part.extend(part.length(), progress.part(1, 1));
        }
        return new Refit(part.draws(REFIT_CHAINS * REFIT_DRAWS), part.maxRHat() < REFIT_R_HAT);
    }

    /** The draws of a refit, and whether its chains came to agree. */
    record Refit(double[][] draws, boolean converged) {}

    private double maxRHat() {
        return convergence.stream().mapToDouble(Convergence::rHat).max().orElseThrow();
    }

    /** Draws afresh until the chains agree, or have this many draws. */
    private void converge(int mostDraws, Progress progress) {
        chains.forEach(List::clear);
        extend(ROUND_DRAWS, progress.part(0, 0.3));
        for (int retry = 0; retry < MOST_RETRIES && isSluggish(); retry++) {
            sampler.warmUpFurther(progress.part(0.3, 0.3));
            chains.forEach(List::clear);
            extend(ROUND_DRAWS, progress.part(0.3, 0.3));
        }
        for (double left = 0.7; !converged() && length() < mostDraws; left *= 0.7) {
            int more = Math.min(mostDraws - length(), Math.max(ROUND_DRAWS, length() / 2));
            extend(more, progress.part(1 - left, 1 - 0.7 * left));
        }
    }

    /** When a parameter mixes this slowly, the proposal does not fit. */
    private boolean isSluggish() {
        return convergence.stream().anyMatch(parameter -> parameter.bulkSamples() < SLUGGISH_SAMPLES);
    }

    private int length() {
        return chains.get(0).size();
    }

    private void extend(int draws, Progress progress) {
        double[][][] points = sampler.sample(draws, progress);
        for (int c = 0; c < chains.size(); c++) {
            Arrays.stream(points[c]).map(posterior::parameters).forEach(chains.get(c)::add);
        }
        convergence = Parallel.map(
                points[0][0].length,
                parameter -> Convergence.of(chains.stream()
                        .map(chain -> chain.stream()
                                .mapToDouble(draw -> draw[parameter])
                                .toArray())
                        .toArray(double[][]::new)));
    }
}
