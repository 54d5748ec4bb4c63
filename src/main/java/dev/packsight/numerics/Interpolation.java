package dev.packsight.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Straight lines between points whose x never falls. Beyond either end, that end's value holds. */
public final class Interpolation {

    private Interpolation() {}

    /** The value at one place. Where several points share that x, it is the first one's. */
    public static double at(double[] x, double[] y, double place) {
        int low = 0;
        int high = x.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (x[middle] < place) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (low == x.length) {
            return y[low - 1];
        }
        if (low == 0 || x[low] == place) {
            return y[low];
        }
        return y[low - 1] + (y[low] - y[low - 1]) * (place - x[low - 1]) / (x[low] - x[low - 1]);
    }

    /** The values at two or more evenly spaced places, both ends included. */
    public static double[] resample(double[] x, double[] y, double from, double to, int points) {
        double[] values = new double[points];
        Arrays.setAll(values, i -> at(x, y, from + (to - from) * i / (points - 1)));
        return values;
    }

    /** The values with their gaps, those that are not finite, bridged. With no gap or no value, the same array. */
    public static double[] bridged(double[] x, double[] y) {
        int[] known =
                IntStream.range(0, y.length).filter(i -> Double.isFinite(y[i])).toArray();
        if (known.length == y.length || known.length == 0) {
            return y;
        }
        double[] knownX = Arrays.stream(known).mapToDouble(i -> x[i]).toArray();
        double[] knownY = Arrays.stream(known).mapToDouble(i -> y[i]).toArray();
        return Arrays.stream(x).map(place -> at(knownX, knownY, place)).toArray();
    }

    /** The same for evenly spaced values. */
    public static double[] bridged(double[] y) {
        return bridged(IntStream.range(0, y.length).asDoubleStream().toArray(), y);
    }
}
