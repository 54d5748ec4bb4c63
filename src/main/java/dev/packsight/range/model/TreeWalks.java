package dev.packsight.range.model;

import dev.packsight.numerics.TreeEnsemble;

/**
 * Takes many walks down trees side by side, with no branch. One walk alone waits on memory at every node and mispredicts
 * every other turn, which would be most of a request's time.
 */
final class TreeWalks {
    /** The walks that have not reached a leaf, and the node that each walk is at. */
    private final int[] walking;

    private final int[] nodes;

    TreeWalks(int walks) {
        walking = new int[walks];
        nodes = new int[walks];
    }

    /** What {@link TreeEnsemble#predict} gives. */
    static double mean(TreeEnsemble ensemble, double[] row) {
        TreeEnsemble.Tree[] trees = ensemble.trees().toArray(TreeEnsemble.Tree[]::new);
        int[] walking = new int[trees.length];
        int[] nodes = new int[trees.length];
        int count = 0;
        for (int tree = 0; tree < trees.length; tree++) {
            walking[count] = tree;
            count += splits(trees[tree], 0);
        }
        while (count > 0) {
            int going = 0;
            for (int i = 0; i < count; i++) {
                int tree = walking[i];
                nodes[tree] = next(trees[tree], nodes[tree], row);
                walking[going] = tree;
                going += splits(trees[tree], nodes[tree]);
            }
            count = going;
        }
        double sum = 0;
        for (int tree = 0; tree < trees.length; tree++) {
            sum += trees[tree].value()[nodes[tree]];
        }
        return sum / trees.length;
    }

    /** One tree's predictions for as many rows as there are walks, each times its weight. */
    double weightedSum(TreeEnsemble.Tree tree, double[][] rows, double[] weights) {
        for (int row = 0; row < rows.length; row++) {
            walking[row] = row;
            nodes[row] = 0;
        }
        int count = rows.length * splits(tree, 0);
        while (count > 0) {
            int going = 0;
            for (int i = 0; i < count; i++) {
                int row = walking[i];
                nodes[row] = next(tree, nodes[row], rows[row]);
                walking[going] = row;
                going += splits(tree, nodes[row]);
            }
            count = going;
        }
        double sum = 0;
        for (int row = 0; row < rows.length; row++) {
            sum += weights[row] * tree.value()[nodes[row]];
        }
        return sum;
    }

    /** 1 at a split and 0 at a leaf. */
    private static int splits(TreeEnsemble.Tree tree, int node) {
        return ~tree.feature()[node] >>> 31;
    }

    /** The sign of the difference chooses; adding zero clears that of a negative zero. */
    private static int next(TreeEnsemble.Tree tree, int node, double[] row) {
        int goesRight = (int) (Double.doubleToRawLongBits(tree.value()[node] - row[tree.feature()[node]] + 0.0) >> 63);
        return node + 1 + ((tree.right()[node] - node - 1) & goesRight);
    }
}
