package dev.packsight.range.training;

import dev.packsight.numerics.Ridge;
import dev.packsight.numerics.TreeEnsemble;
import java.util.ArrayList;
import java.util.List;

/** Rows and their targets, gathered for a regression. A row without a target is left out. */
final class RegressionRows {

    /** Leaves grow with the data so that a tree has at most about this many, which bounds the artifact. */
    private static final int MAX_LEAVES = 1000;

    private final List<double[]> rows = new ArrayList<>();
    private final List<Double> targets = new ArrayList<>();

    void add(double[] row, double target) {
        if (!Double.isNaN(target)) {
            rows.add(row);
            targets.add(target);
        }
    }

    Ridge ridge(double penalty) {
        return Ridge.fit(rows(), targets(), penalty);
    }

    TreeEnsemble trees(TreeEnsemble.Kind kind, int trees, int minLeafRows, double featureShare, long seed) {
        int leafRows = Math.max(minLeafRows, rows.size() / MAX_LEAVES);
        return TreeEnsemble.fit(rows(), targets(), new TreeEnsemble.Options(kind, trees, leafRows, featureShare), seed);
    }

    private double[][] rows() {
        return rows.toArray(double[][]::new);
    }

    private double[] targets() {
        return targets.stream().mapToDouble(target -> target).toArray();
    }
}
