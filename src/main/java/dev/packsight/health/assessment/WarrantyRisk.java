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
 * @param warrantedPercent the state of health that is warranted
 * @param reachesWarrantedAt the median date on which it falls to that, within the warranty or not; null without dates
 * @param advice what to do about the warranty today
 */
@API(status = INTERNAL)
public record WarrantyRisk(
        double claimProbability,
        @Nullable Instant endsAt,
        boolean inForce,
        boolean claimable,
        @Nullable Double warrantedPercent,
        @Nullable Instant reachesWarrantedAt,
        WarrantyAdvice advice) {

    static final double LIKELY_CLAIM = 0.5;

    private static final double WORTH_A_TEST = 0.25;

    /** With the advice as of the battery's last data. */
    public WarrantyRisk(
            double claimProbability,
            @Nullable Instant endsAt,
            boolean inForce,
            boolean claimable,
            @Nullable Double warrantedPercent,
            @Nullable Instant reachesWarrantedAt) {
        this(
                claimProbability,
                endsAt,
                inForce,
                claimable,
                warrantedPercent,
                reachesWarrantedAt,
                advice(inForce, claimable, claimProbability));
    }

    /** The same, with the advice for a later time. */
    public WarrantyRisk at(Instant time) {
        return endsAt == null || endsAt.isAfter(time)
                ? this
                : new WarrantyRisk(
                        claimProbability,
                        endsAt,
                        inForce,
                        claimable,
                        warrantedPercent,
                        reachesWarrantedAt,
                        WarrantyAdvice.ENDED);
    }

    private static WarrantyAdvice advice(boolean inForce, boolean claimable, double probability) {
        if (!inForce) {
            return WarrantyAdvice.ENDED;
        }
        if (claimable) {
            return WarrantyAdvice.CLAIM;
        }
        if (probability >= LIKELY_CLAIM) {
            return WarrantyAdvice.WAIT;
        }
        return probability >= WORTH_A_TEST ? WarrantyAdvice.TEST : WarrantyAdvice.NONE;
    }
}
