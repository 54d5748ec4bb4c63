package dev.packsight.range.model;

import java.util.Arrays;

/**
 * How one vehicle, and its driver, differ from the fleet: the paper's driver-specific variables.
 *
 * @param scales what each {@link Factor}'s charge is multiplied by
 * @param gain the points that this pack's gauge loses for a charge that costs a typical pack one
 */
public record Habits(double[] scales, double gain) {

    public static Habits typical() {
        double[] scales = new double[Factor.COUNT];
        Arrays.fill(scales, 1);
        return new Habits(scales, 1);
    }

    /** The charge that a step draws, given the fleet's by factor. */
    public double charge(double[] byFactor) {
        double charge = 0;
        for (int factor = 0; factor < Factor.COUNT; factor++) {
            charge += scales[factor] * byFactor[factor];
        }
        return charge;
    }
}
