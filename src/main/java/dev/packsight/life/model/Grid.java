package dev.packsight.life.model;

import dev.packsight.life.mixture.Curve;
import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The evenly spaced times at which rests are compared, however long each was and however it was sampled.
 *
 * @param windowS the time of the last point
 * @param temperature whether curves have a second channel
 */
public record Grid(double windowS, int points, boolean temperature) {
    private static final int MOST_POINTS = 14;
    private static final int FEWEST_MEASURED = 3;

    /** In steps of the grid: how near a sample must be for a point to count as measured. */
    private static final double NEAR = 0.75;

    /** In steps of the grid: how far a curve may be continued beyond its samples. */
    private static final double OVERHANG = 0.25;

    /** The grid of the median rest, with temperature if half of the rests have it. */
    public static Grid of(List<Rest> rests) {
        double windowS = Quantiles.median(rests, Rest::durationS);
        double samples = Quantiles.median(rests, rest -> rest.timeS().length);
        return new Grid(
                windowS,
                (int) Math.min(MOST_POINTS, samples),
                2 * rests.stream().filter(Rest::hasTemperature).count() >= rests.size());
    }

    public double[] timesS() {
        return IntStream.range(0, points).mapToDouble(point -> point * stepS()).toArray();
    }

    /** How long a rest must be to be of use. */
    public double shortestS() {
        return (FEWEST_MEASURED - 1) * stepS();
    }

    /** Nothing if the rest covers too little of the grid. */
    public Optional<Curve> curve(Rest rest) {
        double[] voltageV = resample(rest.timeS(), rest.voltageV());
        if (Arrays.stream(voltageV).filter(Double::isFinite).count() < FEWEST_MEASURED) {
            return Optional.empty();
        }
        return Optional.of(new Curve(
                temperature ? List.of(voltageV, resample(rest.timeS(), rest.temperatureC())) : List.of(voltageV)));
    }

    private double stepS() {
        return windowS / (points - 1);
    }

    private double[] resample(double[] timeS, double[] values) {
        int[] rows = IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .toArray();
        double[] steps =
                Arrays.stream(rows).mapToDouble(i -> timeS[i] / stepS()).toArray();
        double[] known = Arrays.stream(rows).mapToDouble(i -> values[i]).toArray();
        double[] curve = new double[points];
        Arrays.setAll(curve, point -> rows.length < Rest.FEWEST_SAMPLES ? Double.NaN : at(point, steps, known));
        return curve;
    }

    /** The parabola through the three nearest samples, or fitted to all within half a step if there are more. */
    private static double at(int point, double[] steps, double[] values) {
        int found = Arrays.binarySearch(steps, point);
        int from = found >= 0 ? found : -found - 1;
        int to = from;
        double nearest = Double.POSITIVE_INFINITY;
        while (to - from < steps.length) {
            double before = from > 0 ? point - steps[from - 1] : Double.POSITIVE_INFINITY;
            double after = to < steps.length ? steps[to] - point : Double.POSITIVE_INFINITY;
            nearest = Math.min(nearest, Math.min(before, after));
            if (to - from >= 3 && Math.min(before, after) > 0.5) {
                break;
            }
            from -= before < after ? 1 : 0;
            to += before < after ? 0 : 1;
        }
        if (nearest > NEAR || point < steps[0] - OVERHANG || point > steps[steps.length - 1] + OVERHANG) {
            return Double.NaN;
        }
        return parabolaAt(point, steps, values, from, to);
    }

    /** By Cramer's rule on the moments, with a slight penalty on slope and bend in case the samples huddle together. */
    private static double parabolaAt(int point, double[] steps, double[] values, int from, int to) {
        double[] moments = new double[5];
        double[] products = new double[3];
        for (int i = from; i < to; i++) {
            double power = 1;
            for (int k = 0; k < moments.length; k++) {
                moments[k] += power;
                if (k < products.length) {
                    products[k] += power * (values[i] - values[from]);
                }
                power *= steps[i] - point;
            }
        }
        double slope = moments[2] + 1e-5;
        double bend = moments[4] + 1e-5;
        double[] cofactors = {
            slope * bend - moments[3] * moments[3],
            moments[2] * moments[3] - moments[1] * bend,
            moments[1] * moments[3] - slope * moments[2]
        };
        return values[from] + NormalEquations.dot(cofactors, products) / NormalEquations.dot(cofactors, moments);
    }
}
