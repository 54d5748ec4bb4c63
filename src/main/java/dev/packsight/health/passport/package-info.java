/** A battery's attributes under the names of Battery Pass. */
@NullMarked
package dev.packsight.health.passport;

import org.jspecify.annotations.NullMarked;
