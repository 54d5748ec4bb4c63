package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * The default emission network: how the charge drawn since the start shows as a fall of the reported state of charge.
 * The fall is that charge, less any headroom, plus a weighted sum of {@link #features}.
 *
 * @param weights the extra slope in each of {@link #BANDS} bands of state of charge, then the weights of the other
 *     features
 * @param headroomPercent the charge that a pack which starts full gives before its gauge moves, at 10 °C
 * @param warmHeadroomPercent how much more that is at 25 °C and above, and less at −5 °C and below
 * @param sdPercent the noise of one reading, the root of R
 */
public record Gauge(double[] weights, double headroomPercent, double warmHeadroomPercent, double sdPercent) {

    public static final int BANDS = 40;

    /** Where each feature sits after the bands. */
    static final int GAIN = BANDS;

    static final int COLD_GAIN = BANDS + 1;

    @API(status = INTERNAL)
    public static final int WARM_GAIN = BANDS + 2;

    static final int LAG = BANDS + 3;
    static final int QUICK_SETTLING = BANDS + 4;
    static final int SLOW_SETTLING = BANDS + 5;
    public static final int FEATURES = BANDS + 6;

    private static final double BAND_PERCENT = 100.0 / BANDS;

    /** A gauge that shows charge as it is. */
    public static Gauge exact() {
        return new Gauge(new double[FEATURES], 0, 0, 0.5);
    }

    public static boolean isFull(double socPercent) {
        return socPercent >= 99.9;
    }

    /**
     * What a trip's gauge depends on besides charge.
     *
     * @param socPercent the reported state of charge at the start
     * @param ambientC the air temperature
     */
    public record Start(double socPercent, double ambientC) {

        public static Start of(double socPercent, Route route) {
            double sum = 0;
            double seconds = 0;
            for (int step = 0; step < route.steps(); step++) {
                sum += route.ambientC()[step] * route.durationS()[step];
                seconds += route.durationS()[step];
            }
            return new Start(socPercent, sum / seconds);
        }
    }

    /** The part of the charge drawn that the gauge can show. */
    public double visible(Start start, double drawn) {
        return isFull(start.socPercent()) ? Math.max(0, drawn - headroom(start)) : drawn;
    }

    /** The fall shown once {@code drawn} has left the pack, {@code recent} of it in the last step. */
    public double drop(Start start, double drawn, double recent) {
        double visible = visible(start, drawn);
        double drop = visible;
        double end = start.socPercent() - visible;
        int lowest = band(Math.min(start.socPercent(), end));
        int highest = band(Math.max(start.socPercent(), end));
        double whole = Math.copySign(BAND_PERCENT, visible);
        for (int band = lowest; band <= highest; band++) {
            drop += weights[band]
                    * (band == lowest || band == highest ? crossed(band, start.socPercent(), end) : whole);
        }
        double visibleRecent = visible - visible(start, drawn - recent);
        for (int feature = BANDS; feature < FEATURES; feature++) {
            drop += weights[feature] * feature(feature, start, visible, visibleRecent);
        }
        return drop;
    }

    /** What the weights multiply in {@link #drop}. */
    public double[] features(Start start, double drawn, double recent) {
        double visible = visible(start, drawn);
        double visibleRecent = visible - visible(start, drawn - recent);
        double[] features = new double[FEATURES];
        Arrays.setAll(
                features,
                i -> i < BANDS
                        ? crossed(i, start.socPercent(), start.socPercent() - visible)
                        : feature(i, start, visible, visibleRecent));
        return features;
    }

    /** The fall shown at the start and after each step. A full pack takes no charge back. */
    double[] drops(Start start, Route route, double[] charge) {
        double[] drops = new double[charge.length + 1];
        double least = start.socPercent() - 100;
        double drawn = 0;
        double recent = 0;
        for (int step = 0; step < charge.length; step++) {
            double share = route.durationS()[step] / route.stepS();
            double taken = Math.max(least - drawn, charge[step]);
            drawn += taken;
            recent = share >= 1 ? taken / share : taken + (1 - share) * recent;
            drops[step + 1] = Math.max(drawn >= 0 ? 0 : least, drop(start, drawn, recent));
        }
        return drops;
    }

    /** Points shown per percent of charge around a state of charge, once the gauge has settled. */
    double slope(double socPercent, double ambientC) {
        return 1
                + weights[band(socPercent)]
                + weights[GAIN]
                + weights[COLD_GAIN] * cold(ambientC)
                + weights[WARM_GAIN] * warm(ambientC);
    }

    /** The charge that moves a settled gauge from its start to another reading; negative if that is higher. */
    double chargeBetween(Start start, double endPercent) {
        double from = start.socPercent();
        double charge = isFull(from) && endPercent < from ? headroom(start) : 0;
        for (int band = band(Math.min(from, endPercent)); band <= band(Math.max(from, endPercent)); band++) {
            charge += crossed(band, from, endPercent) / slope((band + 0.5) * BAND_PERCENT, start.ambientC());
        }
        return charge;
    }

    private double headroom(Start start) {
        double warmth = Math.max(-1, Math.min(1, (start.ambientC() - 10) / 15));
        return Math.max(0, headroomPercent + warmth * warmHeadroomPercent);
    }

    private static double feature(int feature, Start start, double visible, double visibleRecent) {
        // A first reading that is stale, or taken at rest, is made up for within the first percent or so.
        return switch (feature) {
            case GAIN -> visible;
            case COLD_GAIN -> visible * cold(start.ambientC());
            case WARM_GAIN -> visible * warm(start.ambientC());
            case LAG -> visibleRecent;
            case QUICK_SETTLING -> visible > 0 ? visible / (visible + 0.2) : 0;
            case SLOW_SETTLING -> visible > 0 ? visible / (visible + 2) : 0;
            default -> throw new IllegalArgumentException("No feature " + feature);
        };
    }

    private static double cold(double ambientC) {
        return Math.max(0, Math.min(2, (15 - ambientC) / 15));
    }

    private static double warm(double ambientC) {
        return Math.max(0, Math.min(1.5, (ambientC - 15) / 15));
    }

    private static int band(double socPercent) {
        return (int) Math.max(0, Math.min(BANDS - 1, socPercent / BAND_PERCENT));
    }

    private static double crossed(int band, double from, double to) {
        double low = band * BAND_PERCENT;
        return Math.max(low, Math.min(low + BAND_PERCENT, from)) - Math.max(low, Math.min(low + BAND_PERCENT, to));
    }
}
