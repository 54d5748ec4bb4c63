package dev.packsight.capacity.network;

import java.util.Arrays;

/**
 * Intervals that cover all numbers. A value at a cut belongs to the bin below.
 *
 * @param cuts the boundaries, rising
 */
public record Bins(double[] cuts) {

    /** The state of a value that is missing. */
    static final int UNOBSERVED = -1;

    public int count() {
        return cuts.length + 1;
    }

    /** The value's bin, or {@link #UNOBSERVED} for NaN. */
    int of(double value) {
        if (Double.isNaN(value)) {
            return UNOBSERVED;
        }
        int found = Arrays.binarySearch(cuts, value);
        return found >= 0 ? found : -found - 1;
    }
}
