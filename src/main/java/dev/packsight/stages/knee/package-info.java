/** The knee of a capacity curve, and the rate of its fade. */
@NullMarked
package dev.packsight.stages.knee;

import org.jspecify.annotations.NullMarked;
