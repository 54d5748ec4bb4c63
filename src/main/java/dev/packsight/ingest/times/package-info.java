/** From cells to instants. */
@NullMarked
package dev.packsight.ingest.times;

import org.jspecify.annotations.NullMarked;
