package dev.packsight.capacity.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns a network's tree (Friedman, Geiger and Goldszmidt) and its tables. A case counts towards every pair and table
 * whose variables it has.
 */
public final class NetworkLearner {

    /** Laplace's rule: every cell of a table starts with one case. */
    private static final double PSEUDO_CASES = 1;

    private record Variable(String name, int column, Bins bins, int[] states) {}

    private final int[] labels;
    private final int classes;
    private final List<Variable> variables = new ArrayList<>();

    public NetworkLearner(int[] labels, int classes) {
        this.labels = labels;
        this.classes = classes;
    }

    /** Adds a variable with its value in each case, NaN where it is missing. One that is always missing is left out. */
    public NetworkLearner add(String name, int column, double[] values, Bins bins) {
        int[] states = new int[values.length];
        boolean seen = false;
        for (int i = 0; i < states.length; i++) {
            states[i] = bins.of(values[i]);
            seen |= states[i] != Bins.UNOBSERVED;
        }
        if (seen) {
            variables.add(new Variable(name, column, bins, states));
        }
        return this;
    }

    /** The spanning tree of the greatest conditional mutual information, grown from the first variable (Prim). */
    public Network treeAugmented() {
        int size = variables.size();
        double[] strongest = new double[size];
        Arrays.fill(strongest, Double.NEGATIVE_INFINITY);
        int[] parents = new int[size];
        Arrays.fill(parents, Network.NO_PARENT);
        List<Integer> waiting = IntStream.range(0, size).boxed().collect(Collectors.toCollection(ArrayList::new));
        List<Variable> placed = new ArrayList<>();
        List<Network.Node> nodes = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Integer next = Collections.max(waiting, Comparator.comparingDouble(i -> strongest[i]));
            waiting.remove(next);
            Variable variable = variables.get(next);
            nodes.add(node(variable, parents[next], parents[next] < 0 ? null : placed.get(parents[next])));
            for (int other : waiting) {
                double information = information(variable, variables.get(other));
                if (information > strongest[other]) {
                    strongest[other] = information;
                    parents[other] = placed.size();
                }
            }
            placed.add(variable);
        }
        return new Network(prior(), nodes);
    }

    /** Naive Bayes: the class is the only parent. */
    public Network naive() {
        return new Network(
                prior(),
                variables.stream()
                        .map(variable -> node(variable, Network.NO_PARENT, null))
                        .toList());
    }

    /**
     * I(X; Y | C) = Σ P(x, y, c) · ln(P(x, y | c) / (P(x | c) · P(y | c))). The joint is counted over all cases, so a
     * pair that is seldom seen together weighs little.
     */
    private double information(Variable first, Variable second) {
        double nats = 0;
        for (double[][] joint : counts(first, second)) {
            double[] ofSecond = new double[joint.length];
            Arrays.setAll(ofSecond, y -> sum(joint[y]));
            double ofClass = sum(ofSecond);
            for (int x = 0; x < joint[0].length; x++) {
                double ofFirst = 0;
                for (double[] row : joint) {
                    ofFirst += row[x];
                }
                for (int y = 0; y < joint.length; y++) {
                    double both = joint[y][x];
                    nats += both == 0 ? 0 : both * Math.log(both * ofClass / (ofFirst * ofSecond[y]));
                }
            }
        }
        return nats / labels.length;
    }

    private Network.Node node(Variable variable, int parentPlace, @Nullable Variable parent) {
        double[][][] table = counts(variable, parent);
        for (double[][] ofClass : table) {
            Arrays.setAll(ofClass, given -> smoothed(ofClass[given]));
        }
        return new Network.Node(variable.name, variable.column, variable.bins, parentPlace, table);
    }

    private double[][][] counts(Variable variable, @Nullable Variable parent) {
        double[][][] counts = new double[classes][parent == null ? 1 : parent.bins.count()][variable.bins.count()];
        for (int i = 0; i < labels.length; i++) {
            int given = parent == null ? 0 : parent.states[i];
            if (given != Bins.UNOBSERVED && variable.states[i] != Bins.UNOBSERVED) {
                counts[labels[i]][given][variable.states[i]]++;
            }
        }
        return counts;
    }

    private double[] prior() {
        double[] counts = new double[classes];
        for (int label : labels) {
            counts[label]++;
        }
        return smoothed(counts);
    }

    /** In place. */
    private static double[] smoothed(double[] counts) {
        double all = sum(counts) + PSEUDO_CASES * counts.length;
        Arrays.setAll(counts, i -> (counts[i] + PSEUDO_CASES) / all);
        return counts;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
