package dev.packsight.capacity.model;

import java.util.stream.DoubleStream;

/** Quantiles, interpolated between the sorted values. */
public final class Quantiles {

    private Quantiles() {}

    /** The quantile of the values that are not NaN, or NaN if there are none. */
    public static double of(DoubleStream values, double share) {
        double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = share * (sorted.length - 1);
        double below = sorted[(int) place];
        return below + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - below);
    }
}
