/** A simulated fleet whose truth is known, for the demo, tests and benchmarks. */
@NullMarked
package dev.packsight.simulation;

import org.jspecify.annotations.NullMarked;
