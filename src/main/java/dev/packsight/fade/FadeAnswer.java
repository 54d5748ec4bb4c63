package dev.packsight.fade;

import dev.packsight.history.checkups.Conditions;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.registry.ModelRef;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forecast, and the scenarios beside it.
 *
 * @param battery the battery's id; null for a new one
 * @param points one for each of at
 * @param endOfLife when its life ends
 * @param warranty the risk of a claim; null if the type has no warranty
 * @param causes what wears it
 * @param usage the use that was forecast
 * @param scenarios one for each scenario of the request
 * @param model the version that answered, or null where the prior from published values did
 * @param modelType the battery type that the version belongs to: this one, or its cellType
 * @param warnings what to know about this answer, those of the scenarios included
 */
record FadeAnswer(
        @Nullable String battery,
        List<FadePoint> points,
        FadeEndOfLife endOfLife,
        @Nullable FadeWarranty warranty,
        FadeCauses causes,
        FadeUse usage,
        List<FadeOutcome> scenarios,
        @Nullable ModelRef model,
        @Nullable String modelType,
        List<Warning> warnings) {

    /**
     * The battery at one point of its life. A measure that it lacks is null.
     *
     * @param time the date
     * @param ageDays its age
     * @param equivalentFullCycles the charge drawn by then, over the rated capacity
     * @param odometerKm the distance driven by then
     * @param capacityAh what a check-up would read, with the scatter of such readings
     * @param sohPercent the same over the rated capacity
     * @param fadePercent the points of state of health lost for good since age 0: the paper's node λ
     */
    record FadePoint(
            @Nullable Instant time,
            @Nullable Double ageDays,
            @Nullable Double equivalentFullCycles,
            @Nullable Double odometerKm,
            Estimate capacityAh,
            Estimate sohPercent,
            Estimate fadePercent) {}

    /**
     * The forecast under one scenario.
     *
     * @param name the scenario's
     * @param points one for each of at
     * @param endOfLife when its life ends
     * @param warranty the risk of a claim; null if the type has no warranty
     * @param causes what wears it
     * @param usage the use that was forecast
     * @param difference this scenario less the request's reference, or else less the answer's own forecast
     * @param warnings what to know about this scenario
     */
    record FadeOutcome(
            String name,
            List<FadePoint> points,
            FadeEndOfLife endOfLife,
            @Nullable FadeWarranty warranty,
            FadeCauses causes,
            FadeUse usage,
            FadeDifference difference,
            List<Warning> warnings) {}

    /**
     * A difference, taken draw by draw for the same battery, so that the doubt which both sides share cancels.
     *
     * @param sohPercent in the lasting state of health, one for each point
     * @param endOfLifeDays in the length of life; null if days do not apply, or a life may not end
     * @param claimProbability in the probability of a claim; null without a warranty
     */
    record FadeDifference(
            List<Estimate> sohPercent,
            @Nullable FadeBounds endOfLifeDays,
            @Nullable Double claimProbability) {}

    /**
     * Where the loss comes from, over the life up to its end or for 15 years more, whichever is less.
     *
     * @param calendarSharePercent the share of the loss that comes from time and not from cycling
     * @param stresses the costliest first
     */
    record FadeCauses(Estimate calendarSharePercent, List<FadeStressCost> stresses) {}

    /**
     * What one stress costs.
     *
     * @param stress temperature, chargeRate, dischargeRate, stateOfCharge or depthOfDischarge
     * @param against the mild level that it is compared with
     * @param costPercent the share of the loss that the mild level would have spared
     * @param assumed whether the stress is the fleet's, because neither the check-ups nor the request give it
     */
    record FadeStressCost(String stress, String against, Estimate costPercent, boolean assumed) {}

    /**
     * A use as the model understood it.
     *
     * @param conditions the stress on the battery
     * @param equivalentFullCyclesPerDay the charge drawn in a day, over the rated capacity
     * @param distanceKmPerYear the mileage; null if it is not known
     * @param network for a vehicle's life, the posterior of each node on the way to those; else empty
     */
    record FadeUse(
            Conditions conditions,
            double equivalentFullCyclesPerDay,
            @Nullable Double distanceKmPerYear,
            List<FadeNode> network) {}

    /**
     * A node of the Bayesian network.
     *
     * @param name what it is, with its unit
     * @param family gamma, beta, rayleigh or normal
     * @param posterior its estimate
     * @param lag for a node with a series of observations, the length of the blocks that the series was reduced to
     */
    record FadeNode(
            String name,
            String family,
            Estimate posterior,
            @Nullable Integer lag) {}
}
