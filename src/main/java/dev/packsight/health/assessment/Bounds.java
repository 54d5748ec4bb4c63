package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Quantiles;
import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An estimate of something that may never come.
 *
 * @param value the median
 * @param low the 5th percentile
 * @param high the 95th percentile; null if that lies beyond the horizon of 100 years
 */
@API(status = INTERNAL)
public record Bounds(double value, double low, @Nullable Double high) {

    /** Null if the median is infinite. */
    public static @Nullable Bounds of(double[] draws, double scale) {
        double median = quantile(draws, 0.5);
        double high = quantile(draws, 0.95);
        return Double.isFinite(median)
                ? new Bounds(scale * median, scale * quantile(draws, 0.05), Double.isFinite(high) ? scale * high : null)
                : null;
    }

    /** Between the two nearest draws, as in every estimate. */
    static double quantile(double[] draws, double share) {
        return Quantiles.of(Arrays.stream(draws), share);
    }

    /** What is left cannot be less than nothing. */
    Bounds fromZero() {
        return new Bounds(Math.max(0, value), Math.max(0, low), high == null ? null : Math.max(0, high));
    }
}
