package dev.packsight.capacity.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts one variable where it best separates the classes (Fayyad and Irani). Missing values (NaN) play no part. */
public final class Discretiser {

    private static final double LN_2 = Math.log(2);

    /** Gains closer than this are a tie, which the lowest cut wins. */
    private static final double TIE_BITS = 1e-9;

    /** The distinct values, rising. */
    private final double[] values;

    /** For each class, how many of its cases lie below each distinct value; the last entry is all of them. */
    private final int[][] below;

    public Discretiser(double[] cases, int[] labels, int classes) {
        double[] sorted = Arrays.stream(cases)
                .filter(value -> !Double.isNaN(value))
                .map(value -> value + 0.0)
                .sorted()
                .toArray();
        values = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
        below = new int[classes][values.length + 1];
        for (int i = 0; i < cases.length; i++) {
            if (!Double.isNaN(cases[i])) {
                // Adding zero turns -0.0 into 0.0, which the search would tell apart.
                below[labels[i]][Arrays.binarySearch(values, cases[i] + 0.0) + 1]++;
            }
        }
        for (int[] counts : below) {
            for (int i = 1; i < counts.length; i++) {
                counts[i] += counts[i - 1];
            }
        }
    }

    /** Splits again and again at the least class entropy, until a split no longer pays for its description. */
    public Bins bins() {
        return binsAt(boundaries());
    }

    /** The same bins, with the neighbours that add least entropy merged until at most this many are left. */
    public Bins binsMergedTo(int count) {
        List<Integer> edges = boundaries();
        while (edges.size() - 1 > count) {
            int cheapest = 1;
            double leastBits = Double.POSITIVE_INFINITY;
            for (int i = 1; i < edges.size() - 1; i++) {
                double bits = gainBits(edges.get(i - 1), edges.get(i), edges.get(i + 1));
                if (bits < leastBits - TIE_BITS) {
                    leastBits = bits;
                    cheapest = i;
                }
            }
            edges.remove(cheapest);
        }
        return binsAt(edges);
    }

    /** Where each bin starts among the distinct values, and where the last one ends. */
    private List<Integer> boundaries() {
        List<Integer> edges = new ArrayList<>(List.of(0, values.length));
        for (int bin = 0; bin < edges.size() - 1; ) {
            int from = edges.get(bin);
            int to = edges.get(bin + 1);
            int cut = bestCut(from, to);
            if (cut > from && paysForItself(from, cut, to)) {
                edges.add(bin + 1, cut);
            } else {
                bin++;
            }
        }
        return edges;
    }

    private int bestCut(int from, int to) {
        int best = from;
        double leastBits = Double.POSITIVE_INFINITY;
        for (int cut = from + 1; cut < to; cut++) {
            // The best cut never lies inside a run of one class.
            if (classesIn(cut - 1, cut + 1) > 1) {
                double bits = bits(from, cut) + bits(cut, to);
                if (bits < leastBits - TIE_BITS) {
                    leastBits = bits;
                    best = cut;
                }
            }
        }
        return best;
    }

    /** N·Gain > log₂(N − 1) + log₂(3ᵏ − 2) − (k·H(S) − k₁·H(S₁) − k₂·H(S₂)). */
    private boolean paysForItself(int from, int cut, int to) {
        double delta = Math.log(Math.pow(3, classesIn(from, to)) - 2) / LN_2
                - (classEntropy(from, to) - classEntropy(from, cut) - classEntropy(cut, to));
        return gainBits(from, cut, to) > Math.log(cases(from, to) - 1.0) / LN_2 + delta;
    }

    private double gainBits(int from, int cut, int to) {
        return bits(from, to) - bits(from, cut) - bits(cut, to);
    }

    /** k·H(S). */
    private double classEntropy(int from, int to) {
        return classesIn(from, to) * bits(from, to) / cases(from, to);
    }

    /** |S|·H(S). */
    private double bits(int from, int to) {
        double all = cases(from, to);
        double nats = 0;
        for (int[] counts : below) {
            int own = counts[to] - counts[from];
            nats -= own == 0 ? 0 : own * Math.log(own / all);
        }
        return nats / LN_2;
    }

    private int cases(int from, int to) {
        int all = 0;
        for (int[] counts : below) {
            all += counts[to] - counts[from];
        }
        return all;
    }

    private int classesIn(int from, int to) {
        int present = 0;
        for (int[] counts : below) {
            present += counts[to] > counts[from] ? 1 : 0;
        }
        return present;
    }

    private Bins binsAt(List<Integer> edges) {
        return new Bins(edges.subList(1, edges.size() - 1).stream()
                .mapToDouble(edge -> (values[edge - 1] + values[edge]) / 2)
                .toArray());
    }
}
