/** How long a charge takes, and where on a route to stop for one. It learns at request time, and needs no training. */
@NullMarked
package dev.packsight.charging;

import org.jspecify.annotations.NullMarked;
