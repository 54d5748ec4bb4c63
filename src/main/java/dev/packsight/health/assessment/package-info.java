/** One battery's capacity, end of life and status, from its measurements and the models. */
@NullMarked
package dev.packsight.health.assessment;

import org.jspecify.annotations.NullMarked;
