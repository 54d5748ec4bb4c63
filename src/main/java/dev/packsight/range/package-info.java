/** "Will I make it?": the range model's route, its training job, and the reading of trips for both. */
@NullMarked
package dev.packsight.range;

import org.jspecify.annotations.NullMarked;
