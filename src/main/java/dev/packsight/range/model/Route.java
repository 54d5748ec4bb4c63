package dev.packsight.range.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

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
