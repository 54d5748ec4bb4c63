package dev.packsight.stages.knee;

import dev.packsight.numerics.Estimate;

/**
 * Where a capacity curve turns down.
 *
 * @param position the place of the turn, in the curve's own unit
 * @param share the capacity there, over the rated one
 * @param excessLoss the share that has been lost by now beyond the earlier line
 * @param confirmed whether that is enough to call it a knee in hindsight, and no longer a warning
 * @param warnedAt the index of the reading at which the readings up to it first showed a knee
 */
public record Knee(Estimate position, Estimate share, double excessLoss, boolean confirmed, int warnedAt) {}
