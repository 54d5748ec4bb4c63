/** Fits the life model, and scores it on whole held-out batteries. Plain Java. */
@NullMarked
package dev.packsight.life.training;

import org.jspecify.annotations.NullMarked;
