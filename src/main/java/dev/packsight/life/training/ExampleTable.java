package dev.packsight.life.training;

import dev.packsight.life.model.BehaviourLines;
import dev.packsight.life.model.Forest;
import dev.packsight.life.model.State;
import dev.packsight.life.model.Target;
import dev.packsight.life.model.View;
import dev.packsight.numerics.NormalEquations;
import dev.packsight.numerics.Scaler;
import dev.packsight.numerics.TreeEnsemble;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The examples that allow one view, ready for a regression.
 *
 * @param rows their indexes among all examples
 * @param cyclesLeft each one's life, which for a living battery includes an estimate of what is still to come
 */
record ExampleTable(int[] rows, List<State> states, double[][] features, double[] cyclesLeft) {
    private static final int LEAF_ROWS = 4;

    /** The penalties on the line over all behaviours, and on each behaviour's departure from it. */
    private static final double COMMON_PENALTY = 10;

    private static final double OWN_PENALTY = 10;

    static ExampleTable of(View view, List<Example> examples, double[] cyclesToCome, IntPredicate isUsed) {
        int[] rows = IntStream.range(0, examples.size())
                .filter(i -> isUsed.test(i) && examples.get(i).state().allows(view))
                .toArray();
        List<State> states =
                Arrays.stream(rows).mapToObj(i -> examples.get(i).state()).toList();
        return new ExampleTable(
                rows,
                states,
                states.stream().map(state -> state.features(view)).toArray(double[][]::new),
                Arrays.stream(rows)
                        .mapToDouble(i -> examples.get(i).cyclesLeft()
                                + cyclesToCome[examples.get(i).battery()])
                        .toArray());
    }

    Forest forest(Target target, int trees, double featureShare, long seed) {
        int leafRows = Math.min(LEAF_ROWS, 1 + rows.length / 100);
        TreeEnsemble.Options options =
                new TreeEnsemble.Options(TreeEnsemble.Kind.EXTRA_TREES, trees, leafRows, featureShare);
        return new Forest(target, TreeEnsemble.fit(features, targets(target), options, seed));
    }

    BehaviourLines lines(Target target, int[] assignments, int behaviours) {
        Scaler scaler = Scaler.fit(Arrays.asList(features));
        double[][] scaled = Arrays.stream(features)
                .map(row -> BehaviourLines.row(scaler, row))
                .toArray(double[][]::new);
        double[] targets = targets(target);
        double[] centre = new double[scaled[0].length];
        centre[0] = Arrays.stream(targets).average().orElseThrow();
        double[] common = line(scaled, targets, row -> true, centre, COMMON_PENALTY);
        float[][] coefficients = new float[behaviours + 1][common.length];
        for (int j = 0; j <= behaviours; j++) {
            int behaviour = j;
            double[] own = line(scaled, targets, row -> assignments[rows[row]] == behaviour, common, OWN_PENALTY);
            for (int i = 0; i < own.length; i++) {
                coefficients[j][i] = (float) own[i];
            }
        }
        return new BehaviourLines(
                target,
                scaler,
                coefficients,
                Arrays.stream(targets).min().orElseThrow(),
                Arrays.stream(targets).max().orElseThrow());
    }

    private double[] targets(Target target) {
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> target.encode(cyclesLeft[i], states.get(i)))
                .toArray();
    }

    private static double[] line(
            double[][] scaled, double[] targets, IntPredicate isUsed, double[] prior, double penalty) {
        NormalEquations equations = new NormalEquations(prior.length);
        for (int i = 0; i < prior.length; i++) {
            equations.addPrior(i, prior[i], 1 / Math.sqrt(penalty));
        }
        IntStream.range(0, targets.length).filter(isUsed).forEach(row -> equations.add(scaled[row], targets[row], 1));
        return equations.solve();
    }
}
