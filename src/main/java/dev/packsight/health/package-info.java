/** Joins measurements and models into decisions: a battery's report and passport, the ranked fleet, and its plan. */
@NullMarked
package dev.packsight.health;

import org.jspecify.annotations.NullMarked;
