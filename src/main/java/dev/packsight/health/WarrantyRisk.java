package dev.packsight.health;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The risk under the type's warranty.
 *
 * @param claimProbability the probability, from 0 to 1, that the state of health falls to the warranted one before the warranty ends
 * @param endsAt the date on which it ends, by time or by distance; null without dates
 * @param inForce whether it was still running at the last check-up
 * @param claimable whether it was in force with the state of health already at or under the warranted one
 */
record WarrantyRisk(double claimProbability, @Nullable Instant endsAt, boolean inForce, boolean claimable) {}
