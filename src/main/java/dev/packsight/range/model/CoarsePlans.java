package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Interpolation;
import org.apiguardian.api.API;

/**
 * What training learned of plans whose legs are longer than a step.
 *
 * @param hiddenWork what such legs hide in the fleet's trips
 * @param coarseness the {@link Route#coarseness} of each set of held-out plans, rising
 * @param floorsPercent the {@link Spread#floorPercent} of each set
 * @param shares the {@link Spread#share} of each set
 */
@API(status = INTERNAL)
public record CoarsePlans(HiddenWork hiddenWork, double[] coarseness, double[] floorsPercent, double[] shares) {
    /** Without held-out plans: the share that legs of twenty steps or more are taken to add to a recording's. */
    private static final double UNMEASURED_SHARE = 0.1;

    private static final double LONG_LEGS = Math.log(20);

    /** For a model whose intervals were set on recordings alone. */
    public static CoarsePlans assumed(HiddenWork hiddenWork, Spread fine) {
        return new CoarsePlans(
                hiddenWork,
                new double[] {0, LONG_LEGS},
                new double[] {fine.floorPercent(), fine.floorPercent()},
                new double[] {fine.share(), Math.hypot(fine.share(), UNMEASURED_SHARE)});
    }

    public Spread spreadAt(double planCoarseness) {
        return new Spread(
                Interpolation.at(coarseness, floorsPercent, planCoarseness),
                Interpolation.at(coarseness, shares, planCoarseness));
    }
}
