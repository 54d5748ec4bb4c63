/** Degradation stages and the knee: the route, the training, and the reading of a battery's history for both. */
@NullMarked
package dev.packsight.stages;

import org.jspecify.annotations.NullMarked;
