/** The replacement plan: how many packs end their life in each quarter, and what they cost. */
@NullMarked
package dev.packsight.health.plan;

import org.jspecify.annotations.NullMarked;
