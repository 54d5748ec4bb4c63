/**
 * The Dirichlet-process mixture of cooling behaviours, after Joseph, Doshi-Velez and Roy, "A Bayesian Nonparametric
 * Approach to Modeling Battery Health". Plain Java. Equation numbers are the paper's.
 */
@NullMarked
package dev.packsight.life.mixture;

import org.jspecify.annotations.NullMarked;
