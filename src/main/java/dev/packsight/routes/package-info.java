/** Reads routes from GPX, GeoJSON and directions. Only distances, durations and climbs leave it: no position does. */
@NullMarked
package dev.packsight.routes;

import org.jspecify.annotations.NullMarked;
