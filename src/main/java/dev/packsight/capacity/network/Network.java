package dev.packsight.capacity.network;

import dev.packsight.numerics.NormalEquations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Bayesian network in which the class is a parent of every variable, and a variable has at most one other parent.
 *
 * @param prior the probability of each class
 * @param nodes the variables, each after its parent
 */
public record Network(double[] prior, List<Node> nodes) {

    public static final int NO_PARENT = -1;

    /**
     * One variable.
     *
     * @param column its place in a row of evidence
     * @param bins its states
     * @param parent the place of its other parent among the nodes, or {@link #NO_PARENT}
     * @param table P(state | class, parent's state) at [class][parent's state][state]; one parent's state for a root
     */
    public record Node(String name, int column, Bins bins, int parent, double[][][] table) {}

    /**
     * The exact probability of each class. Evidence that is NaN is summed out, by passing messages from the leaves:
     * λ(class, parent's state) = Σ P(state | class, parent's state) · Π λ of the children(class, state).
     */
    public double[] posterior(double[] evidence) {
        int[] states = new int[nodes.size()];
        for (int i = 0; i < states.length; i++) {
            states[i] = nodes.get(i).bins.of(evidence[nodes.get(i).column]);
        }
        // Only an unobserved node gets messages. One with nothing observed below it sends ones, and is skipped.
        double[][][] fromChildren = new double[nodes.size()][][];
        double[] posterior = prior.clone();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            if (states[i] == Bins.UNOBSERVED && fromChildren[i] == null) {
                continue;
            }
            int given = node.parent == NO_PARENT ? 0 : states[node.parent];
            if (given == Bins.UNOBSERVED) {
                fromChildren[node.parent] = times(message(node, states[i], fromChildren[i]), fromChildren[node.parent]);
                continue;
            }
            for (int label = 0; label < posterior.length; label++) {
                posterior[label] *= likelihood(node, label, given, states[i], fromChildren[i]);
            }
        }
        double sum = 0;
        for (double joint : posterior) {
            sum += joint;
        }
        for (int label = 0; label < posterior.length; label++) {
            posterior[label] /= sum;
        }
        return posterior;
    }

    private static double[][] message(Node node, int observed, double @Nullable [][] fromChildren) {
        double[][] message = new double[node.table.length][node.table[0].length];
        for (int label = 0; label < message.length; label++) {
            for (int given = 0; given < message[label].length; given++) {
                message[label][given] = likelihood(node, label, given, observed, fromChildren);
            }
        }
        return message;
    }

    private static double likelihood(
            Node node, int label, int given, int observed, double @Nullable [][] fromChildren) {
        double[] ofStates = node.table[label][given];
        return fromChildren == null ? ofStates[observed] : NormalEquations.dot(ofStates, fromChildren[label]);
    }

    private static double[][] times(double[][] message, double @Nullable [][] earlier) {
        for (int label = 0; earlier != null && label < message.length; label++) {
            for (int given = 0; given < message[label].length; given++) {
                message[label][given] *= earlier[label][given];
            }
        }
        return message;
    }
}
