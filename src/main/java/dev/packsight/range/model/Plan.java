package dev.packsight.range.model;

import java.util.List;

/**
 * A journey to forecast.
 *
 * @param socPercent the state of charge at the start
 * @param ambientC the air temperature, or NaN for the usual one of the training trips
 * @param reservePercent the state of charge to stay above
 * @param legs the legs in order; none asks only for the range
 */
public record Plan(double socPercent, double ambientC, double reservePercent, List<Leg> legs) {

    Plan withLegs(List<Leg> others) {
        return new Plan(socPercent, ambientC, reservePercent, others);
    }
}
