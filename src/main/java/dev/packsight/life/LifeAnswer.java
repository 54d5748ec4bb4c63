package dev.packsight.life;

import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A battery's remaining life.
 *
 * @param cycle the cycle as of which it is answered
 * @param cyclesRemaining the cycles after this one, up to that in which its life ends
 * @param distribution the whole distribution of those cycles, in bins that sum to 1
 * @param modes the peaks of the distribution, the most probable first
 * @param behaviour the cooling behaviour of its latest rest
 * @param withinCycles the horizon of the probability and of the decision
 * @param probabilityOfFailure the chance, from 0 to 1, that its life ends within that many cycles
 * @param replace whether replacing it now is expected to cost less than keeping it that long
 * @param costs the two sides of that decision
 * @param evidence what the answer rests on
 * @param model the version that answered
 * @param warnings what to know before relying on it
 */
public record LifeAnswer(
        int cycle,
        Estimate cyclesRemaining,
        List<LifeBin> distribution,
        List<LifeMode> modes,
        LifeMatch behaviour,
        int withinCycles,
        double probabilityOfFailure,
        boolean replace,
        LifeCosts costs,
        LifeEvidence evidence,
        ModelRef model,
        List<Warning> warnings) {
    /**
     * A stretch of remaining life.
     *
     * @param fromCycles its first cycle count
     * @param toCycles its last, which is included
     * @param probability the chance that the cycles remaining lie in it
     */
    public record LifeBin(long fromCycles, long toCycles, double probability) {}

    /**
     * A peak of a distribution.
     *
     * @param cycles where it is
     * @param probability the chance of all lives between the valleys on either side
     */
    record LifeMode(long cycles, double probability) {}

    /**
     * The behaviour that a rest most probably has.
     *
     * @param id its number within the version, or null for one that the version never saw
     * @param probability the chance that the rest has it
     * @param sharePercent its share of the rests in training
     * @param cyclesRemaining the life that was left to batteries with such a rest
     */
    record LifeMatch(@Nullable Integer id, double probability, double sharePercent, Estimate cyclesRemaining) {}

    /**
     * Expected costs, in the unit of `failureCost` and `cycleCost`.
     *
     * @param ofKeeping the cost of a failure times its probability
     * @param ofReplacing the cost of a cycle times the cycles that it would still give within the horizon
     */
    record LifeCosts(double ofKeeping, double ofReplacing) {}

    /**
     * What an answer used.
     *
     * @param restCycle the cycle of the latest usable rest
     * @param temperature whether the rest's temperature was used
     * @param capacity whether the capacity history was used
     * @param sinceNew whether the drift since new was used
     */
    record LifeEvidence(int restCycle, boolean temperature, boolean capacity, boolean sinceNew) {}
}
