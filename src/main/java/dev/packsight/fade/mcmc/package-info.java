/** Metropolis-Hastings samplers and their diagnostics. They know nothing of batteries. */
@NullMarked
package dev.packsight.fade.mcmc;

import org.jspecify.annotations.NullMarked;
