package dev.packsight.range.model;

import dev.packsight.numerics.Ridge;

/**
 * What a further channel adds where a plan knows it. Only its difference from what the plan already implied counts, so
 * a plan may give any of the channels, on any of its legs.
 *
 * @param name the channel
 * @param expected the channel's usual value, from a step's terms per hour
 * @param percentPerUnitHour the charge drawn in an hour by one unit above the usual value
 * @param low the least value in training, outliers aside
 * @param high the greatest
 */
public record InputEffect(String name, Ridge expected, double percentPerUnitHour, double low, double high) {

    public static final String AUXILIARY = "auxiliaryKw";

    private static final double AUXILIARY_MARGIN_KW = 6;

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
        // A channel is trusted only near what was seen: some heaters report ten times their rating.
        double margin = name.equals(AUXILIARY) ? Math.max(AUXILIARY_MARGIN_KW, high - low) : high - low;
        double usual = expected.predict(rates(terms, route.durationS()[step]));
        return Math.max(low - margin, Math.min(high + margin, values[step])) - Math.max(low, Math.min(high, usual));
    }
}
