package dev.packsight.life.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rest after one cycle's charge.
 *
 * @param timeS the time since it began, rising
 * @param temperatureC NaN where it was not measured
 */
public record Rest(int cycle, double[] timeS, double[] voltageV, double[] temperatureC) {
    /** The exponential has three parameters, and its noise is a fourth. */
    public static final int FEWEST_SAMPLES = 4;

    /** Later than this, a battery follows the weather more than its charge. */
    public static final int LONGEST_S = 3600;

    private static final int MOST_SAMPLES = 90;

    /** A last step this many times any of the recent ones belongs to whatever came next. */
    private static final double JUMP = 4;

    /** The usable part of samples in the order of time, thinned by averaging; nothing if too few are left. */
    public static Optional<Rest> of(int cycle, double[] timeS, double[] voltageV, double[] temperatureC) {
        int[] rows = IntStream.range(0, timeS.length)
                .filter(i -> voltageV[i] > 0 && (i + 1 == timeS.length || timeS[i + 1] > timeS[i]))
                .filter(i -> timeS[i] - timeS[0] <= LONGEST_S)
                .toArray();
        int count = rows.length;
        if (count > FEWEST_SAMPLES && endsInJump(rows, timeS, voltageV)) {
            count--;
        }
        if (count < FEWEST_SAMPLES) {
            return Optional.empty();
        }
        int[] kept = Arrays.copyOf(rows, count);
        double[] elapsedS = Arrays.stream(timeS).map(time -> time - timeS[0]).toArray();
        return Optional.of(new Rest(cycle, thin(elapsedS, kept), thin(voltageV, kept), thin(temperatureC, kept)));
    }

    double durationS() {
        return timeS[timeS.length - 1];
    }

    boolean hasTemperature() {
        return Arrays.stream(temperatureC).filter(Double::isFinite).count() >= FEWEST_SAMPLES;
    }

    private static boolean endsInJump(int[] rows, double[] timeS, double[] voltageV) {
        int last = rows.length - 1;
        double greatestStep = 0;
        double longestS = 0;
        for (int i = Math.max(1, last - 5); i < last; i++) {
            greatestStep = Math.max(greatestStep, Math.abs(voltageV[rows[i]] - voltageV[rows[i - 1]]));
            longestS = Math.max(longestS, timeS[rows[i]] - timeS[rows[i - 1]]);
        }
        double slower = Math.max(1, (timeS[rows[last]] - timeS[rows[last - 1]]) / longestS);
        return Math.abs(voltageV[rows[last]] - voltageV[rows[last - 1]]) > JUMP * slower * greatestStep;
    }

    /** Means of runs of samples. The first and the last stay as they are, and the runs are shortest at the steep start. */
    private static double[] thin(double[] values, int[] rows) {
        if (rows.length <= MOST_SAMPLES) {
            return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
        }
        double[] thinned = new double[MOST_SAMPLES];
        int from = 0;
        for (int i = 0; i < MOST_SAMPLES - 1; i++) {
            int to = i + 1 + (int) ((rows.length - MOST_SAMPLES) * Math.pow(i / (MOST_SAMPLES - 2.0), 1.5));
            thinned[i] = Arrays.stream(rows, from, to)
                    .mapToDouble(row -> values[row])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
            from = to;
        }
        thinned[MOST_SAMPLES - 1] = values[rows[rows.length - 1]];
        return thinned;
    }
}
