package dev.packsight.fade;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Estimate;
import java.time.Instant;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The risk under the type's warranty.
 *
 * @param claimProbability the probability, from 0 to 1, that the state of health falls to the warranted one before the warranty ends
 * @param endsAtAgeDays the age at which it ends, by time or by distance; null without a limit
 * @param endsAt the date on which it ends; null without dates or a limit
 * @param sohPercent the lasting state of health by then
 * @param warrantedPercent the state of health that is warranted
 * @param reachesWarrantedAt the median date on which it falls to that, within the warranty or not; null without dates
 */
public record FadeWarranty(
        double claimProbability,
        @Nullable Double endsAtAgeDays,
        @Nullable Instant endsAt,
        Estimate sohPercent,
        @API(status = INTERNAL) @Nullable Double warrantedPercent,
        @API(status = INTERNAL) @Nullable Instant reachesWarrantedAt) {

    @API(status = INTERNAL)
    public FadeWarranty {}

    public FadeWarranty(
            double claimProbability, @Nullable Double endsAtAgeDays, @Nullable Instant endsAt, Estimate sohPercent) {
        this(claimProbability, endsAtAgeDays, endsAt, sohPercent, null, null);
    }
}
