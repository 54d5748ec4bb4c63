package dev.packsight.charging;

import dev.packsight.numerics.Interpolation;
import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The power that a warm pack takes at each point when no charger holds it back. A charge shows only a lower bound of that,
 * so it is the upper quartile of the fast charges, and the usual curve where there was none.
 *
 * @param kw by point
 * @param leastKw by point, the low end of what is assumed
 * @param mostKw by point, the high end: at its peak, the pack may take more than any charger so far has given
 * @param coldExponent how strongly it follows the {@link UsualCurve#shareOfWarm usual effect of temperature}: 1 as usual, 0 not at all
 */
record AcceptedPower(double[] kw, double[] leastKw, double[] mostKw, double coldExponent) {
    private static final double UPPER_QUARTILE = 0.75;
    /** The first wins a tie. */
    private static final double[] COLD_EXPONENTS = {1, 0.5, 1.5, 0};
    /** The 90% range of 113 car models around the usual curve, as a factor: when only the pack's size is known, and when its peak is. */
    private static final double UNKNOWN_FACTOR = 1.65;

    private static final double SHAPE_FACTOR = 1.35;
    /** Power under this share of a charge's peak is the pack's own limit. Above it, it may be the charger's. */
    private static final double TAPER_SHARE = 0.85;
    /** Below this, a slow charge that slows down was throttled by its site, and not by the pack. */
    private static final int FIRST_TAPER_POINT = 80;

    /**
     * A charge as evidence.
     *
     * @param weight 1 for the vehicle's own, less for another's
     * @param kw by point, NaN where it was not seen
     * @param peakKw the most that its charger gave
     * @param fast whether that is more than AC gives
     */
    record Observed(PastCharge charge, double weight, double[] kw, double peakKw, boolean fast) {
        static Observed of(PastCharge charge, double weight, double kwhPerPoint, double mostAcKw) {
            double[] kw = new double[UsualCurve.POINTS];
            Arrays.setAll(kw, point -> charge.covers(point) ? charge.powerKw(point, kwhPerPoint) : Double.NaN);
            double peakKw = charge.peakKw(kwhPerPoint);
            return new Observed(charge, weight, kw, peakKw, peakKw > mostAcKw);
        }

        double shareOfWarm(double coldExponent) {
            return Math.pow(UsualCurve.shareOfWarm(charge.temperatureC()), coldExponent);
        }
    }

    /** With the effect of temperature under which the fast charges agree best. */
    static AcceptedPower of(List<Observed> charges, double packKwh, @Nullable Double maxDcKw) {
        List<Observed> fast = charges.stream().filter(Observed::fast).toList();
        double exponent = Arrays.stream(COLD_EXPONENTS)
                .boxed()
                .min(Comparator.comparingDouble(one -> scatter(fast, one) + 0.1 * Math.abs(one - 1)))
                .orElseThrow();
        double[] seenKw = upperQuartile(fast, (charge, point) -> charge.kw()[point] / charge.shareOfWarm(exponent));
        double usualPeakKw = Objects.requireNonNullElse(maxDcKw, UsualCurve.peakKw(packKwh));
        double seenPeakKw = Arrays.stream(seenKw).filter(Double::isFinite).max().orElse(Double.NaN);
        double doubt = maxDcKw == null && fast.isEmpty() ? UNKNOWN_FACTOR : SHAPE_FACTOR;
        AcceptedPower power = new AcceptedPower(
                new double[seenKw.length], new double[seenKw.length], new double[seenKw.length], exponent);
        double[] guessKw = extended(seenKw, usualPeakKw);
        for (int point = 0; point < seenKw.length; point++) {
            boolean seen = !Double.isNaN(seenKw[point]);
            double usualKw = usualPeakKw * UsualCurve.shareOfPeak(point);
            power.kw[point] = guessKw[point];
            power.leastKw[point] = seen ? guessKw[point] : guessKw[point] / doubt;
            power.mostKw[point] = Math.max(
                    seen ? guessKw[point] : guessKw[point] * doubt,
                    guessKw[point] > TAPER_SHARE * seenPeakKw ? usualKw : 0);
        }
        power.addSlowCharges(charges.stream().filter(charge -> !charge.fast()).toList(), seenKw);
        return power;
    }

    /** The share of {@link #kw} that the pack takes at a temperature. */
    double shareAt(double temperatureC) {
        return Math.pow(UsualCurve.shareOfWarm(temperatureC), coldExponent);
    }

    /** Where no fast charge was seen, slow ones bound the power from below, and show the taper of a nearly full pack. */
    private void addSlowCharges(List<Observed> slow, double[] seenKw) {
        double[] slowKw = upperQuartile(slow, (charge, point) -> charge.kw()[point]);
        double[] ofPeak = upperQuartile(slow, (charge, point) -> charge.kw()[point] / charge.peakKw());
        for (int point = 0; point < kw.length; point++) {
            if (Double.isNaN(seenKw[point]) && !Double.isNaN(slowKw[point])) {
                boolean tapers = point >= FIRST_TAPER_POINT && ofPeak[point] < TAPER_SHARE;
                for (double[] curve : List.of(kw, leastKw, mostKw)) {
                    curve[point] = tapers ? slowKw[point] : Math.max(curve[point], slowKw[point]);
                }
            }
        }
    }

    /** The usual shape, through the nearest points that were seen. */
    private static double[] extended(double[] seenKw, double usualPeakKw) {
        double[] peaksKw = new double[seenKw.length];
        Arrays.setAll(peaksKw, point -> seenKw[point] / UsualCurve.shareOfPeak(point));
        double[] bridged = Interpolation.bridged(peaksKw);
        double[] kw = new double[seenKw.length];
        Arrays.setAll(
                kw,
                point -> (Double.isNaN(bridged[point]) ? usualPeakKw : bridged[point]) * UsualCurve.shareOfPeak(point));
        return kw;
    }

    /** The sum over the charges of their mean distance from the curve, in logarithms. */
    private static double scatter(List<Observed> fast, double exponent) {
        double[] curve = upperQuartile(fast, (charge, point) -> charge.kw()[point] / charge.shareOfWarm(exponent));
        return fast.stream()
                .mapToDouble(charge -> charge.weight()
                        * IntStream.range(0, curve.length)
                                .filter(charge.charge()::covers)
                                .mapToDouble(point -> Math.abs(Math.log(charge.kw()[point]
                                        / Math.min(charge.peakKw(), curve[point] * charge.shareOfWarm(exponent)))))
                                .average()
                                .orElse(0))
                .sum();
    }

    /** By point, over it and its two neighbours; NaN where no charge covers it. */
    private static double[] upperQuartile(List<Observed> charges, ToDoubleBiFunction<Observed, Integer> figure) {
        record Weighed(double value, double weight) {}
        return IntStream.range(0, UsualCurve.POINTS)
                .mapToDouble(point -> {
                    List<Weighed> near = new ArrayList<>();
                    for (Observed charge : charges) {
                        for (int other = point - 1; other <= point + 1; other++) {
                            if (charge.charge().covers(other)) {
                                near.add(new Weighed(figure.applyAsDouble(charge, other), charge.weight()));
                            }
                        }
                    }
                    return Quantiles.weighted(near, Weighed::value, Weighed::weight, UPPER_QUARTILE);
                })
                .toArray();
    }
}
