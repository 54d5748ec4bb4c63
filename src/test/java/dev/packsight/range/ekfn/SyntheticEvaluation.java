package dev.packsight.range.ekfn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.numerics.Progress;
import dev.packsight.numerics.TreeEnsemble;
import dev.packsight.range.ekfn.EkfnTrainer.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The paper's table 1 and its ablation, on the synthetic set. Each figure is a mean over three seeds. */
class SyntheticEvaluation {

    private static final int HIDDEN_UNITS = 24;
    private static final int MAX_EPOCHS = 40;

    @Test
    void ekfnBeatsTheBaselines() {
        Map<Method, Double> rmse = new EnumMap<>(Method.class);
        double forest = seeds().mapToDouble(seed -> forest(SyntheticSet.generate(seed, 30), seed))
                .average()
                .orElseThrow();
        System.out.printf("%n| Method | RMSE, points |%n|---|---|%n| FOREST | %.4f |%n", forest);
        for (Method method : Method.values()) {
            rmse.put(method, meanRmse(method, true, true));
            System.out.printf("| %s | %.4f |%n", method, rmse.get(method));
        }
        double best = DoubleStream.of(forest, rmse.get(Method.MLP), rmse.get(Method.VAR), rmse.get(Method.KALMAN))
                .min()
                .orElseThrow();
        assertThat(rmse.get(Method.EKFN_I)).isLessThan(0.95 * best);
        assertThat(rmse.get(Method.EKFN_M)).isLessThan(0.95 * best);
    }

    @Test
    void bothKindsOfInputHelp() {
        System.out.printf("%n| Environment | Driver | MLP | EKFN-I | EKFN-M |%n|---|---|---|---|---|%n");
        List<Double> ekfn = new ArrayList<>();
        for (boolean environment : List.of(true, false)) {
            for (boolean driver : List.of(true, false)) {
                double mlp = meanRmse(Method.MLP, environment, driver);
                double identity = meanRmse(Method.EKFN_I, environment, driver);
                ekfn.add(meanRmse(Method.EKFN_M, environment, driver));
                System.out.printf(
                        "| %b | %b | %.4f | %.4f | %.4f |%n",
                        environment, driver, mlp, identity, ekfn.get(ekfn.size() - 1));
            }
        }
        assertThat(ekfn.subList(1, 3)).allSatisfy(one -> assertThat(one).isBetween(ekfn.get(0), ekfn.get(3)));
    }

    private static LongStream seeds() {
        return LongStream.rangeClosed(1, 3);
    }

    private static double meanRmse(Method method, boolean environment, boolean driver) {
        return seeds().mapToDouble(seed -> {
                    SyntheticSet set = SyntheticSet.generate(seed, 30).with(environment, driver);
                    return new EkfnTrainer(method, HIDDEN_UNITS, MAX_EPOCHS, SyntheticSet.DROP)
                            .train(set.training(), set.validation(), seed, Progress.NONE)
                            .rmse(set.test(), SyntheticSet.DROP);
                })
                .average()
                .orElseThrow();
    }

    /** A forest for each sensor, fed its own forecasts from step to step, as the paper runs its regression models. */
    private static double forest(SyntheticSet set, long seed) {
        List<double[]> rows = new ArrayList<>();
        List<double[]> next = new ArrayList<>();
        for (Journey journey : set.training()) {
            for (int time = 0; time < journey.inputs().length; time++) {
                rows.add(joined(journey.readings()[time], journey.inputs()[time]));
                next.add(journey.readings()[time + 1]);
            }
        }
        TreeEnsemble.Options options = new TreeEnsemble.Options(TreeEnsemble.Kind.RANDOM_FOREST, 60, 5, 0.67);
        List<TreeEnsemble> forests = IntStream.range(0, next.get(0).length)
                .mapToObj(sensor -> TreeEnsemble.fit(
                        rows.toArray(double[][]::new),
                        next.stream().mapToDouble(row -> row[sensor]).toArray(),
                        options,
                        seed))
                .toList();
        DoubleStream.Builder squares = DoubleStream.builder();
        for (Journey journey : set.test()) {
            double[] readings = journey.readings()[0];
            for (int time = 0; time < journey.inputs().length; time++) {
                double[] row = joined(readings, journey.inputs()[time]);
                readings = forests.stream().mapToDouble(f -> f.predict(row)).toArray();
                squares.add(Math.pow(readings[SyntheticSet.DROP] - journey.readings()[time + 1][SyntheticSet.DROP], 2));
            }
        }
        return Math.sqrt(squares.build().average().orElseThrow());
    }

    private static double[] joined(double[] readings, double[] inputs) {
        return DoubleStream.concat(Arrays.stream(readings), Arrays.stream(inputs))
                .toArray();
    }
}
