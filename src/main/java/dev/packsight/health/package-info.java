/** What a battery's measurements say of its state, in one report. */
@NullMarked
package dev.packsight.health;

import org.jspecify.annotations.NullMarked;
