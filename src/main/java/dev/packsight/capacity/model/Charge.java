package dev.packsight.capacity.model;

import dev.packsight.numerics.Interpolation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One unbroken charge, with no value missing from the curves that it has.
 *
 * @param cycle the cycle whose discharge follows it
 * @param timeS the seconds since it began
 * @param passedAh the charge passed so far; without a current, that of one ampere
 * @param curves the signals that were recorded and are not stuck
 * @param countedAh for each of {@link #SOC_WIDTHS} that the charge spans, the Ah for 100 points of SoC; else NaN
 */
public record Charge(int cycle, double[] timeS, double[] passedAh, Map<Signal, double[]> curves, double[] countedAh) {

    /** Classes of SoC gained, by their least points. A class is counted over no more points than the next one's least. */
    public static final List<Integer> SOC_WIDTHS = List.of(4, 8, 16, 30, 50);

    /** A charge that ends below this share of its greatest current has ended at constant voltage. */
    private static final double TAPER = 0.2;

    public boolean has(Signal signal) {
        return curves.containsKey(signal);
    }

    double[] curve(Signal signal) {
        return Objects.requireNonNull(curves.get(signal));
    }

    public double durationS() {
        return timeS[timeS.length - 1];
    }

    public double totalAh() {
        return passedAh[passedAh.length - 1];
    }

    /** The signal at a time, or NaN if it was not recorded. */
    public double at(Signal signal, double atS) {
        return has(signal) ? Interpolation.at(timeS, curve(signal), atS) : Double.NaN;
    }

    /** The highest voltage so far, at each sample. */
    double[] risingV() {
        double[] rising = curve(Signal.VOLTAGE).clone();
        for (int i = 1; i < rising.length; i++) {
            rising[i] = Math.max(rising[i], rising[i - 1]);
        }
        return rising;
    }

    public double topV() {
        return greatest(Signal.VOLTAGE);
    }

    /** The charge passed until the voltage had risen by this much. */
    double openingAh(double riseV) {
        return has(Signal.VOLTAGE)
                ? Interpolation.at(risingV(), passedAh, curve(Signal.VOLTAGE)[0] + riseV)
                : Double.NaN;
    }

    double endA() {
        return at(Signal.CURRENT, durationS());
    }

    boolean tapers() {
        return endA() < TAPER * greatest(Signal.CURRENT);
    }

    private double greatest(Signal signal) {
        return has(signal) ? Arrays.stream(curve(signal)).max().orElseThrow() : Double.NaN;
    }
}
