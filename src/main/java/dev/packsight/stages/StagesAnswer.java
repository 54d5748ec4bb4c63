package dev.packsight.stages;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A battery's life in stages.
 *
 * @param basis what the stages were found from: discharges, charges (over a common window) or checkups
 * @param method default or paper
 * @param chargeWindow the voltages between which charges were compared, where they are the basis
 * @param stages the stages, in order; the last is still going on
 * @param cycles the statistic and limit of each cycle that was used
 * @param knee the knee of the capacity curve, or null if it has none
 * @param model the version that answered, or null for the built-in limits
 * @param warnings what was left out, and what else to know
 */
record StagesAnswer(
        Basis basis,
        String method,
        @Nullable StagesChargeWindow chargeWindow,
        List<AgeingStage> stages,
        List<StagesCycle> cycles,
        @Nullable CapacityKnee knee,
        @Nullable ModelRef model,
        List<Warning> warnings) {

    /**
     * A window of voltage.
     *
     * @param fromV its lower end
     * @param toV its upper end
     */
    record StagesChargeWindow(double fromV, double toV) {}

    /**
     * A stretch of life in which the battery aged in one way.
     *
     * @param firstCycle the cycle at which it begins
     * @param lastCycle the last cycle before the next stage, or the latest
     * @param start when its first cycle was, if the clock time is known
     * @param fadePercentPer100Cycles the capacity lost in 100 cycles, in percent of the rated one; null without three
     *     capacities that have a cycle or a count of full cycles
     * @param fadePercentPerYear the same in a year; null without three capacities that have a time or an age
     * @param resistanceMilliohm the mean resistance, from the step of voltage as the load comes on or goes off; null
     *     if the curves hold no such steps
     * @param boundary what began it; null for the first stage
     */
    record AgeingStage(
            int firstCycle,
            int lastCycle,
            @Nullable Instant start,
            @Nullable Estimate fadePercentPer100Cycles,
            @Nullable Estimate fadePercentPerYear,
            @Nullable Estimate resistanceMilliohm,
            @Nullable StageBoundary boundary) {}

    /**
     * One cycle's test. A stage begins where two cycles running are over the limit.
     *
     * @param cycle its number
     * @param statistic its prediction T², or for the paper's method its abnormality rate; null while a stage is
     *     being learned
     * @param limit the statistic's limit; null while a stage is being learned
     * @param recovered whether it regained capacity in a long rest just before it
     */
    record StagesCycle(
            int cycle, @Nullable Double statistic, @Nullable Double limit, boolean recovered) {}
}
