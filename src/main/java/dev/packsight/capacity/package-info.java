/** Capacity from one charge: its routes, and its training as the registry sees it. */
@NullMarked
package dev.packsight.capacity;

import org.jspecify.annotations.NullMarked;
