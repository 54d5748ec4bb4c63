/** Estimates, and the mathematics that several models share. Plain Java. */
@NullMarked
package dev.packsight.numerics;

import org.jspecify.annotations.NullMarked;
