/**
 * Cycling stationary subspace analysis, after Qin, Yuen and Adams, "Invariant learning based multi-stage identification
 * for Lithium-ion battery performance degradation". Equation numbers are the paper's.
 */
@NullMarked
package dev.packsight.stages.subspace;

import org.jspecify.annotations.NullMarked;
