/** Packsight: battery analytics for EV fleets. Each package below is one module. */
@NullMarked
package dev.packsight;

import org.jspecify.annotations.NullMarked;
