/** Fitting the capacity model, and scoring it on batteries that it has not seen. */
@NullMarked
package dev.packsight.capacity.training;

import org.jspecify.annotations.NullMarked;
