/** Trips, charges, discharges and rests, found in the samples. */
@NamedInterface
@NullMarked
package dev.packsight.history.segments;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
