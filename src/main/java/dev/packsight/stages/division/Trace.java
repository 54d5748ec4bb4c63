package dev.packsight.stages.division;

import dev.packsight.numerics.Interpolation;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A curve under load, on a grid of shares of its charge, where it no longer matters when the logger sampled.
 *
 * @param chargeAh the charge over the whole discharge or across the window; NaN without a current
 * @param currentA the working current, as a positive number; NaN without one
 * @param startC the temperature at the grid's first point; NaN if it is missing or constant
 * @param riseC the temperature above that at each point; empty if it is missing or constant
 * @param lowestV the lowest voltage under load
 * @param recorded the samples themselves, kept only for the paper's method
 */
public record Trace(
        int cycle,
        double chargeAh,
        double durationS,
        double currentA,
        double startC,
        double[] voltageV,
        double[] riseC,
        double lowestV,
        @Nullable Curve recorded) {

    public static final int LEAST_SAMPLES = 8;
    static final int POINTS = 100;

    /** The first and last samples of a load depend on the logger's timing, so the grid leaves both ends out. */
    private static final double GRID_FROM = 0.02;

    private static final double GRID_TO = 0.95;
    private static final int MOST_RECORDED = 1000;

    /** Empty if the curve is too short, has a constant voltage, or does not cross the window that is given. */
    public static Optional<Trace> of(Curve curve, @Nullable VoltageWindow window, boolean keepSamples) {
        Curve loaded = curve.underLoad();
        double[] voltageV = Variable.VOLTAGE.of(loaded);
        if (voltageV.length < LEAST_SAMPLES) {
            return Optional.empty();
        }
        double currentA = Math.abs(curve.workingCurrentA());
        double[] timeS = loaded.timeS();
        double[] axis = currentA > 0 ? passedAh(curve, timeS) : timeS;
        double from = window == null ? axis[0] : crossing(axis, voltageV, window.fromV());
        double to = window == null ? axis[axis.length - 1] : crossing(axis, voltageV, window.toV());
        if (!(to > from)) {
            return Optional.empty();
        }
        Function<double[], double[]> onGrid = values -> values.length == 0
                ? values
                : Interpolation.resample(
                        axis, values, from + GRID_FROM * (to - from), from + GRID_TO * (to - from), POINTS);
        double[] temperatureC = onGrid.apply(Variable.TEMPERATURE.of(loaded));
        double startC = temperatureC.length == 0 ? Double.NaN : temperatureC[0];
        return Optional.of(new Trace(
                curve.cycle(),
                currentA > 0 ? to - from : Double.NaN,
                Interpolation.at(axis, timeS, to) - Interpolation.at(axis, timeS, from),
                currentA,
                startC,
                onGrid.apply(voltageV),
                Arrays.stream(temperatureC).map(value -> value - startC).toArray(),
                StatUtils.min(voltageV),
                keepSamples ? loaded.thinned(MOST_RECORDED) : null));
    }

    public double meanVoltageV() {
        return StatUtils.mean(voltageV);
    }

    /** NaN without a temperature. */
    public double meanRiseC() {
        return StatUtils.mean(riseC);
    }

    /** The charge, or without a current the time, which then stands for it. */
    public double size() {
        return currentA > 0 ? chargeAh : durationS;
    }

    /** Counted over all samples, so that the pauses of a pulsed load pass nothing. */
    private static double[] passedAh(Curve whole, double[] timeS) {
        double[] passed = whole.passedAh();
        return Arrays.stream(timeS)
                .map(time -> Interpolation.at(whole.timeS(), passed, time))
                .toArray();
    }

    /** Where the voltage first rises through a level; NaN if it began above it, or never gets there. */
    private static double crossing(double[] axis, double[] voltageV, double levelV) {
        for (int i = 1; i < axis.length && voltageV[0] < levelV; i++) {
            if (voltageV[i] >= levelV) {
                return axis[i] - (axis[i] - axis[i - 1]) * (voltageV[i] - levelV) / (voltageV[i] - voltageV[i - 1]);
            }
        }
        return Double.NaN;
    }
}
