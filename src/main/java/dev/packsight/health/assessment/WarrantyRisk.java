package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Instant;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The risk under the type's warranty.
 *
 * @param claimProbability the probability, from 0 to 1, that the state of health falls to the warranted one before the warranty ends
 * @param endsAt the date on which it ends, by time or by distance; null if that is not known
 * @param inForce whether it may still have been running at the last check-up: false once its age or odometer shows otherwise
 * @param claimable whether it was in force with the state of health already at or under the warranted one
 */
@API(status = INTERNAL)
public record WarrantyRisk(
        double claimProbability, @Nullable Instant endsAt, boolean inForce, boolean claimable) {}
