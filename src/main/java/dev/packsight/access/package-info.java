/** Fleets and keys: who is asking, and whether they may. */
@NullMarked
package dev.packsight.access;

import org.jspecify.annotations.NullMarked;
