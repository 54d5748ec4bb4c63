package dev.packsight.charging;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.segments.Segment;
import dev.packsight.numerics.Interpolation;
import dev.packsight.numerics.Quantiles;
import dev.packsight.numerics.Series;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One recorded charge, point by point.
 *
 * @param from its first state of charge
 * @param to its last
 * @param seconds by point, how long that took. The first is in part the charger's start, and in part less than a point.
 * @param kwh by point, the energy that went into the pack; NaN where that was not recorded
 * @param temperatureC the pack's at the start, NaN if unknown
 */
record PastCharge(int from, int to, double[] seconds, double[] kwh, double temperatureC) {
    /** A smaller gain says too little. */
    static final int LEAST_POINTS = 5;

    private static final double MOST_CURRENT_GAP_S = 120;
    /** No AC charge goes faster, in points a second: 22 kW into 50 kWh. */
    private static final double AC_POINTS_PER_S = 44.0 / 3600;

    /** From its samples, or from its ends alone where they have no state of charge, as for a charging session. */
    static Optional<PastCharge> of(Segment segment, Samples samples) {
        double[] timesS = samples.elapsedS();
        double[] soc = samples.numbers(Channel.SOC_PERCENT);
        int[] rises = rises(soc);
        if (rises.length >= 2) {
            double[] energy = energyKwh(samples, timesS);
            return of(at(rises, soc), at(rises, timesS), at(rises, energy), temperatureC(segment, samples));
        }
        if (segment.socStartPercent() == null || segment.socEndPercent() == null) {
            return Optional.empty();
        }
        return of(
                new double[] {segment.socStartPercent(), segment.socEndPercent()},
                new double[] {0, segment.durationS()},
                new double[] {0, Objects.requireNonNullElse(segment.energyKwh(), Double.NaN)},
                temperatureC(segment, samples));
    }

    /** From rising readings. Between two that are far apart, a fast charge is taken to taper as usual. */
    static Optional<PastCharge> of(double[] soc, double[] timesS, double[] energyKwh, double temperatureC) {
        int from = (int) Math.max(0, Math.round(soc[0]));
        int to = (int) Math.min(UsualCurve.POINTS, Math.round(soc[soc.length - 1]));
        double[] seconds = new double[UsualCurve.POINTS];
        double[] kwh = new double[UsualCurve.POINTS];
        for (int i = 1; i < soc.length; i++) {
            int first = (int) Math.max(from, Math.round(soc[i - 1]));
            int last = (int) Math.min(to, Math.round(soc[i]));
            double takenS = timesS[i] - timesS[i - 1];
            boolean tapers = last - first > AC_POINTS_PER_S * takenS;
            double[] slowness = IntStream.range(first, last)
                    .mapToDouble(point -> tapers ? 1 / UsualCurve.shareOfPeak(point) : 1)
                    .toArray();
            double total = Arrays.stream(slowness).sum();
            for (int point = first; point < last; point++) {
                seconds[point] = takenS * slowness[point - first] / total;
                kwh[point] = (energyKwh[i] - energyKwh[i - 1]) / (last - first);
            }
        }
        return to - from >= LEAST_POINTS && Arrays.stream(seconds, from, to).allMatch(taken -> taken > 0)
                ? Optional.of(new PastCharge(from, to, seconds, kwh, temperatureC))
                : Optional.empty();
    }

    /** Whether the whole of a point was seen. */
    boolean covers(int point) {
        return point > from && point < to;
    }

    /** The mean power over a point; by the pack's usual energy where its own was not recorded. */
    double powerKw(int point, double usualKwhPerPoint) {
        return 3600 * (kwh[point] > 0 ? kwh[point] : usualKwhPerPoint) / seconds[point];
    }

    /** The most that its charger was seen to give, without the odd spike. */
    double peakKw(double usualKwhPerPoint) {
        return Quantiles.of(IntStream.range(from + 1, to).mapToDouble(point -> powerKw(point, usualKwhPerPoint)), 0.95);
    }

    /** NaN without energy. */
    double kwhPerPoint() {
        return Arrays.stream(kwh, from + 1, to)
                .filter(energy -> energy > 0)
                .average()
                .orElse(Double.NaN);
    }

    /** The first row with a state of charge, and each at which it reaches a new whole percent. */
    private static int[] rises(double[] soc) {
        IntStream.Builder rows = IntStream.builder();
        long highest = Long.MIN_VALUE;
        for (int row = 0; row < soc.length; row++) {
            if (!Double.isNaN(soc[row]) && Math.round(soc[row]) > highest) {
                highest = Math.round(soc[row]);
                rows.add(row);
            }
        }
        return rows.build().toArray();
    }

    /** The running energy into the pack, from current and voltage or else from the counter. */
    private static double[] energyKwh(Samples samples, double[] timesS) {
        double[] currentA = samples.numbers(Channel.CURRENT_A);
        double[] voltageV = Interpolation.bridged(timesS, samples.numbers(Channel.VOLTAGE_V));
        double[] powerKw = new double[timesS.length];
        Arrays.setAll(powerKw, row -> currentA[row] * voltageV[row] / 1000);
        Series power = new Series(timesS, powerKw, MOST_CURRENT_GAP_S);
        if (!power.covers(0, timesS[timesS.length - 1]) && (power.isEmpty() || samples.has(Channel.ENERGY_ADDED_KWH))) {
            return Interpolation.bridged(timesS, samples.numbers(Channel.ENERGY_ADDED_KWH));
        }
        return Arrays.stream(timesS)
                .map(timeS -> timeS > 0 ? power.mean(0, timeS) * timeS / 3600 : 0)
                .toArray();
    }

    private static double temperatureC(Segment segment, Samples samples) {
        return Arrays.stream(samples.numbers(Channel.TEMPERATURE_C))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Objects.requireNonNullElse(segment.temperatureC(), Double.NaN));
    }

    private static double[] at(int[] rows, double[] values) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
