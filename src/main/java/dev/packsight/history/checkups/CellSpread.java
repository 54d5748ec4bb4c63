package dev.packsight.history.checkups;

import org.jspecify.annotations.Nullable;

/**
 * The highest cell's voltage minus the lowest's, in recent trips, charges and discharges.
 *
 * @param usualMv the median
 * @param idleMv the median at currents under C/20, which shows imbalance and not resistance
 * @param worstMv the median of the trip, charge or discharge where that was largest
 */
public record CellSpread(double usualMv, @Nullable Double idleMv, double worstMv) {}
