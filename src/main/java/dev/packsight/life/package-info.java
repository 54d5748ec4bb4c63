/** Remaining life from the rest after a charge: the routes, and what joins the model to history and the registry. */
@NullMarked
package dev.packsight.life;

import org.jspecify.annotations.NullMarked;
