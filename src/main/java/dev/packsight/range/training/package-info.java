/** Learns a range model from trips, and scores it on held-out trips beside baselines. Plain Java. */
@NullMarked
package dev.packsight.range.training;

import org.jspecify.annotations.NullMarked;
