package dev.packsight.fade;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the fade model expects of a battery that goes on as it has.
 *
 * @param capacityAh its lasting capacity now, or at its last check-up if it has no dates. It already holds the evidence of every check-up
 * @param sohPercent the same over the rated capacity
 * @param lossPercentPerYear the points that it will lose in the year from then; null if its days are not known
 * @param warranty null if its type has none
 * @param daysLeft draws of the days from then to its end of life: 0 if that has come, infinite beyond the horizon, and
 *     none if its days are not known. Index i comes from draw i of the fleet's posterior for every battery of the same
 *     model, and the rest of its chance is this battery's own, so sums over a fleet by index carry the shared doubt
 * @param checkups how many check-ups it rests on; with none it comes from use alone
 * @param model null where the published prior answered
 */
public record FadeOutlook(
        Estimate capacityAh,
        Estimate sohPercent,
        @Nullable Estimate lossPercentPerYear,
        FadeEndOfLife endOfLife,
        @Nullable FadeWarranty warranty,
        double[] daysLeft,
        int checkups,
        @Nullable ModelRef model,
        List<Warning> warnings) {}
