/** Road load, the equivalent circuit and units, in plain Java. */
@NullMarked
package dev.packsight.physics;

import org.jspecify.annotations.NullMarked;
