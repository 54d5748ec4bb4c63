package dev.packsight.stages;

import dev.packsight.numerics.Estimate;
import dev.packsight.registry.ModelRef;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The stage of its life that a battery is in.
 *
 * @param number which stage it is, from 1
 * @param firstCycle the cycle at which it began
 * @param start when it began, if the clock time is known
 * @param cause what began it; null for the first stage
 * @param fadePercentPer100Cycles the capacity lost in 100 cycles of it, in percent of the rated one
 * @param fadePercentPerYear the same in a year
 * @param model the version that answered, or null for the built-in limits
 */
public record PresentStage(
        int number,
        int firstCycle,
        @Nullable Instant start,
        @Nullable String cause,
        @Nullable Estimate fadePercentPer100Cycles,
        @Nullable Estimate fadePercentPerYear,
        @Nullable ModelRef model) {

    static PresentStage of(StagesAnswer answer) {
        StagesAnswer.AgeingStage last = answer.stages().get(answer.stages().size() - 1);
        return new PresentStage(
                answer.stages().size(),
                last.firstCycle(),
                last.start(),
                last.boundary() == null ? null : last.boundary().cause().name().toLowerCase(Locale.ROOT),
                last.fadePercentPer100Cycles(),
                last.fadePercentPerYear(),
                answer.model());
    }
}
