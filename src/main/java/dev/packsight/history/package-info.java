/**
 * What happened to a battery. Samples are the source of truth; segments follow from them, cycles from segments, and
 * check-ups from all three. Each step hears of a change by an event inside the writer's transaction.
 */
@NullMarked
package dev.packsight.history;

import org.jspecify.annotations.NullMarked;
