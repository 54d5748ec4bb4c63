package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Target;
import java.util.List;

/** A law's posterior given some lives, in coordinates that are easy to sample. */
interface Posterior {
    /** The density of these lives, which may be a part of those that chose the coordinates. One for each chain. */
    Target target(List<Life> lives);

    /** Where the chains start around. */
    double[] centre();

    /** How far the prior lets each coordinate go. */
    double[] priorSds();

    /** The parameters at a point, in the order of {@link Method#parameters()}. */
    double[] parameters(double[] point);
}
