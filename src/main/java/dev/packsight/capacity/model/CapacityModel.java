package dev.packsight.capacity.model;

import dev.packsight.capacity.network.Network;
import dev.packsight.numerics.Best;
import dev.packsight.numerics.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The artifact.
 *
 * @param method how it answers
 * @param ratedAh the type's rated capacity at training
 * @param classes the classes of capacity
 * @param signals the curves that most of its charges had
 * @param grid where charges are measured
 * @param projection the principal components
 * @param network the tree-augmented network
 * @param views for the default method, a committee for each stretch that enough charges covered
 * @param lastCycles for each battery that it learned from, the last such cycle
 */
public record CapacityModel(
        Method method,
        double ratedAh,
        Classes classes,
        List<Signal> signals,
        Grid grid,
        Projection projection,
        Network network,
        List<View> views,
        SortedMap<String, Integer> lastCycles) {

    /** How a model answers. */
    public enum Method {
        /** Calibrated committees, of which the network is a part. */
        DEFAULT,
        /** The network alone, on the principal components. */
        PAPER,
        /** The network alone, by a vote of the samples. */
        PAPER_WITHOUT_PCA
    }

    /** The finding, or nothing if the charge covers no stretch that the model knows. */
    public Optional<Finding> find(Charge charge) {
        return switch (method) {
            case DEFAULT -> new Pool(this).find(new GriddedCharge(charge, grid, projection));
            case PAPER -> Optional.of(byNetwork(List.of(projection.evidence(charge))));
            case PAPER_WITHOUT_PCA -> Optional.of(byNetwork(Projection.samples(charge)));
        };
    }

    /** The same model with no member that uses the network, to show what that adds. */
    public CapacityModel withoutNetwork() {
        List<View> others = views.stream().map(View::withoutNetwork).toList();
        return new CapacityModel(method, ratedAh, classes, signals, grid, projection, network, others, lastCycles);
    }

    /** A row of evidence with one kind left unobserved. */
    static double[] hiding(Clue clue, double[] evidence) {
        return IntStream.range(0, evidence.length)
                .mapToDouble(column -> GriddedCharge.clue(column) == clue ? Double.NaN : evidence[column])
                .toArray();
    }

    private Finding byNetwork(List<double[]> rows) {
        double[] probabilities = probabilities(rows);
        Estimate capacityAh = classes.estimate(probabilities);
        return new Finding(capacityAh, probabilities, () -> effectsAh(rows, capacityAh), null, List.of());
    }

    private Map<Clue, Double> effectsAh(List<double[]> rows, Estimate capacityAh) {
        Map<Clue, Double> effectsAh = new TreeMap<>();
        for (Network.Node node : network.nodes()) {
            if (!Double.isNaN(rows.get(0)[node.column()])) {
                Clue clue = GriddedCharge.clue(node.column());
                double[] without = probabilities(
                        rows.stream().map(row -> hiding(clue, row)).toList());
                effectsAh.put(
                        clue, capacityAh.value() - classes.estimate(without).value());
            }
        }
        return effectsAh;
    }

    /** The posterior of a single row, or each class's share of the rows' votes. */
    private double[] probabilities(List<double[]> rows) {
        if (method == Method.PAPER) {
            return network.posterior(rows.get(0));
        }
        double[] votes = new double[classes.count()];
        rows.forEach(row -> votes[Best.likeliest(network.posterior(row))]++);
        return Arrays.stream(votes).map(count -> count / rows.size()).toArray();
    }
}
