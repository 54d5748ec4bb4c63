package dev.packsight.numerics;

import java.util.List;
import java.util.SplittableRandom;

/**
 * The mean of many randomised regression trees: a random forest (Breiman) or extra trees (Geurts, Ernst and Wehenkel).
 * Each tree has a seed of its own, so the result does not depend on the order in which they are grown.
 *
 * @param trees the trees
 */
public record TreeEnsemble(List<Tree> trees) {

    /** Where the trees' variety comes from. */
    public enum Kind {
        /** Each tree sees a bootstrap sample and takes the best cut of each candidate feature. */
        RANDOM_FOREST,
        /** Each tree sees every row and tries one random cut of each candidate feature. */
        EXTRA_TREES
    }

    /**
     * How to grow the trees.
     *
     * @param kind random forest or extra trees
     * @param trees how many
     * @param minLeafRows the fewest rows that a leaf may hold
     * @param featureShare the share of the features that compete at each split, above 0 and up to 1
     */
    public record Options(Kind kind, int trees, int minLeafRows, double featureShare) {}

    /**
     * One tree in depth-first order: the left child of a split is the next node.
     *
     * @param feature the feature that each node splits on, or -1 at a leaf
     * @param value the threshold of a split (at or below it goes left), or the prediction of a leaf
     * @param right the index of each split's right child
     */
    public record Tree(int[] feature, float[] value, int[] right) {

        public double predict(double[] row) {
            int node = 0;
            while (feature[node] >= 0) {
                node = row[feature[node]] <= value[node] ? node + 1 : right[node];
            }
            return value[node];
        }
    }

    /** Grows an ensemble on rows without missing values. */
    public static TreeEnsemble fit(double[][] rows, double[] targets, Options options, long seed) {
        Columns columns = new Columns(rows, options.kind() == Kind.RANDOM_FOREST);
        long[] seeds = new SplittableRandom(seed).longs(options.trees()).toArray();
        return new TreeEnsemble(Parallel.map(
                seeds.length,
                tree -> new TreeGrower(columns, targets, options).grow(new SplittableRandom(seeds[tree]))));
    }

    public double predict(double[] row) {
        double sum = 0;
        for (int i = 0; i < trees.size(); i++) {
            sum += trees.get(i).predict(row);
        }
        return sum / trees.size();
    }
}
