package dev.packsight.capacity.model;

import dev.packsight.numerics.Interpolation;
import dev.packsight.numerics.PrincipalComponents;
import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The paper's reduction of a charge to six numbers: its cycle, and each curve's first principal component.
 *
 * @param horizonS the curves are resampled from the start of the charge to this time, and not stretched
 * @param components the component of each signal that the type has
 */
public record Projection(double horizonS, List<Component> components) {

    /** The variables, in the order of a row of evidence. */
    static final List<Clue> VARIABLES = Stream.concat(
                    Stream.of(Clue.CYCLE), Arrays.stream(Signal.values()).map(Signal::clue))
            .toList();

    private static final int POINTS = 100;
    private static final int LEAST_CURVES = 3;

    /** One signal's mean curve and first axis. */
    public record Component(Signal signal, PrincipalComponents axis) {}

    public static Projection fit(List<Charge> charges) {
        // A few charges that trickle on for days must not leave the rest a handful of points.
        double horizonS = charges.isEmpty() ? 0 : Quantiles.of(charges.stream().mapToDouble(Charge::durationS), 0.95);
        List<Component> components = new ArrayList<>();
        for (Signal signal : Signal.values()) {
            double[][] rows = charges.stream()
                    .filter(charge -> charge.has(signal))
                    .map(charge -> resampled(charge, signal, horizonS))
                    .toArray(double[][]::new);
            if (rows.length >= LEAST_CURVES) {
                components.add(new Component(signal, PrincipalComponents.fit(rows, 1)));
            }
        }
        return new Projection(horizonS, components);
    }

    /** A value for each of {@link #VARIABLES}; NaN where the charge or the type lacks it. */
    public double[] evidence(Charge charge) {
        double[] row = cycleAlone(charge);
        for (Component component : components) {
            if (charge.has(component.signal)) {
                row[column(component.signal)] =
                        component.axis.project(resampled(charge, component.signal, horizonS))[0];
            }
        }
        return row;
    }

    /** The same variables without PCA: a row for each sample. */
    public static List<double[]> samples(Charge charge) {
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < charge.timeS().length; i++) {
            double[] row = cycleAlone(charge);
            for (Map.Entry<Signal, double[]> curve : charge.curves().entrySet()) {
                row[column(curve.getKey())] = curve.getValue()[i];
            }
            rows.add(row);
        }
        return rows;
    }

    private static int column(Signal signal) {
        return VARIABLES.indexOf(signal.clue());
    }

    private static double[] cycleAlone(Charge charge) {
        double[] row = new double[VARIABLES.size()];
        Arrays.fill(row, Double.NaN);
        row[0] = charge.cycle();
        return row;
    }

    private static double[] resampled(Charge charge, Signal signal, double horizonS) {
        double[] values = Interpolation.resample(charge.timeS(), charge.curve(signal), 0, horizonS, POINTS);
        if (signal.stops()) {
            Arrays.setAll(values, i -> horizonS * i / (POINTS - 1) > charge.durationS() ? 0 : values[i]);
        }
        return values;
    }
}
