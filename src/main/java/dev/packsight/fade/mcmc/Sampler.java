package dev.packsight.fade.mcmc;

import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Parallel chains with an adaptive warm-up. They share what they learn only between windows, and each has its own
 * random stream, so the draws are the same on any number of threads. After warm-up nothing adapts.
 */
public final class Sampler {
    /** One iteration in this many is kept, and latent nodes are drawn as often. */
    public static final int THINNING = 4;

    private static final int SWEEPS = 50;
    private static final int[] WINDOWS = {200, 200, 400, 600, 1000};
    private static final int[] SHORT_WINDOWS = {200, 300};
    private static final int[] FURTHER_WINDOWS = {400, 400, 600, 600, 1000};
    private static final int[] GLIDING_WINDOWS = {100, 200, 300};
    private static final double GAIN = 0.05;

    /** Draws between two reports of progress. */
    private static final int BATCH = 25;

    private final List<Chain> chains;
    private Shape shape;
    private boolean gliding;

    private Sampler(List<Chain> chains, Shape shape) {
        this.chains = chains;
        this.shape = shape;
    }

    /** Starts the chains far apart, brings them in one coordinate at a time, and then learns the posterior's shape. */
    public static Sampler warmUp(
            Supplier<Target> targets,
            double[] centre,
            double[] priorSds,
            int chainCount,
            long seed,
            Progress progress) {
        List<Chain> chains = new ArrayList<>();
        double[][] steps = new double[chainCount][];
        for (int c = 0; c < chainCount; c++) {
            UniformRandomProvider random = Streams.of(seed, c);
            double[] start = new double[centre.length];
            Arrays.setAll(start, i -> centre[i] + priorSds[i] * random.nextDouble(-1, 1));
            chains.add(new Chain(targets.get(), start, random));
            steps[c] = priorSds.clone();
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double gain = 2 / Math.sqrt(sweep + 1.0);
            Parallel.forEach(chainCount, c -> {
                chains.get(c).sweep(steps[c], gain);
                chains.get(c).updateLatent();
            });
            progress.report(0.3 * sweep / SWEEPS);
        }
        Chain best = best(chains);
        double[] differences =
                Arrays.stream(steps[chains.indexOf(best)]).map(step -> step / 4).toArray();
        Sampler sampler = new Sampler(chains, Shape.ofCurvature(best.target(), best.point(), differences, priorSds));
        sampler.adapt(WINDOWS, progress.part(0.3, 1));
        return sampler;
    }

    /** A sampler of a posterior like this one's, such as that of a part of its data, after a short warm-up. */
    public Sampler warmUpFor(Supplier<Target> targets, int chainCount, long seed, Progress progress) {
        Sampler sampler = new Sampler(
                IntStream.range(0, chainCount)
                        .mapToObj(c -> new Chain(targets.get(), shape.centre(), Streams.of(seed, c)))
                        .toList(),
                shape);
        sampler.adapt(SHORT_WINDOWS, progress);
        return sampler;
    }

    /** More warm-up, for chains that found the posterior too late to learn its shape. Earlier draws are void. */
    public void warmUpFurther(Progress progress) {
        adapt(gliding ? GLIDING_WINDOWS : FURTHER_WINDOWS, progress);
    }

    /** Whether the target knows its gradient, and the chains do not use it yet. */
    public boolean canStartGliding() {
        return !gliding && chains.get(0).target() instanceof SlopedTarget;
    }

    /** Adds a Hamiltonian move to each draw, and warms up for it. It costs several times the other moves together. */
    public void startGliding(Progress progress) {
        gliding = true;
        warmUpFurther(progress);
    }

    /** Goes on for this many kept draws of each chain. The result is by chain, draw and coordinate. */
    public double[][][] sample(int draws, Progress progress) {
        return run(draws, 0, progress);
    }

    private void adapt(int[] windows, Progress progress) {
        for (int w = 0; w < windows.length; w++) {
            double[][][] draws = run(
                    windows[w] / THINNING,
                    GAIN,
                    progress.part((double) w / windows.length, (w + 1.0) / windows.length));
            List<double[]> pooled = new ArrayList<>();
            Chain best = best(chains);
            for (int c = 0; c < chains.size(); c++) {
                // So far below the best, a chain is in a mode that holds no mass, and would only distort the shape.
                if (chains.get(c).logDensity() < best.logDensity() - 15 - best.point().length) {
                    chains.get(c).moveTo(best.point());
                } else {
                    pooled.addAll(Arrays.asList(draws[c]));
                }
            }
            shape = shape.learn(pooled.toArray(double[][]::new));
        }
    }

    private double[][][] run(int count, double gain, Progress progress) {
        double[][][] draws = new double[chains.size()][count][];
        for (int done = 0; done < count; done += BATCH) {
            int from = done;
            Parallel.forEach(chains.size(), c -> {
                for (int i = from; i < Math.min(count, from + BATCH); i++) {
                    draws[c][i] = next(chains.get(c), gain);
                }
            });
            progress.report(Math.min(1, (double) (done + BATCH) / count));
        }
        return draws;
    }

    private double[] next(Chain chain, double gain) {
        chain.updateLatent();
        // The walk gets a chain out of a tail that the shape misses.
        chain.walk(shape, gain);
        for (int i = 1; i < THINNING; i++) {
            chain.leap(shape, gain);
        }
        if (gliding && chain.target() instanceof SlopedTarget sloped) {
            chain.glide(sloped, shape, gain);
        }
        return chain.point();
    }

    private static Chain best(List<Chain> chains) {
        return Collections.max(chains, Comparator.comparingDouble(Chain::logDensity));
    }
}
