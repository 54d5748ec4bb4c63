package dev.packsight.numerics;

import java.util.Arrays;

/** A table by feature, which the trees of one ensemble share. */
final class Columns {

    /** A forest looks for its best cut among this many quantiles of a feature. */
    static final int BINS = 128;

    final double[][] values;
    final float[][] edges;
    final byte[][] bins;

    Columns(double[][] table, boolean binned) {
        int features = table[0].length;
        values = new double[features][table.length];
        edges = new float[features][];
        bins = new byte[features][];
        for (int f = 0; f < features; f++) {
            for (int row = 0; row < table.length; row++) {
                values[f][row] = table[row][f];
            }
            if (binned) {
                bin(f);
            }
        }
    }

    /** Puts each row in the first bin whose edge is not below it. Edges lie midway between neighbouring values. */
    private void bin(int f) {
        double[] sorted = values[f].clone();
        Arrays.sort(sorted);
        float[] cuts = new float[BINS];
        int count = 0;
        for (int i = 1; i < sorted.length && count < BINS - 1; i++) {
            float cut = (float) ((sorted[i - 1] + sorted[i]) / 2);
            boolean due = (long) i * BINS >= (long) (count + 1) * sorted.length;
            if (sorted[i] > sorted[i - 1] && (due || isCommon(sorted, i)) && (count == 0 || cut > cuts[count - 1])) {
                cuts[count++] = cut;
            }
        }
        Arrays.fill(cuts, count, BINS, Float.POSITIVE_INFINITY);
        edges[f] = cuts;
        bins[f] = new byte[sorted.length];
        for (int row = 0; row < sorted.length; row++) {
            int bin = 0;
            for (int stride = BINS / 2; stride > 0; stride /= 2) {
                bin += values[f][row] > cuts[bin + stride - 1] ? stride : 0;
            }
            bins[f][row] = (byte) bin;
        }
    }

    /** Whether the value that starts here would fill a bin alone, and so must not share one with smaller values. */
    private static boolean isCommon(double[] sorted, int start) {
        int end = start + sorted.length / BINS + 1;
        return end < sorted.length && sorted[end] == sorted[start];
    }
}
