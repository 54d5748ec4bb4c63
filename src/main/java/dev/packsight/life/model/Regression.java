package dev.packsight.life.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The default method for one view of a battery. */
public record Regression(View view, List<Forest> forests, BehaviourLines lines, Blend blend) {
    /** The share of a typical life left at which the whole-life forest has half of its say. */
    private static final double NEAR_DEATH = 0.4;

    public Votes votes(State state, double[] memberships) {
        double[] features = state.features(view);
        double offset = state.offsetCycles();
        double[] logs = new double[0];
        for (Forest forest : forests) {
            double[] own = Arrays.stream(forest.votes(state, features))
                    .map(left -> Math.log(left + offset))
                    .toArray();
            if (forest.target() == Target.WHOLE_LIFE && logs.length > 0) {
                // A small error in a whole life is a large one in its last cycles, so there the other forest decides.
                double other = StatUtils.mean(logs);
                double say = 1 / (1 + Math.pow(NEAR_DEATH * state.typicalCycles() / Math.exp(other), 2));
                own = Arrays.stream(own).map(log -> other + say * (log - other)).toArray();
            }
            logs = MathArrays.concatenate(logs, own);
        }
        double mean = StatUtils.mean(logs);
        return new Votes(
                Arrays.stream(logs).map(log -> log - mean).toArray(),
                mean,
                Math.log(lines.cyclesLeft(state, features, memberships) + offset),
                offset,
                state.overreach(Math.exp(mean) - offset));
    }

    public Regression with(Blend fitted) {
        return new Regression(view, forests, lines, fitted);
    }
}
