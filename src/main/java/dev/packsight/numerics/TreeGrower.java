package dev.packsight.numerics;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Grows one tree of a {@link TreeEnsemble} by least squares. */
final class TreeGrower {

    private static final int MAX_DEPTH = 64;

    private final double[][] columns;
    private final double[] targets;
    private final TreeEnsemble.Options options;
    private final boolean forest;
    private final float[][] edges;
    private final byte[][] bins;

    private final int[] rows;
    private final int[] candidates;
    private final double[] binSums = new double[Columns.BINS];
    private final int[] binCounts = new int[Columns.BINS];
    private final int[] feature;
    private final float[] value;
    private final int[] right;
    private int nodes;
    private double bestScore;

    TreeGrower(Columns table, double[] targets, TreeEnsemble.Options options) {
        this.targets = targets;
        this.options = options;
        forest = options.kind() == TreeEnsemble.Kind.RANDOM_FOREST;
        columns = table.values;
        edges = table.edges;
        bins = table.bins;
        rows = new int[targets.length];
        candidates = new int[columns.length];
        int mostNodes = 2 * (1 + targets.length / Math.max(1, options.minLeafRows()));
        feature = new int[mostNodes];
        value = new float[mostNodes];
        right = new int[mostNodes];
    }

    TreeEnsemble.Tree grow(SplittableRandom random) {
        Arrays.setAll(rows, row -> forest ? random.nextInt(rows.length) : row);
        Arrays.setAll(candidates, f -> f);
        nodes = 0;
        grow(0, rows.length, 0, random);
        return new TreeEnsemble.Tree(
                Arrays.copyOf(feature, nodes), Arrays.copyOf(value, nodes), Arrays.copyOf(right, nodes));
    }

    private void grow(int from, int to, int depth, SplittableRandom random) {
        int node = nodes++;
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += targets[rows[i]];
        }
        feature[node] = -1;
        right[node] = 0;
        value[node] = (float) (sum / (to - from));
        if (to - from >= 2 * options.minLeafRows() && depth < MAX_DEPTH) {
            chooseSplit(node, from, to, sum, random);
        }
        if (feature[node] >= 0) {
            int middle = partition(from, to, columns[feature[node]], value[node]);
            grow(from, middle, depth + 1, random);
            right[node] = nodes;
            grow(middle, to, depth + 1, random);
        }
    }

    /** Draws features without replacement, and goes on past its share only while none of them can split. */
    private void chooseSplit(int node, int from, int to, double sum, SplittableRandom random) {
        long share = Math.max(1, Math.round(options.featureShare() * candidates.length));
        bestScore = sum * sum / (to - from) * (1 + 1e-12);
        for (int drawn = 0; drawn < candidates.length && (drawn < share || feature[node] < 0); drawn++) {
            int pick = random.nextInt(drawn, candidates.length);
            int f = candidates[pick];
            candidates[pick] = candidates[drawn];
            candidates[drawn] = f;
            if (forest) {
                tryEveryCut(node, f, from, to, sum);
            } else {
                tryRandomCut(node, f, from, to, sum, random);
            }
        }
    }

    private void tryRandomCut(int node, int f, int from, int to, double sum, SplittableRandom random) {
        double[] column = columns[f];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double x = column[rows[i]];
            low = x < low ? x : low;
            high = x > high ? x : high;
        }
        float cut = (float) (low + random.nextDouble() * (high - low));
        double leftSum = 0;
        int left = 0;
        for (int i = from; i < to; i++) {
            if (column[rows[i]] <= cut) {
                leftSum += targets[rows[i]];
                left++;
            }
        }
        offer(node, f, cut, leftSum, left, sum - leftSum, to - from - left);
    }

    private void tryEveryCut(int node, int f, int from, int to, double sum) {
        int lowest = Columns.BINS;
        for (int i = from; i < to; i++) {
            int bin = bins[f][rows[i]];
            binSums[bin] += targets[rows[i]];
            binCounts[bin]++;
            lowest = Math.min(lowest, bin);
        }
        double leftSum = 0;
        int left = 0;
        for (int bin = lowest; left < to - from; bin++) {
            if (binCounts[bin] > 0) {
                leftSum += binSums[bin];
                left += binCounts[bin];
                binSums[bin] = 0;
                binCounts[bin] = 0;
                offer(node, f, edges[f][bin], leftSum, left, sum - leftSum, to - from - left);
            }
        }
    }

    private void offer(int node, int f, float cut, double leftSum, int leftRows, double rightSum, int rightRows) {
        if (leftRows < options.minLeafRows() || rightRows < options.minLeafRows()) {
            return;
        }
        // The squared error after a split is a constant less this score.
        double score = leftSum * leftSum / leftRows + rightSum * rightSum / rightRows;
        if (score > bestScore) {
            bestScore = score;
            feature[node] = f;
            value[node] = cut;
        }
    }

    private int partition(int from, int to, double[] column, float cut) {
        int middle = from;
        for (int i = from; i < to; i++) {
            int row = rows[i];
            if (column[row] <= cut) {
                rows[i] = rows[middle];
                rows[middle++] = row;
            }
        }
        return middle;
    }
}
