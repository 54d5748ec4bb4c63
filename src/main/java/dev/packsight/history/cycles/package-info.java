/** Cycles: put together from segments, or uploaded as such. */
@NamedInterface
@NullMarked
package dev.packsight.history.cycles;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
