/** A trained life model, and how it answers. Plain Java. */
@NullMarked
package dev.packsight.life.model;

import org.jspecify.annotations.NullMarked;
