package dev.packsight.capacity;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Projection;
import dev.packsight.capacity.network.Discretiser;
import dev.packsight.capacity.training.Example;
import java.util.Arrays;
import java.util.List;

/** An entry of the paper's Table I: the bins that the MDL rule gives a variable's raw samples, and its first component. */
record BinCount(String variable, int beforePca, int afterPca) {

    /** From a model of the paper's method, and what it was fitted to. */
    static List<BinCount> of(CapacityModel model, List<Example> examples) {
        List<double[]> samples = examples.stream()
                .flatMap(example -> Projection.samples(example.charge()).stream())
                .toList();
        int[] labels = examples.stream()
                .flatMapToInt(example -> Arrays.stream(example.charge().timeS())
                        .mapToInt(sample -> model.classes().of(example.capacityAh())))
                .toArray();
        return model.network().nodes().stream()
                .map(node -> {
                    double[] values = samples.stream()
                            .mapToDouble(row -> row[node.column()])
                            .toArray();
                    int before = new Discretiser(values, labels, model.classes().count())
                            .bins()
                            .count();
                    return new BinCount(node.name(), before, node.bins().count());
                })
                .toList();
    }
}
