package dev.packsight.life.model;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * A battery's capacity readings.
 *
 * @param cycles rising
 * @param marginPercent each reading's state of health above that at the end of life, in points
 */
public record CapacityReadings(int[] cycles, double[] marginPercent) {

    /** A reading this many points from both neighbours, on the same side, is a fault of measurement. */
    private static final double SPIKE = 3;

    /** So is a first or last reading this far from its one neighbour, unless many cycles lie between. */
    private static final double PLUNGE = 10;

    private static final int NEAR_CYCLES = 10;
    private static final int CONFIRMING_READINGS = 5;
    private static final double ROUNDING = 1e-9;

    public static CapacityReadings of(SortedMap<Integer, Double> marginPercent) {
        return new CapacityReadings(
                marginPercent.keySet().stream().mapToInt(Integer::intValue).toArray(),
                marginPercent.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The credible readings before this cycle, judged without any later one. */
    public CapacityReadings before(int cycle) {
        int found = Arrays.binarySearch(cycles, cycle);
        int count = found >= 0 ? found : -found - 1;
        int[] kept = IntStream.range(0, count).filter(i -> isCredible(i, count)).toArray();
        return new CapacityReadings(
                Arrays.stream(kept).map(i -> cycles[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> marginPercent[i]).toArray());
    }

    /** The first cycle at or below the end of life, if most of the next readings agree. */
    public OptionalInt endOfLife() {
        for (int i = 0; i < cycles.length; i++) {
            int to = Math.min(cycles.length, i + CONFIRMING_READINGS);
            if (marginPercent[i] <= ROUNDING
                    && 2
                                    * Arrays.stream(marginPercent, i, to)
                                            .filter(margin -> margin <= ROUNDING)
                                            .count()
                            > to - i) {
                return OptionalInt.of(crossing(i));
            }
        }
        return OptionalInt.empty();
    }

    /** Between readings far apart, the crossing is interpolated. */
    private int crossing(int i) {
        if (i == 0 || cycles[i] - cycles[i - 1] <= NEAR_CYCLES || marginPercent[i - 1] <= ROUNDING) {
            return cycles[i];
        }
        double share = Math.min(1, marginPercent[i - 1] / (marginPercent[i - 1] - marginPercent[i]));
        return cycles[i - 1] + (int) Math.ceil(share * (cycles[i] - cycles[i - 1]));
    }

    private boolean isCredible(int i, int count) {
        if (count < 3) {
            return true;
        }
        if (i > 0 && i < count - 1) {
            return !(differs(i, i - 1, SPIKE) && differs(i, i + 1, SPIKE))
                    || (marginPercent[i] > marginPercent[i - 1]) != (marginPercent[i] > marginPercent[i + 1]);
        }
        int inward = i == 0 ? 1 : -1;
        return Math.abs(cycles[i] - cycles[i + inward]) > NEAR_CYCLES
                || !(differs(i, i + inward, PLUNGE) && differs(i, i + 2 * inward, PLUNGE));
    }

    private boolean differs(int i, int j, double points) {
        return Math.abs(marginPercent[i] - marginPercent[j]) > points;
    }
}
