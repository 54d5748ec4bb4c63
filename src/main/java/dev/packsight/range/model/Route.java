package dev.packsight.range.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * Legs recut into steps of about the model's length. Recorded trips and plans both take this form.
 *
 * @param stepS the length that steps aim for
 * @param durationS each step's own length
 * @param speedMs each step's mean speed
 * @param climbM each step's climb, within {@link #MAX_GRADE}
 * @param ambientC each step's air temperature, NaN if unknown
 * @param inputs further channels by name, NaN on steps where they are unknown
 * @param legEnds where each leg ends, counted in steps from the start
 * @param gradeLimited whether a climb had to be cut
 */
public record Route(
        double stepS,
        double[] durationS,
        double[] speedMs,
        double[] climbM,
        double[] ambientC,
        Map<String, double[]> inputs,
        double[] legEnds,
        boolean gradeLimited) {

    /** No road stays steeper than this for a whole step: the rest is the altimeter's noise. */
    static final double MAX_GRADE = 0.15;

    /** The input that a speed trace yields: the power, per kilogram, that speeding up and braking exchanged. */
    public static final String SURGE = "speedTraceWPerKg";

    /** Legs no longer than this count as a speed trace. */
    public static final double TRACE_S = 5;

    /** Speeds this close are one speed, whose distances were rounded. */
    private static final double SAME_SPEED_MS = 0.05;

    private static final double SAME_CLIMB_MS = 0.005;

    public static Route of(List<Leg> legs, double stepS, double ambientC) {
        return new StepCutter(legs, stepS, ambientC).cut();
    }

    public int steps() {
        return durationS.length;
    }

    public double distanceKm() {
        double metres = 0;
        for (int step = 0; step < steps(); step++) {
            metres += speedMs[step] * durationS[step];
        }
        return metres / 1000;
    }

    /** Whether a further channel is known on a step. */
    public boolean gives(String input, int step) {
        double[] values = inputs.get(input);
        return values != null && !Double.isNaN(values[step]);
    }

    /** The share of the moves from step to step that change the speed: near 1 in a recording, near 0 for long legs. */
    double detail() {
        int moves = 0;
        int changes = 0;
        for (int step = 1; step < steps(); step++) {
            moves += speedMs[step - 1] + speedMs[step] > 0 ? 1 : 0;
            changes += Math.abs(speedMs[step] - speedMs[step - 1]) > SAME_SPEED_MS ? 1 : 0;
        }
        return (double) changes / Math.max(1, moves);
    }

    /** The step after the last that keeps the speed, and if asked the climb, of step {@code from}. */
    int endOfSteadyRun(int from, boolean sameClimb) {
        int to = from + 1;
        while (to < steps()
                && Math.abs(speedMs[to] - speedMs[from]) <= SAME_SPEED_MS
                && (!sameClimb
                        || Math.abs(climbM[to] / durationS[to] - climbM[from] / durationS[from]) <= SAME_CLIMB_MS)) {
            to++;
        }
        return to;
    }

    double secondsOf(int from, int to) {
        double seconds = 0;
        for (int step = from; step < to; step++) {
            seconds += durationS[step];
        }
        return seconds;
    }

    /** The logarithm of how many steps a speed is kept for, as a mean over the distance: 0 for a recording. */
    @API(status = INTERNAL)
    public double coarseness() {
        double sum = 0;
        double metres = 0;
        int from = 0;
        while (from < steps()) {
            int to = endOfSteadyRun(from, false);
            double seconds = secondsOf(from, to);
            sum += speedMs[from] * seconds * Math.log(Math.max(1, seconds / stepS));
            metres += speedMs[from] * seconds;
            from = to;
        }
        return metres > 0 ? sum / metres : 0;
    }

    /** The same route as a bare plan gives it whose legs last this many steps. */
    @API(status = INTERNAL)
    public Route inLegsOf(int legSteps) {
        double[] speeds = new double[steps()];
        double[] climbs = new double[steps()];
        for (int from = 0; from < steps(); from += legSteps) {
            int to = Math.min(steps(), from + legSteps);
            double seconds = secondsOf(from, to);
            double metres = 0;
            double climb = 0;
            for (int step = from; step < to; step++) {
                metres += speedMs[step] * durationS[step];
                climb += climbM[step];
            }
            for (int step = from; step < to; step++) {
                speeds[step] = metres / seconds;
                climbs[step] = climb * durationS[step] / seconds;
            }
        }
        return new Route(stepS, durationS, speeds, climbs, ambientC, Map.of(), legEnds, gradeLimited);
    }

    /** The same route, this many times as long and as fast. */
    @API(status = INTERNAL)
    public Route stretched(double ratio) {
        double[] speeds = Arrays.stream(speedMs).map(speed -> ratio * speed).toArray();
        return new Route(stepS, durationS, speeds, climbM, ambientC, inputs, legEnds, gradeLimited);
    }

    /** The speed of a step, where the first and the last go on beyond the route's ends. */
    double speedAt(int step) {
        return speedMs[Math.max(0, Math.min(steps() - 1, step))];
    }

    /** The same route with this temperature on the steps that have none. */
    public Route orAmbient(double fallbackC) {
        double[] filled = Arrays.stream(ambientC)
                .map(known -> Double.isNaN(known) ? fallbackC : known)
                .toArray();
        return new Route(stepS, durationS, speedMs, climbM, filled, inputs, legEnds, gradeLimited);
    }

    /** The same route at one temperature. */
    Route inAir(double everywhereC) {
        double[] even = new double[steps()];
        Arrays.fill(even, everywhereC);
        return new Route(stepS, durationS, speedMs, climbM, even, inputs, legEnds, gradeLimited);
    }

    /** The same route as a plan would give it, with these inputs only. */
    public Route withInputs(Map<String, double[]> others) {
        return new Route(stepS, durationS, speedMs, climbM, ambientC, others, legEnds, gradeLimited);
    }

    /** Reads a running total, which has an entry for the start and one after each step, at the end of a leg. */
    double atEndOf(int leg, double[] total) {
        int step = Math.min(steps() - 1, (int) legEnds[leg]);
        return total[step] + (legEnds[leg] - step) * (total[step + 1] - total[step]);
    }
}
