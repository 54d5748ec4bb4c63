package dev.packsight.capacity.training;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Classes;
import dev.packsight.numerics.Best;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Ridge;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A method and its baselines on batteries that they were not fitted to. Every step, from the classes and the principal
 * components to the calibration, is fitted inside the fold.
 *
 * @param own the method's outcomes
 * @param baselines those of the others, by name
 */
public record CrossValidation(List<Outcome> own, Map<String, List<Outcome>> baselines) {

    private static final double RIDGE_PENALTY = 1;

    public static CrossValidation run(
            List<Example> examples, double ratedAh, int classes, CapacityModel.Method method, Progress progress) {
        Folds folds = Folds.of(examples);
        List<CrossValidation> byFold = Parallel.map(folds.count(), progress, (fold, part) -> {
            CrossValidation result = empty();
            List<Example> training = folds.outside(fold, examples);
            CapacityTrainer trainer = new CapacityTrainer(training, ratedAh, classes);
            List<Example> test = folds.inside(fold, examples);
            result.addSimple(trainer.naiveBayes(), training, test);
            result.addNetworks(trainer, method, test, part);
            return result;
        });
        CrossValidation all = empty();
        for (CrossValidation fold : byFold) {
            all.own.addAll(fold.own);
            fold.baselines.forEach(all::add);
        }
        return all;
    }

    private static CrossValidation empty() {
        return new CrossValidation(new ArrayList<>(), new LinkedHashMap<>());
    }

    public static String label(CapacityModel.Method method) {
        return switch (method) {
            case DEFAULT -> "network with calibrated regressions";
            case PAPER -> "PCA and tree-augmented Bayes";
            case PAPER_WITHOUT_PCA -> "tree-augmented Bayes without PCA";
        };
    }

    private void addNetworks(
            CapacityTrainer trainer, CapacityModel.Method method, List<Example> test, Progress progress) {
        if (method == CapacityModel.Method.DEFAULT) {
            CapacityModel model =
                    trainer.committees(test.stream().map(Example::charge).toList(), progress);
            own.addAll(Outcome.of(model, test));
            add("regressions without the network", Outcome.of(model.withoutNetwork(), test));
        } else {
            own.addAll(Outcome.of(trainer.fit(method, progress), test));
        }
        if (method != CapacityModel.Method.PAPER) {
            add(label(CapacityModel.Method.PAPER), Outcome.of(trainer.fit(CapacityModel.Method.PAPER, progress), test));
        }
    }

    private void addSimple(CapacityModel naive, List<Example> training, List<Example> test) {
        Classes classes = naive.classes();
        int majority = Best.likeliest(naive.network().prior());
        double majorityAh = (classes.edgeAh(majority) + classes.edgeAh(majority + 1)) / 2;
        add(
                "majority class",
                test.stream()
                        .map(example -> Outcome.ofPoint(naive, example, majorityAh))
                        .toList());
        add("naive Bayes", Outcome.of(naive, test));
        Ridge ridge = Ridge.fit(
                training.stream().map(CrossValidation::chargedAh).toArray(double[][]::new),
                training.stream().mapToDouble(Example::capacityAh).toArray(),
                RIDGE_PENALTY);
        add(
                "ridge on Ah charged",
                test.stream()
                        .map(example -> Outcome.ofPoint(naive, example, ridge.predict(chargedAh(example))))
                        .toList());
    }

    private void add(String baseline, List<Outcome> outcomes) {
        baselines.computeIfAbsent(baseline, name -> new ArrayList<>()).addAll(outcomes);
    }

    private static double[] chargedAh(Example example) {
        return new double[] {example.charge().totalAh()};
    }
}
