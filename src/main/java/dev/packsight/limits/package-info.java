/** Keeps one client or one fleet from taking a replica's threads, connections or heap. */
@NullMarked
package dev.packsight.limits;

import org.jspecify.annotations.NullMarked;
