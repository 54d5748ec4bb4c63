package dev.packsight.capacity;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Charge;
import dev.packsight.capacity.model.Signal;
import dev.packsight.capacity.network.Network;
import dev.packsight.capacity.training.Outcome;
import dev.packsight.platform.Warning;
import dev.packsight.registry.Evaluation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What training found.
 *
 * @param charges how many labelled charges it learned from
 * @param batteries from how many batteries
 * @param leftOut the cycles that it could not use, by reason
 * @param warnings what else to know about the data
 * @param classEdgesAh the edges of the classes
 * @param variables the network's variables
 * @param trainingAccuracyPercent the accuracy on the charges that it learned from, which is the paper's protocol
 * @param byWidth the held-out metrics by how much of the rated capacity was charged
 */
record CapacityDiagnostics(
        int charges,
        int batteries,
        List<ExampleReader.LeftOut> leftOut,
        List<Warning> warnings,
        double[] classEdgesAh,
        List<Variable> variables,
        double trainingAccuracyPercent,
        List<Evaluation.Score> byWidth) {

    private static final List<Integer> WIDTH_EDGES_PERCENT = List.of(0, 20, 40, 60, 200);

    /**
     * One of the network's variables.
     *
     * @param parent its parent besides the class
     * @param bins how many states it has; with one, it tells nothing
     * @param varianceShare for a curve, the share of its variance in the first principal component
     */
    record Variable(
            String name,
            @Nullable String parent,
            int bins,
            @Nullable Double varianceShare) {}

    static CapacityDiagnostics of(CapacityModel model, ExampleReader.Gathered gathered, List<Outcome> heldOut) {
        List<Warning> warnings = new ArrayList<>(gathered.warnings());
        CapacityWarnings.ofFewBatteries(model).ifPresent(warnings::add);
        return new CapacityDiagnostics(
                gathered.examples().size(),
                model.lastCycles().size(),
                gathered.leftOut(),
                warnings,
                model.classes().edgesAh(),
                model.network().nodes().stream()
                        .map(node -> variable(model, node))
                        .toList(),
                Outcome.metrics(Outcome.of(model, gathered.examples())).getOrDefault("accuracyPercent", 0.0),
                byWidth(heldOut, model.ratedAh()));
    }

    private static Variable variable(CapacityModel model, Network.Node node) {
        return new Variable(
                node.name(),
                node.parent() == Network.NO_PARENT
                        ? null
                        : model.network().nodes().get(node.parent()).name(),
                node.bins().count(),
                model.projection().components().stream()
                        .filter(component -> component.signal().clue().label().equals(node.name()))
                        .findFirst()
                        .map(component -> component.axis().share(0))
                        .orElse(null));
    }

    private static List<Evaluation.Score> byWidth(List<Outcome> heldOut, double ratedAh) {
        List<Evaluation.Score> scores = new ArrayList<>();
        for (int i = 1; i < WIDTH_EDGES_PERCENT.size(); i++) {
            int from = WIDTH_EDGES_PERCENT.get(i - 1);
            int to = WIDTH_EDGES_PERCENT.get(i);
            List<Outcome> inside = heldOut.stream()
                    .filter(outcome -> {
                        Charge charge = outcome.example().charge();
                        double percent = 100 * charge.totalAh() / ratedAh;
                        return charge.has(Signal.CURRENT) && percent > from && percent <= to;
                    })
                    .toList();
            if (!inside.isEmpty()) {
                String name = to > 100 ? "over " + from + "% charged" : from + " to " + to + "% charged";
                scores.add(new Evaluation.Score(name, Outcome.metrics(inside)));
            }
        }
        return scores;
    }
}
