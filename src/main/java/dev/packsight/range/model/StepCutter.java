package dev.packsight.range.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes a {@link Route}: a long leg is divided into equal steps, and short legs are joined until they fill one. */
final class StepCutter {

    private static final double ROUNDING_S = 1e-6;
    private static final double STEADY_J_PER_KG = 1e-3;

    private final List<Leg> legs;
    private final double stepS;
    private final double planAmbientC;
    private final double[] durationS;
    private final double[] speedMs;
    private final double[] climbM;
    private final double[] ambientC;
    private final double[] legEnds;
    private final Map<String, double[]> inputs = new TreeMap<>();
    private int steps;
    private boolean gradeLimited;

    StepCutter(List<Leg> legs, double stepS, double planAmbientC) {
        this.legs = legs;
        this.stepS = stepS;
        this.planAmbientC = planAmbientC;
        int most = 0;
        for (Leg leg : legs) {
            most += parts(leg.durationS());
        }
        durationS = new double[most];
        speedMs = new double[most];
        climbM = new double[most];
        ambientC = new double[most];
        legEnds = new double[legs.size()];
    }

    Route cut() {
        int from = 0;
        while (from < legs.size()) {
            int to = from + 1;
            double seconds = legs.get(from).durationS();
            while (isShort(from) && to < legs.size() && isShort(to) && seconds < stepS - ROUNDING_S) {
                seconds += legs.get(to++).durationS();
            }
            add(from, to, seconds);
            from = to;
        }
        inputs.replaceAll((name, values) -> Arrays.copyOf(values, steps));
        return new Route(
                stepS,
                Arrays.copyOf(durationS, steps),
                Arrays.copyOf(speedMs, steps),
                Arrays.copyOf(climbM, steps),
                Arrays.copyOf(ambientC, steps),
                inputs,
                legEnds,
                gradeLimited);
    }

    private boolean isShort(int leg) {
        return legs.get(leg).durationS() <= stepS / 2;
    }

    private int parts(double seconds) {
        return (int) Math.max(1, Math.round(seconds / stepS));
    }

    private void add(int from, int to, double seconds) {
        double metres = 0;
        double climb = 0;
        double ambient = 0;
        for (int i = from; i < to; i++) {
            Leg leg = legs.get(i);
            metres += 1000 * leg.distanceKm();
            climb += leg.climbM();
            ambient += (Double.isNaN(leg.ambientC()) ? planAmbientC : leg.ambientC()) * leg.durationS() / seconds;
        }
        double limit = Route.MAX_GRADE * metres;
        gradeLimited |= Math.abs(climb) > limit;
        int parts = to - from == 1 ? parts(seconds) : 1;
        Arrays.fill(durationS, steps, steps + parts, seconds / parts);
        Arrays.fill(speedMs, steps, steps + parts, metres / seconds);
        Arrays.fill(climbM, steps, steps + parts, Math.max(-limit, Math.min(limit, climb)) / parts);
        Arrays.fill(ambientC, steps, steps + parts, ambient);
        addInputs(legs.subList(from, to), parts);
        // Within a joined step, use follows distance more than time.
        double share = 0;
        for (int i = from; i < to; i++) {
            double ofTime = legs.get(i).durationS() / seconds;
            share += metres > 0 ? 0.2 * ofTime + 0.8 * 1000 * legs.get(i).distanceKm() / metres : ofTime;
            legEnds[i] = steps + (i == to - 1 ? parts : share);
        }
        steps += parts;
    }

    private void addInputs(List<Leg> joined, int parts) {
        for (Leg named : joined) {
            for (String name : named.inputs().keySet()) {
                double[] values = column(name);
                if (Double.isNaN(values[steps])) {
                    Arrays.fill(values, steps, steps + parts, mean(joined, name));
                }
            }
        }
        double surge = surgeWPerKg(joined);
        if (!Double.isNaN(surge)) {
            column(Route.SURGE)[steps] = surge;
        }
    }

    private double[] column(String name) {
        return inputs.computeIfAbsent(name, absent -> {
            double[] values = new double[durationS.length];
            Arrays.fill(values, Double.NaN);
            return values;
        });
    }

    private static double mean(List<Leg> joined, String name) {
        double sum = 0;
        double seconds = 0;
        for (Leg leg : joined) {
            Double value = leg.inputs().get(name);
            if (value != null) {
                sum += value * leg.durationS();
                seconds += leg.durationS();
            }
        }
        return sum / seconds;
    }

    /** Speeds are averaged over equal windows first, so that the figure does not depend on the trace's rate. */
    private double surgeWPerKg(List<Leg> joined) {
        double exchanged = 0;
        double elapsedS = 0;
        double previousMs = Double.NaN;
        double metres = 0;
        double seconds = 0;
        for (Leg leg : joined) {
            if (leg.durationS() > Route.TRACE_S + ROUNDING_S) {
                return Double.NaN;
            }
            metres += 1000 * leg.distanceKm();
            seconds += leg.durationS();
            if (seconds >= Route.TRACE_S - ROUNDING_S) {
                double speed = metres / seconds;
                exchanged += Double.isNaN(previousMs) ? 0 : Math.abs(speed * speed - previousMs * previousMs) / 2;
                elapsedS += seconds;
                previousMs = speed;
                metres = 0;
                seconds = 0;
            }
        }
        // Short legs of one speed are a plan that was cut finely: nobody drives so evenly.
        return elapsedS > stepS / 2 && exchanged > STEADY_J_PER_KG ? exchanged / elapsedS : Double.NaN;
    }
}
