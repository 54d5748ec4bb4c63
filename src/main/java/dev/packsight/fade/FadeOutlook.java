package dev.packsight.fade;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the fade model expects of a battery that goes on as it has, as of its last check-up.
 *
 * @param readingDays the days of its readings, without spikes, and averaged in blocks if they are many
 * @param readingsPercent the state of health at each
 * @param readingVariances how far each may be off, in points squared, before the series shows its own scatter
 * @param sohPercent its lasting state of health, which already holds the evidence of every check-up
 * @param lossPercentPerYear the points that it will lose in the next year
 * @param warranty null if its type has none
 * @param daysLeft draws of the days to its end of life: negative if that has come, infinite beyond the horizon. All
 *     batteries have the same luck in these, so that two differ by their data alone
 * @param ownDaysLeft the same with luck of its own. Index i still comes from draw i of the fleet's law, so sums over a
 *     fleet by index carry the doubt that its batteries share
 * @param model null where the published prior answered
 */
public record FadeOutlook(
        Clock clock,
        double[] readingDays,
        double[] readingsPercent,
        double[] readingVariances,
        Estimate sohPercent,
        Estimate lossPercentPerYear,
        FadeEndOfLife endOfLife,
        @Nullable FadeWarranty warranty,
        double[] daysLeft,
        double[] ownDaysLeft,
        @Nullable ModelRef model,
        List<Warning> warnings) {

    /**
     * What the outlook's days are worth.
     *
     * @param ageDays the day of the last check-up
     * @param fromNew whether days count from when the battery was new, and not from its first check-up
     * @param realDays false where check-ups have no times, so that days only stand in for use
     * @param cyclesPerDay null without cycle numbers
     * @param fullCycles the equivalent full cycles by then; null if they are not known
     * @param time when the last check-up was; null without dates
     */
    public record Clock(
            double ageDays,
            boolean fromNew,
            boolean realDays,
            @Nullable Double cyclesPerDay,
            @Nullable Double fullCycles,
            @Nullable Instant time) {}
}
