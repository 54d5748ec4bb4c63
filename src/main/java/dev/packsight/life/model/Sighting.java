package dev.packsight.life.model;

import dev.packsight.life.mixture.Curve;
import java.util.ArrayList;
import java.util.List;

/**
 * A rest on the model's grid.
 *
 * @param curve as it was measured
 * @param whole with the points that it lacks filled in
 * @param marks for each channel that it has, the levels and falls that describe it
 */
public record Sighting(int cycle, Curve curve, Curve whole, List<double[]> marks) {
    /** The marks whose slopes are features too: the first fall, the whole later fall, and the last level. */
    static final List<Integer> FOLLOWED = List.of(1, 6, 7);

    /** The points that the marks use, as shares of the window: closest where relaxation is fastest. */
    private static final double[] KNOTS = {0, 0.08, 0.15, 0.3, 0.54, 1, 0.23};

    static Sighting of(int cycle, Curve curve, List<RestFiller> fillers) {
        List<double[]> whole = new ArrayList<>();
        for (int channel = 0; channel < fillers.size() && curve.has(channel); channel++) {
            whole.add(fillers.get(channel).fill(curve.channel(channel)));
        }
        return new Sighting(
                cycle,
                curve,
                new Curve(whole),
                whole.stream().map(Sighting::marks).toList());
    }

    private static double[] marks(double[] curve) {
        double[] at = new double[KNOTS.length];
        for (int i = 0; i < at.length; i++) {
            double place = KNOTS[i] * (curve.length - 1);
            int below = Math.min((int) place, curve.length - 2);
            at[i] = curve[below] + (place - below) * (curve[below + 1] - curve[below]);
        }
        return new double[] {
            at[0],
            at[0] - at[1],
            at[1] - at[2],
            at[2] - at[3],
            at[3] - at[4],
            at[4] - at[5],
            at[1] - at[5],
            at[5],
            at[6]
        };
    }
}
