package dev.packsight.fade.mcmc;

import dev.packsight.numerics.NormalEquations;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One Markov chain, and the four Metropolis-Hastings moves that it can make. */
final class Chain {
    /** The degrees of freedom of the Student distribution that {@link #leap} leaves invariant. */
    private static final double FREEDOM = 12;

    private static final double SINGLE_ACCEPTANCE = 0.44;
    private static final double BLOCK_ACCEPTANCE = 0.25;
    private static final double GLIDE_ACCEPTANCE = 0.8;

    /** The mean length of a glide, in standard deviations of the shape, and the bounds of its steps. */
    private static final double GLIDE_LENGTH = 2;

    private static final double LEAST_STRIDE = 0.1;
    private static final double MOST_STRIDE = 1;

    private final Target target;
    private final UniformRandomProvider random;
    private final NormalizedGaussianSampler normal;
    private final double[] point;
    private final double[] proposal;
    private final double[] white;
    private double logDensity;
    private double walkSize;
    private double leapSize = 0.5;
    private double stride = 0.25;

    Chain(Target target, double[] start, UniformRandomProvider random) {
        this.target = target;
        this.random = random;
        this.normal = ZigguratSampler.NormalizedGaussian.of(random);
        this.point = start.clone();
        this.proposal = start.clone();
        this.white = new double[start.length];
        this.walkSize = 2 / Math.sqrt(start.length);
        moveTo(start);
    }

    double[] point() {
        return point.clone();
    }

    double logDensity() {
        return logDensity;
    }

    Target target() {
        return target;
    }

    void moveTo(double[] there) {
        System.arraycopy(there, 0, point, 0, point.length);
        double density = target.logDensity(point);
        logDensity = Double.isNaN(density) ? Double.NEGATIVE_INFINITY : density;
    }

    void updateLatent() {
        if (target.updateLatent(point, random)) {
            moveTo(point);
        }
    }

    /** Updates each coordinate on its full conditional, and tunes its step. For warm-up only. */
    void sweep(double[] steps, double gain) {
        for (int i = 0; i < point.length; i++) {
            System.arraycopy(point, 0, proposal, 0, point.length);
            proposal[i] += steps[i] * normal.sample();
            steps[i] *= Math.exp(gain * (decide(0) - SINGLE_ACCEPTANCE));
        }
    }

    /** A random walk of all coordinates at once. A gain above zero tunes its size. */
    void walk(Shape shape, double gain) {
        shape.whiten(point, white);
        for (int i = 0; i < white.length; i++) {
            white[i] += walkSize * normal.sample();
        }
        shape.colour(white, proposal);
        walkSize *= Math.exp(gain * (decide(0) - BLOCK_ACCEPTANCE));
    }

    /**
     * A Crank-Nicolson step that is reversible for a Student distribution of the given shape. The nearer the posterior
     * is to that, the longer the step may be, up to an independent draw.
     */
    void leap(Shape shape, double gain) {
        shape.whiten(point, white);
        double half = (white.length + FREEDOM) / 2;
        double before = FREEDOM + NormalEquations.dot(white, white);
        double size = Math.min(1, leapSize * (0.5 + random.nextDouble()));
        double kept = Math.sqrt(1 - size * size);
        double fresh = size * Math.sqrt(before / 2 / Family.standardGamma(half, random));
        for (int i = 0; i < white.length; i++) {
            white[i] = kept * white[i] + fresh * normal.sample();
        }
        shape.colour(white, proposal);
        // q(x | x') / q(x' | x) = t(x) / t(x')
        double hastings = half * Math.log((FREEDOM + NormalEquations.dot(white, white)) / before);
        leapSize = Math.min(2, leapSize * Math.exp(gain * (decide(hastings) - BLOCK_ACCEPTANCE)));
    }

    /** A Hamiltonian move by leapfrog steps (Neal, 2011). It follows a bent ridge, which no shape describes. */
    void glide(SlopedTarget sloped, Shape shape, double gain) {
        double size = stride * random.nextDouble(0.6, 1.2);
        int steps = (int) Math.ceil(GLIDE_LENGTH * random.nextDouble(0.5, 1.5) / stride);
        double[] momentum = new double[point.length];
        Arrays.setAll(momentum, i -> normal.sample());
        double before = NormalEquations.dot(momentum, momentum);
        double[] gradient = new double[point.length];
        double reached = sloped.logDensity(point, gradient);
        shape.whiten(point, white);
        for (int step = 0; step < steps && Double.isFinite(reached); step++) {
            shape.push(gradient, size / 2, momentum);
            Arrays.setAll(white, i -> white[i] + size * momentum[i]);
            shape.colour(white, proposal);
            reached = sloped.logDensity(proposal, gradient);
            shape.push(gradient, size / 2, momentum);
        }
        int taken = decide(reached, (before - NormalEquations.dot(momentum, momentum)) / 2);
        stride =
                Math.max(LEAST_STRIDE, Math.min(MOST_STRIDE, stride * Math.exp(2 * gain * (taken - GLIDE_ACCEPTANCE))));
    }

    private int decide(double logHastings) {
        return decide(target.logDensity(proposal), logHastings);
    }

    /** Equation 16: gives 1 if the proposal was taken, else 0. */
    private int decide(double proposed, double logHastings) {
        if (Math.log(random.nextDouble()) < proposed - logDensity + logHastings) {
            System.arraycopy(proposal, 0, point, 0, point.length);
            logDensity = proposed;
            return 1;
        }
        return 0;
    }
}
