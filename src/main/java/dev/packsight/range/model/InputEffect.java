package dev.packsight.range.model;

import dev.packsight.numerics.Ridge;
import java.util.Arrays;

/**
 * What a further channel adds where a plan knows it. Only its difference from what the plan already implied counts, so
 * a plan may give any of the channels, on any of its legs.
 *
 * @param name the channel
 * @param expected the channel's usual value, from a step's terms per hour
 * @param percentPerUnitHour the charge drawn in an hour by one unit above the usual value
 * @param low the least value in training, outliers aside
 * @param high the greatest
 * @param doubt the share of a whole trip's mean difference from the usual that proved to be the sensor's error
 * @param doubtedSpan the largest mean difference that is doubted; beyond it the channel counts in full
 */
public record InputEffect(
        String name,
        Ridge expected,
        double percentPerUnitHour,
        double low,
        double high,
        double doubt,
        double doubtedSpan) {

    public static final String AUXILIARY = "auxiliaryKw";

    private static final double AUXILIARY_MARGIN_KW = 6;

    /** A channel that is believed. */
    public static InputEffect of(String name, Ridge expected, double percentPerUnitHour, double low, double high) {
        return new InputEffect(name, expected, percentPerUnitHour, low, high, 0, 0);
    }

    /** The terms per hour. */
    public static double[] rates(double[] terms, double seconds) {
        double[] rates = new double[terms.length];
        for (int i = 0; i < terms.length; i++) {
            rates[i] = terms[i] * 3600 / seconds;
        }
        return rates;
    }

    /** How far the channel is above its usual value on a step, or zero where the route does not say. */
    public double surprise(Route route, int step, double[] terms) {
        double[] values = route.inputs().get(name);
        if (values == null || Double.isNaN(values[step])) {
            return 0;
        }
        double usual = expected.predict(rates(terms, route.durationS()[step]));
        // The usual load is the transition's own, which must be taken out in full however cold the day.
        return limited(values[step]) - (name.equals(AUXILIARY) ? usual : Math.max(low, Math.min(high, usual)));
    }

    /** A channel is trusted only near what was seen: some heaters report ten times their rating. */
    public double limited(double value) {
        double margin = name.equals(AUXILIARY) ? Math.max(AUXILIARY_MARGIN_KW, high - low) : high - low;
        return Math.max(low - margin, Math.min(high + margin, value));
    }

    /** The mean surprise over the time for which the route gives the channel; zero if it never does. */
    public double meanSurprise(Route route, double[][] terms) {
        double sum = 0;
        double seconds = 0;
        for (int step = 0; step < terms.length; step++) {
            if (route.gives(name, step)) {
                sum += surprise(route, step, terms[step]) * route.durationS()[step];
                seconds += route.durationS()[step];
            }
        }
        return seconds > 0 ? sum / seconds : 0;
    }

    /** The charge that the channel adds to each step. */
    public double[] charge(Route route, double[][] terms) {
        double[] charge = new double[terms.length];
        if (route.inputs().containsKey(name)) {
            double error = doubt * Math.max(-doubtedSpan, Math.min(doubtedSpan, meanSurprise(route, terms)));
            Arrays.setAll(
                    charge,
                    step -> route.gives(name, step)
                            ? percentPerUnitHour
                                    * (surprise(route, step, terms[step]) - error)
                                    * route.durationS()[step]
                                    / 3600
                            : 0);
        }
        return charge;
    }
}
