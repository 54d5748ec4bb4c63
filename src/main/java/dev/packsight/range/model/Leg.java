package dev.packsight.range.model;

import java.util.Map;

/**
 * A stretch of a plan, of any length.
 *
 * @param distanceKm zero for standing still
 * @param durationS above zero
 * @param climbM the height gained, negative downhill
 * @param ambientC the air temperature, or NaN for the plan's
 * @param inputs the means of further channels, where they are known
 */
public record Leg(double distanceKm, double durationS, double climbM, double ambientC, Map<String, Double> inputs) {

    public Leg(double distanceKm, double durationS, double climbM) {
        this(distanceKm, durationS, climbM, Double.NaN, Map.of());
    }

    double speedKmh() {
        return 3600 * distanceKm / durationS;
    }

    Leg atSpeed(double speedKmh) {
        return new Leg(distanceKm, 3600 * distanceKm / speedKmh, climbM, ambientC, inputs);
    }
}
