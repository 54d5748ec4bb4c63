package dev.packsight.numerics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** One channel of a recording as a function of time, or of any other rising axis: straight lines between the samples that have a value. */
@API(status = INTERNAL)
public final class Series {

    private final double[] timesS;
    private final double[] values;
    private final double[] integrals;
    private final double maxGapS;

    /** Across a gap longer than {@code maxGapS} the channel counts as unknown. */
    public Series(double[] allTimesS, double[] allValues, double maxGapS) {
        int[] known = IntStream.range(0, allValues.length)
                .filter(row -> !Double.isNaN(allValues[row]))
                .toArray();
        timesS = Arrays.stream(known).mapToDouble(row -> allTimesS[row]).toArray();
        values = Arrays.stream(known).mapToDouble(row -> allValues[row]).toArray();
        integrals = new double[known.length];
        for (int i = 1; i < known.length; i++) {
            integrals[i] = integrals[i - 1] + (timesS[i] - timesS[i - 1]) * (values[i] + values[i - 1]) / 2;
        }
        this.maxGapS = maxGapS;
    }

    public boolean isEmpty() {
        return values.length == 0;
    }

    /** The value at a time, whatever the gap; the nearest one outside the samples. */
    public double at(double timeS) {
        if (isEmpty()) {
            return Double.NaN;
        }
        int i = indexAt(timeS);
        if (i == values.length - 1 || timeS <= timesS[i]) {
            return values[i];
        }
        return values[i] + (values[i + 1] - values[i]) * (timeS - timesS[i]) / (timesS[i + 1] - timesS[i]);
    }

    /** The mean over a stretch, whatever the gaps. */
    public double mean(double fromS, double toS) {
        return isEmpty() ? Double.NaN : (integral(toS) - integral(fromS)) / (toS - fromS);
    }

    /** Whether the stretch has no long gap. */
    public boolean covers(double fromS, double toS) {
        if (isEmpty() || fromS < timesS[0] - maxGapS / 2 || toS > timesS[values.length - 1] + maxGapS / 2) {
            return false;
        }
        for (int i = indexAt(fromS); i + 1 < values.length && timesS[i] < toS; i++) {
            if (timesS[i + 1] - timesS[i] > maxGapS) {
                return false;
            }
        }
        return true;
    }

    private double integral(double timeS) {
        int i = indexAt(timeS);
        return integrals[i] + (timeS - timesS[i]) * (values[i] + at(timeS)) / 2;
    }

    /** The last sample at or before a time, or the first. */
    private int indexAt(double timeS) {
        int found = Arrays.binarySearch(timesS, timeS);
        int index = found >= 0 ? found : Math.max(0, -found - 2);
        while (index + 1 < timesS.length && timesS[index + 1] <= timeS) {
            index++;
        }
        return index;
    }
}
