package dev.packsight.range.training;

import dev.packsight.range.ekfn.Noise;
import dev.packsight.range.ekfn.Smoother;
import dev.packsight.range.ekfn.StateSpace;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Transition;
import java.util.Arrays;

/**
 * The default model of one trip as a state space. Two sensors see the charge: the current, step by step, and the
 * gauge, in total. Either may be missing at any time.
 */
final class TripDynamics implements StateSpace {

    /** The states: the charge of all earlier steps, that of the last step, and the trip's own load and scale. */
    static final int EARLIER = 0;

    static final int LAST = 1;
    static final int LOAD = 2;
    static final int SCALE = 3;
    private static final int STATES = 4;

    /** The smoother needs some noise in every state. */
    private static final double NEARLY_NONE = 1e-5;

    /** The noise of the counted charge, as a share of the model's own for one step. */
    private static final double COUNTER_NOISE = 0.02;

    private static final double NUDGE = 1e-3;

    private final Lesson lesson;
    private final Core core;
    private final double[] expected;

    TripDynamics(Lesson lesson, Core core) {
        this.lesson = lesson;
        this.core = core;
        expected = Arrays.stream(lesson.terms())
                .mapToDouble(terms -> lesson.habits().charge(core.transition().byFactor(terms)))
                .toArray();
    }

    Smoother smooth() {
        double stepSd = core.transition().stepSdPercent();
        Noise noise = new Noise(
                new double[STATES],
                Noise.diagonal(NEARLY_NONE, NEARLY_NONE, 1, Transition.TRIP_SCALE_SD),
                new double[] {NEARLY_NONE, stepSd, NEARLY_NONE, NEARLY_NONE},
                new double[] {COUNTER_NOISE * stepSd, core.gauge().sdPercent()});
        double[][] readings = new double[expected.length + 1][];
        readings[0] = new double[] {Double.NaN, Double.NaN};
        for (int step = 0; step < expected.length; step++) {
            double counted = core.percentPerAh() * lesson.trip().drawnAh()[step];
            readings[step + 1] = new double[] {core.percentPerAh() > 0 ? counted : Double.NaN, lesson.dropAfter(step)};
        }
        return new Smoother(this, noise, readings);
    }

    /** The charge expected of a step, given the trip's load and scale. */
    double expectedCharge(int step, double[] state) {
        return expected[step] * (1 + state[SCALE]) + loadCharge(step) * state[LOAD];
    }

    @Override
    public void transition(int time, double[] state, double[] next, double[] jacobian) {
        next[EARLIER] = state[EARLIER] + state[LAST];
        next[LAST] = expectedCharge(time, state);
        next[LOAD] = state[LOAD];
        next[SCALE] = state[SCALE];
        Arrays.fill(jacobian, 0);
        jacobian[EARLIER * STATES + EARLIER] = 1;
        jacobian[EARLIER * STATES + LAST] = 1;
        jacobian[LAST * STATES + LOAD] = loadCharge(time);
        jacobian[LAST * STATES + SCALE] = expected[time];
        jacobian[LOAD * STATES + LOAD] = 1;
        jacobian[SCALE * STATES + SCALE] = 1;
    }

    @Override
    public void emission(int time, double[] state, double[] readings, double[] jacobian) {
        double drop = drop(state[EARLIER], state[LAST]);
        readings[0] = state[LAST];
        readings[1] = drop;
        Arrays.fill(jacobian, 0);
        jacobian[LAST] = 1;
        jacobian[STATES + EARLIER] = (drop(state[EARLIER] + NUDGE, state[LAST]) - drop) / NUDGE;
        jacobian[STATES + LAST] = (drop(state[EARLIER], state[LAST] + NUDGE) - drop) / NUDGE;
    }

    double drop(double earlier, double last) {
        double gain = lesson.habits().gain();
        return core.gauge().drop(lesson.start(), gain * (earlier + last), gain * last);
    }

    private double loadCharge(int step) {
        return core.transition().tripLoadSdPercent(lesson.terms()[step]);
    }
}
