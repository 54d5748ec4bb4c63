package dev.packsight.stages.division;

import java.util.Arrays;

/** A change that is planted in a shuffled block, to see whether a method finds it. */
public enum Planted {
    NOTHING,
    /** A sample between every two. */
    HALVED_SAMPLING,
    /** The voltage moves by a further 1.4% under load, as 25 mΩ do to a cell at 2 A. */
    RESISTANCE,
    /** The temperature rises 20% more. */
    HEATING,
    /** The same curve in 10% less time. */
    CAPACITY;

    static final double CAPACITY_LEFT = 0.9;
    private static final double VOLTAGE_SHIFT = 0.014;
    private static final double MORE_HEAT = 1.2;

    /** Whether a boundary is the right answer. */
    public boolean isAgeing() {
        return this != NOTHING && this != HALVED_SAMPLING;
    }

    /** The curve with this change, under another number. */
    Curve in(Curve curve, int cycle) {
        double[] timeS = curve.timeS();
        double[] voltageV = curve.voltageV();
        double[] currentA = curve.currentA();
        double[] temperatureC = curve.temperatureC();
        return switch (this) {
            case NOTHING -> new Curve(cycle, timeS, voltageV, currentA, temperatureC);
            case HALVED_SAMPLING ->
                new Curve(cycle, dense(timeS), dense(voltageV), dense(currentA), dense(temperatureC));
            case RESISTANCE -> {
                double factor = 1 + (curve.workingCurrentA() > 0 ? VOLTAGE_SHIFT : -VOLTAGE_SHIFT);
                yield new Curve(cycle, timeS, stretched(voltageV, 0, factor), currentA, temperatureC);
            }
            case HEATING ->
                new Curve(cycle, timeS, voltageV, currentA, stretched(temperatureC, temperatureC[0], MORE_HEAT));
            case CAPACITY -> new Curve(cycle, stretched(timeS, 0, CAPACITY_LEFT), voltageV, currentA, temperatureC);
        };
    }

    private static double[] stretched(double[] values, double origin, double factor) {
        return Arrays.stream(values)
                .map(value -> origin + factor * (value - origin))
                .toArray();
    }

    private static double[] dense(double[] values) {
        double[] dense = new double[2 * values.length - 1];
        Arrays.setAll(dense, i -> (values[i / 2] + values[(i + 1) / 2]) / 2);
        return dense;
    }
}
