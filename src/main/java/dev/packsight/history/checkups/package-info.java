/** A battery's capacity over its life: uploaded, from full discharges, and measured from ordinary charging. */
@NamedInterface
@NullMarked
package dev.packsight.history.checkups;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
