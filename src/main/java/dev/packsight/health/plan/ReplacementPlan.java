package dev.packsight.health.plan;

import dev.packsight.health.assessment.WarrantyAdvice;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When the packs now in service will reach their end of life, if they go on as they have. Their successors are not counted.
 *
 * @param from when the plan begins
 * @param batteries how many packs it covers
 * @param unplanned how many more have no forecast in days, and are left out
 * @param warranted how many packs have a warranty that still runs then
 * @param overdue the packs that reached their end of life before the plan begins
 * @param overduePacks the likeliest of them, at most 50
 * @param quarters the coming quarters, the first of them from the plan's beginning on
 * @param total the overdue packs and all quarters together
 * @param warrantyClaims the packs with a chance of 25% or more of a claim, the first warranty to end first; at most 1000
 * @param warnings what to know before relying on it
 */
record ReplacementPlan(
        Instant from,
        int batteries,
        int unplanned,
        int warranted,
        PlanSum overdue,
        List<PlanPack> overduePacks,
        List<PlanQuarter> quarters,
        PlanSum total,
        List<PlanClaim> warrantyClaims,
        List<Warning> warnings) {

    /**
     * Packs to replace.
     *
     * @param packs how many
     * @param expectedPacks their mean number, which unlike the median adds up
     * @param cost their price; null without a packPrice
     * @param expectedCost the price of the mean number, which adds up too
     */
    record PlanSum(
            Estimate packs,
            double expectedPacks,
            @Nullable Estimate cost,
            @Nullable Double expectedCost) {}

    /**
     * A pack that may end in a period.
     *
     * @param battery the battery's id
     * @param probability the chance, from 0 to 1, that it does
     * @param unconfirmed whether it was sound at its last data, and has more likely than not worn out since: test it first
     */
    record PlanPack(String battery, double probability, boolean unconfirmed) {}

    /**
     * One quarter of a plan.
     *
     * @param quarter its name, such as 2027-Q1
     * @param start its beginning, or the plan's
     * @param end the beginning of the next
     * @param packs how many packs reach their end of life in it
     * @param expectedPacks their mean number, which unlike the median adds up
     * @param cost their price; null without a packPrice
     * @param expectedCost the price of the mean number, which adds up too
     * @param likelyPacks those with a chance of 5% or more of ending in it, the likeliest first; at most 50
     * @param cumulative all packs up to its end, the overdue ones included
     */
    record PlanQuarter(
            String quarter,
            Instant start,
            Instant end,
            Estimate packs,
            double expectedPacks,
            @Nullable Estimate cost,
            @Nullable Double expectedCost,
            List<PlanPack> likelyPacks,
            PlanSum cumulative) {}

    /**
     * A pack to have tested before its warranty ends.
     *
     * @param battery the battery's id
     * @param sohPercent its state of health
     * @param claimProbability the probability, from 0 to 1, that it falls to the warranted capacity in time
     * @param warrantyEndsAt when its warranty ends; null without dates
     * @param claimable whether it is under the warranted capacity already
     * @param warrantedPercent the state of health that is warranted
     * @param reachesWarrantedAt the median date on which it falls to that
     * @param advice claim now, wait for a likely claim, or test in time
     */
    record PlanClaim(
            String battery,
            @Nullable Estimate sohPercent,
            double claimProbability,
            @Nullable Instant warrantyEndsAt,
            boolean claimable,
            @Nullable Double warrantedPercent,
            @Nullable Instant reachesWarrantedAt,
            WarrantyAdvice advice) {}
}
