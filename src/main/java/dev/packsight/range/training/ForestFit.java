package dev.packsight.range.training;

import dev.packsight.numerics.TreeEnsemble;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Course;
import dev.packsight.range.model.Forests;
import java.util.List;

/** Grows the {@link Forests} on what the core leaves unexplained. */
final class ForestFit {

    /** With fewer trips than this, trees learn the trips and not the fleet. */
    static final int MIN_TRIPS = 80;

    /** The first ensemble is read once a plan and the second once a step, so the first can afford more trees. */
    private static final int ARRIVAL_TREES = 200;

    private static final int STEP_TREES = 40;
    private static final int MIN_LEAF_ROWS = 4;
    private static final double ARRIVAL_WEIGHT = 0.8;
    private static final double STEP_WEIGHT = 0.35;

    private ForestFit() {}

    static Forests fit(List<Lesson> lessons, Core core, long seed) {
        RegressionRows arrivals = new RegressionRows();
        RegressionRows steps = new RegressionRows();
        for (Lesson lesson : lessons) {
            Core.Run own = lesson.planned(core);
            Core.Run typical = Course.typical(core, own);
            double[][] arrivalRows = Forests.arrivalFeatures(typical);
            double[][] stepRows = Forests.stepFeatures(typical);
            double missBefore = 0;
            for (int step = 0; step < lesson.steps(); step++) {
                double miss = lesson.dropAfter(step) - own.drops()[step + 1];
                arrivals.add(arrivalRows[step], miss);
                steps.add(stepRows[step], typical.drops()[step + 1] - typical.drops()[step] + miss - missBefore);
                missBefore = miss;
            }
        }
        return new Forests(
                arrivals.trees(TreeEnsemble.Kind.EXTRA_TREES, ARRIVAL_TREES, MIN_LEAF_ROWS, 0.33, seed),
                steps.trees(TreeEnsemble.Kind.EXTRA_TREES, STEP_TREES, MIN_LEAF_ROWS, 0.7, seed),
                ARRIVAL_WEIGHT,
                STEP_WEIGHT);
    }
}
