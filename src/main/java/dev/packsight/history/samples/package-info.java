/** Time series, kept without loss as compressed column blocks. */
@NamedInterface
@NullMarked
package dev.packsight.history.samples;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.NamedInterface;
