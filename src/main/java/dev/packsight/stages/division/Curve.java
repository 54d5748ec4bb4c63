package dev.packsight.stages.division;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One charge or discharge as it was recorded. A value that is missing is NaN. */
public record Curve(int cycle, double[] timeS, double[] voltageV, double[] currentA, double[] temperatureC) {

    /** Below this share of the working current, a sample belongs to a rest or to the step into one. */
    private static final double LOADED_SHARE = 0.75;

    /** The samples that have a voltage and were taken at the working current; without a current, up to the turn. */
    Curve underLoad() {
        double workingA = workingCurrentA();
        int[] measured =
                IntStream.range(0, timeS.length).filter(i -> voltageV[i] > 0).toArray();
        if (workingA > 0 || workingA < 0) {
            return select(Arrays.stream(measured)
                    .filter(i -> currentA[i] / workingA >= LOADED_SHARE)
                    .toArray());
        }
        int turn = 0;
        for (int i = 0; i < measured.length; i++) {
            double start = voltageV[measured[0]];
            turn = Math.abs(voltageV[measured[i]] - start) >= Math.abs(voltageV[measured[turn]] - start) ? i : turn;
        }
        return select(Arrays.copyOf(measured, Math.min(measured.length, turn + 1)));
    }

    /** The current at which the median ampere-hour passed, with its sign; NaN without a current. */
    public double workingCurrentA() {
        int[] rows = IntStream.range(1, timeS.length)
                .filter(i -> Math.abs(currentA[i]) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(currentA[i])))
                .mapToInt(Integer::intValue)
                .toArray();
        IntToDoubleFunction passed = i -> Math.abs(currentA[i]) * (timeS[i] - timeS[i - 1]);
        double remaining = Arrays.stream(rows).mapToDouble(passed).sum() / 2;
        for (int row : rows) {
            remaining -= passed.applyAsDouble(row);
            if (remaining <= 0) {
                return currentA[row];
            }
        }
        return Double.NaN;
    }

    /** The charge passed by each sample, in either direction. A missing current keeps its last value. */
    double[] passedAh() {
        double[] passed = new double[timeS.length];
        double before = timeS.length > 0 && Double.isFinite(currentA[0]) ? Math.abs(currentA[0]) : 0;
        for (int i = 1; i < passed.length; i++) {
            double now = Double.isFinite(currentA[i]) ? Math.abs(currentA[i]) : before;
            passed[i] = passed[i - 1] + (before + now) / 2 * (timeS[i] - timeS[i - 1]) / 3600;
            before = now;
        }
        return passed;
    }

    /** The voltage's step over the current's, where the load first comes on or else goes off; NaN with no such step. */
    public double resistanceOhm() {
        double workingA = workingCurrentA();
        int previous = -1;
        for (int i = 0; i < timeS.length; i++) {
            double load = Math.abs(currentA[i] / workingA);
            // A sample that catches the step half way is passed over.
            if (voltageV[i] > 0 && (load < 0.1 || load >= LOADED_SHARE)) {
                double stepA = previous < 0 || i - previous > 2 ? 0 : Math.abs(currentA[i] - currentA[previous]);
                if (stepA >= 0.65 * Math.abs(workingA)) {
                    return Math.abs(voltageV[i] - voltageV[previous]) / stepA;
                }
                previous = i;
            }
        }
        // A charge that tapers off ends with a smaller step.
        int last = timeS.length - 1;
        boolean endsInStep = last > 0 && currentA[last] == 0 && currentA[last - 1] / workingA >= 0.1;
        return endsInStep ? (voltageV[last - 1] - voltageV[last]) / currentA[last - 1] : Double.NaN;
    }

    /** Every n-th sample, so that at most this many remain. */
    public Curve thinned(int atMost) {
        int stride = (timeS.length + atMost - 1) / atMost;
        return stride <= 1
                ? this
                : select(IntStream.range(0, timeS.length)
                        .filter(i -> i % stride == 0)
                        .toArray());
    }

    /** With a sample at rest put before the first one or after the last, at the same time as its neighbour. */
    public Curve withRestAt(int index, double restV) {
        int neighbour = Math.min(index, timeS.length - 1);
        if (Double.isNaN(currentA[neighbour])) {
            return this;
        }
        Curve longer = select(IntStream.rangeClosed(0, timeS.length)
                .map(i -> i <= neighbour ? i : i - 1)
                .toArray());
        longer.voltageV[index] = restV;
        longer.currentA[index] = 0;
        return longer;
    }

    private Curve select(int[] rows) {
        Function<double[], double[]> pick =
                column -> Arrays.stream(rows).mapToDouble(i -> column[i]).toArray();
        return new Curve(
                cycle, pick.apply(timeS), pick.apply(voltageV), pick.apply(currentA), pick.apply(temperatureC));
    }
}
