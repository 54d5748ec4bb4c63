/** Road load and the equivalent circuit, in plain Java. */
@NullMarked
package dev.packsight.physics;

import org.jspecify.annotations.NullMarked;
