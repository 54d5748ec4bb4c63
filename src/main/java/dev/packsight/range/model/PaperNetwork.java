package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.range.ekfn.Ekfn;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The paper's EKFN on trips. Its sensors are a step's fall of the gauge, its counted charge and the state of charge.
 * A plan gives their first observation.
 *
 * @param ekfn the networks
 */
public record PaperNetwork(Ekfn ekfn) {

    /** The sensor that is forecast. */
    public static final int DROP = 0;

    private static final int SPEED = 0;
    private static final int SPEED_GAINED = 1;
    private static final int SPEED_AHEAD = 2;
    private static final int CLIMB = 3;
    private static final int AMBIENT = 4;
    private static final int ELAPSED = 5;
    private static final int START_SOC = 6;
    private static final int FIXED_INPUTS = 7;

    public static double[] noReadings() {
        return new double[] {Double.NaN, Double.NaN};
    }

    /** The first observation: the reported state of charge, with nothing drawn yet. */
    @API(status = INTERNAL)
    public static double[] firstReadings(double socPercent) {
        return new double[] {0, 0, socPercent};
    }

    /** Whether the state of charge is a sensor. In format 1 it is not, and those networks learned without a first observation. */
    @API(status = INTERNAL)
    public boolean observesStart() {
        return ekfn.sensorScaler().mean().length > noReadings().length;
    }

    private double[] firstReadings(Core.Run run) {
        return observesStart() ? firstReadings(run.start().socPercent()) : noReadings();
    }

    /** The inputs of each step. A further channel enters as its difference from the usual, zero when not given. */
    public static double[][] inputs(Core.Run run, List<InputEffect> channels) {
        Route route = run.route();
        double[][] inputs = new double[route.steps()][FIXED_INPUTS + channels.size()];
        double elapsedS = 0;
        for (int step = 0; step < inputs.length; step++) {
            double[] row = inputs[step];
            elapsedS += route.durationS()[step];
            row[SPEED] = route.speedMs()[step];
            row[SPEED_GAINED] = row[SPEED] - route.speedAt(step - 1);
            row[SPEED_AHEAD] = route.speedAt(step + 1) - row[SPEED];
            row[CLIMB] = route.climbM()[step] * route.stepS() / route.durationS()[step];
            row[AMBIENT] = route.ambientC()[step];
            row[ELAPSED] = Math.log1p(elapsedS / route.stepS());
            row[START_SOC] = run.start().socPercent();
            for (int i = 0; i < channels.size(); i++) {
                row[FIXED_INPUTS + i] = channels.get(i).surprise(route, step, run.terms()[step]);
            }
        }
        return inputs;
    }

    /** The running fall of the gauge. */
    public double[] drops(Core.Run run, List<InputEffect> channels) {
        double[][] readings = ekfn.forecast(firstReadings(run), inputs(run, channels));
        Route route = run.route();
        double[] drops = new double[readings.length + 1];
        for (int step = 0; step < readings.length; step++) {
            drops[step + 1] = drops[step] + readings[step][DROP] * route.durationS()[step] / route.stepS();
        }
        return drops;
    }

    /**
     * Each step's fall by factor and then by channel: the local slope times the input's distance from a vehicle that
     * stands on the flat in mild air.
     */
    double[][] parts(Core.Run run, List<InputEffect> channels) {
        double[][] inputs = inputs(run, channels);
        double[][] slopes = ekfn.sensitivities(firstReadings(run), inputs, DROP);
        double[][] parts = new double[inputs.length][Factor.COUNT + channels.size()];
        for (int step = 0; step < inputs.length; step++) {
            double[] input = inputs[step];
            double share = run.route().durationS()[step] / run.route().stepS();
            Factor weather = input[AMBIENT] < Term.COMFORT_C ? Factor.COLD : Factor.HEAT;
            input[AMBIENT] -= Term.COMFORT_C;
            for (int i = 0; i < input.length; i++) {
                int part = switch (i) {
                    case SPEED -> Factor.SPEED.index();
                    case SPEED_GAINED, SPEED_AHEAD -> Factor.ACCELERATION.index();
                    case CLIMB -> Factor.CLIMB.index();
                    case AMBIENT -> weather.index();
                    case ELAPSED, START_SOC -> -1;
                    default -> Factor.COUNT + i - FIXED_INPUTS;
                };
                if (part >= 0) {
                    parts[step][part] += share * slopes[step][i] * input[i];
                }
            }
        }
        return parts;
    }
}
