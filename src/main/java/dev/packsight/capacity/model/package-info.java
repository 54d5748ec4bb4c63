/** The capacity model's artifact, and how it answers for a charge. */
@NullMarked
package dev.packsight.capacity.model;

import org.jspecify.annotations.NullMarked;
