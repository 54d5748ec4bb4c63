package dev.packsight.fade.mcmc;

import org.apache.commons.rng.UniformRandomProvider;

/** A posterior over unbounded coordinates. Each chain has its own instance, so one may keep working memory. */
@FunctionalInterface
public interface Target {
    /** The logarithm of the density, up to a constant. NaN counts as impossible. */
    double logDensity(double[] point);

    /** Draws any latent nodes again from their full conditionals, and says whether there are any. */
    default boolean updateLatent(double[] point, UniformRandomProvider random) {
        return false;
    }
}
