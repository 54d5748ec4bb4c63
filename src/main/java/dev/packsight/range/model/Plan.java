package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * A journey to forecast.
 *
 * @param socPercent the state of charge at the start
 * @param ambientC the air temperature, or NaN for the usual one of the training trips
 * @param reservePercent the state of charge to stay above
 * @param legs the legs in order; none asks only for the range
 * @param massRatio the vehicle's mass over its usual one
 * @param speedsAssumed whether the legs' speeds are a guess, as for a track without times
 */
public record Plan(
        double socPercent,
        double ambientC,
        double reservePercent,
        List<Leg> legs,
        @API(status = INTERNAL) double massRatio,
        @API(status = INTERNAL) boolean speedsAssumed) {

    @API(status = INTERNAL)
    public Plan {}

    /** A plan with the usual load and known speeds. */
    public Plan(double socPercent, double ambientC, double reservePercent, List<Leg> legs) {
        this(socPercent, ambientC, reservePercent, legs, 1, false);
    }

    @API(status = INTERNAL)
    public Plan withLegs(List<Leg> others) {
        return new Plan(socPercent, ambientC, reservePercent, others, massRatio, speedsAssumed);
    }
}
