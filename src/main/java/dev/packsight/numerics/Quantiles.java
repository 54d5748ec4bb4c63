package dev.packsight.numerics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;

/** Medians and other quantiles. Each leaves out the values that are NaN, and is NaN if no others remain. */
public final class Quantiles {

    /** A normal distribution's standard deviation over its median absolute deviation. */
    private static final double DEVIATIONS_PER_MAD = 1.4826;

    private Quantiles() {}

    /** The quantile at a share from 0 to 1, interpolated between the sorted values. */
    public static double of(DoubleStream values, double share) {
        double[] sorted = sorted(values);
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = share * (sorted.length - 1);
        double below = sorted[(int) place];
        double above = sorted[(int) Math.ceil(place)];
        return below == above ? below : below + (place - Math.floor(place)) * (above - below);
    }

    /** The value nearest to a share of their order, or the greater of two. It suits counts and infinite values. */
    public static double nearest(DoubleStream values, double share) {
        double[] sorted = sorted(values);
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    /** The least figure at or below which lies this share of the items' weight. */
    @API(status = INTERNAL)
    public static <T> double weighted(
            Collection<T> items, ToDoubleFunction<T> figure, ToDoubleFunction<T> weight, double share) {
        List<T> sorted = items.stream()
                .filter(item -> !Double.isNaN(figure.applyAsDouble(item)))
                .sorted(Comparator.comparingDouble(figure))
                .toList();
        double left = share * sorted.stream().mapToDouble(weight).sum();
        double found = Double.NaN;
        for (int i = 0; i < sorted.size() && (i == 0 || left > 0); i++) {
            found = figure.applyAsDouble(sorted.get(i));
            left -= weight.applyAsDouble(sorted.get(i));
        }
        return found;
    }

    public static double median(DoubleStream values) {
        return of(values, 0.5);
    }

    public static double median(double[] values) {
        return median(Arrays.stream(values));
    }

    public static <T> double median(Collection<T> items, ToDoubleFunction<T> figure) {
        return median(items.stream().mapToDouble(figure));
    }

    /** The standard deviation of misses around zero, from their median size, so that outliers do not count. */
    public static double robustDeviation(DoubleStream misses) {
        return DEVIATIONS_PER_MAD * median(misses.map(Math::abs));
    }

    private static double[] sorted(DoubleStream values) {
        return values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    }
}
