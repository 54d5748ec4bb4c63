/** Divides curves or capacities into stages, and trains what the batteries of a type share. */
@NullMarked
package dev.packsight.stages.division;

import org.jspecify.annotations.NullMarked;
