package dev.packsight.fade;

import dev.packsight.numerics.Estimate;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The risk under the type's warranty.
 *
 * @param claimProbability the probability, from 0 to 1, that the state of health falls to the warranted one before the warranty ends
 * @param endsAtAgeDays the age at which it ends, by time or by distance; null without a limit
 * @param endsAt the date on which it ends; null without dates or a limit
 * @param sohPercent the lasting state of health by then
 */
public record FadeWarranty(
        double claimProbability,
        @Nullable Double endsAtAgeDays,
        @Nullable Instant endsAt,
        Estimate sohPercent) {}
