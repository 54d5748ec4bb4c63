package dev.packsight.life.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** The default method for one view of a battery. */
public record Regression(View view, List<Forest> forests, Lines lines, Blend blend) {
    public Votes votes(State state, double[] memberships) {
        double[] features = state.features(view);
        double offset = state.offsetCycles();
        double[] cycles = forests.stream()
                .flatMapToDouble(forest -> Arrays.stream(forest.votes(state, features)))
                .toArray();
        double[] logs =
                Arrays.stream(cycles).map(left -> Math.log(left + offset)).toArray();
        double mean = StatUtils.mean(logs);
        return new Votes(
                Arrays.stream(logs).map(log -> log - mean).toArray(),
                mean,
                Math.log(lines.cyclesLeft(state, features, memberships) + offset),
                offset);
    }

    public Regression with(Blend fitted) {
        return new Regression(view, forests, lines, fitted);
    }
}
