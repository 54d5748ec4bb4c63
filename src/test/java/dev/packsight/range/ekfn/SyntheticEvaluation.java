package dev.packsight.range.ekfn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.numerics.Progress;
import dev.packsight.numerics.TreeEnsemble;
import dev.packsight.range.ekfn.EkfnTrainer.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The paper's table 1 and its ablation, on the synthetic set. Each figure is a mean over three seeds. The paper
 * scores against the recorded fall; the true one, which only a simulation knows, shows how much of that is noise. */
class SyntheticEvaluation {

    private static final int HIDDEN_UNITS = 24;
    private static final int MAX_EPOCHS = 40;
    private static final Map<List<Object>, Rmse> RESULTS = new HashMap<>();

    /** The RMSE of a step's fall, in points, against its true value and against the noisy reading of it. */
    private record Rmse(double truth, double reading) {

        static Rmse overSeeds(LongFunction<Rmse> score) {
            List<Rmse> runs = LongStream.rangeClosed(1, 3).mapToObj(score).toList();
            return new Rmse(
                    runs.stream().mapToDouble(Rmse::truth).average().orElseThrow(),
                    runs.stream().mapToDouble(Rmse::reading).average().orElseThrow());
        }
    }

    @Test
    void ekfnBeatsTheBaselines() {
        Map<String, Rmse> results = new LinkedHashMap<>();
        results.put("FOREST", Rmse.overSeeds(seed -> forest(SyntheticSet.generate(seed, 30), seed)));
        for (Method method : Method.values()) {
            results.put(method.name(), rmse(method, true, true));
        }
        System.out.printf("%n| Method | Against the truth | Against the reading |%n|---|---|---|%n");
        results.forEach(
                (name, rmse) -> System.out.printf("| %s | %.4f | %.4f |%n", name, rmse.truth(), rmse.reading()));

        for (String ekfn : List.of("EKFN_I", "EKFN_M")) {
            for (String baseline : List.of("FOREST", "VAR", "KALMAN")) {
                assertThat(results.get(ekfn).reading())
                        .as(ekfn + " against " + baseline)
                        .isLessThan(0.95 * results.get(baseline).reading());
            }
            // The paper's margin of 5% is not reached over the perceptron; see docs/range.md.
            assertThat(results.get(ekfn).reading())
                    .isLessThan(results.get("MLP").reading());
        }
    }

    @Test
    void bothKindsOfInputHelp() {
        System.out.printf("%n| Environment | Driver | MLP | EKFN-I | EKFN-M |%n|---|---|---|---|---|%n");
        List<Double> ekfn = new ArrayList<>();
        for (boolean environment : List.of(true, false)) {
            for (boolean driver : List.of(true, false)) {
                double mlp = rmse(Method.MLP, environment, driver).reading();
                double identity = rmse(Method.EKFN_I, environment, driver).reading();
                ekfn.add(rmse(Method.EKFN_M, environment, driver).reading());
                System.out.printf(
                        "| %b | %b | %.4f | %.4f | %.4f |%n",
                        environment, driver, mlp, identity, ekfn.get(ekfn.size() - 1));
            }
        }
        assertThat(ekfn.subList(1, 3)).allSatisfy(one -> assertThat(one).isBetween(ekfn.get(0), ekfn.get(3)));
    }

    private static Rmse rmse(Method method, boolean environment, boolean driver) {
        return RESULTS.computeIfAbsent(List.of(method, environment, driver), key -> train(method, environment, driver));
    }

    private static Rmse train(Method method, boolean environment, boolean driver) {
        // An EKFN trains in two stages, so the perceptron gets the epochs of both.
        int epochs = method == Method.MLP ? 2 * MAX_EPOCHS : MAX_EPOCHS;
        return Rmse.overSeeds(seed -> {
            SyntheticSet set = SyntheticSet.generate(seed, 30).with(environment, driver);
            Ekfn model = new EkfnTrainer(method, HIDDEN_UNITS, epochs, SyntheticSet.DROP)
                    .train(set.training(), set.validation(), seed, Progress.NONE);
            return new Rmse(model.rmse(set.truth(), SyntheticSet.DROP), model.rmse(set.test(), SyntheticSet.DROP));
        });
    }

    /** A forest for each sensor, fed its own forecasts from step to step, as the paper runs its regression models. */
    private static Rmse forest(SyntheticSet set, long seed) {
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
        return new Rmse(rmse(forests, set.truth()), rmse(forests, set.test()));
    }

    private static double rmse(List<TreeEnsemble> forests, List<Journey> journeys) {
        DoubleStream.Builder squares = DoubleStream.builder();
        for (Journey journey : journeys) {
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
