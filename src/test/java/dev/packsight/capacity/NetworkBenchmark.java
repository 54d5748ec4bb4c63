package dev.packsight.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.capacity.model.Classes;
import dev.packsight.capacity.model.Projection;
import dev.packsight.capacity.network.Bins;
import dev.packsight.capacity.network.Discretiser;
import dev.packsight.capacity.network.Network;
import dev.packsight.capacity.network.NetworkLearner;
import dev.packsight.capacity.training.Example;
import dev.packsight.catalog.Catalog;
import dev.packsight.numerics.Progress;
import dev.packsight.support.Peer;
import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestData;
import dev.packsight.support.Timed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;

/** MDL discretisation and the tree-augmented network beside Weka's, on the paper's two tables of NASA's cells. */
class NetworkBenchmark extends ServiceTest {

    private static final String WEKA = "/usr/share/java/weka.jar";
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String[] CELLS = {"B0005", "B0006", "B0007", "B0018"};
    private static final int CLASSES = 4;
    private static final double SECONDS_EACH = 1.5;

    /** Weka takes minutes for all samples. */
    private static final int SAMPLE_STRIDE = 10;

    @Autowired
    private ExampleReader examples;

    @Autowired
    private Catalog catalog;

    @Test
    void trainsAndAnswersFaster(@TempDir Path folder) throws IOException {
        Peer weka = new Peer("weka", folder)
                .require(JAVA, "-cp", WEKA, "weka.core.Version")
                .with("WekaPeer.java");
        createBatteries("cell", "{\"ratedCapacityAh\": 2, \"minVoltageV\": 2.7}", CELLS);
        for (String id : CELLS) {
            api.upload("/v1/batteries/" + id + "/samples", TestData.bytes("nasa/" + id + ".bdf.csv.gz"))
                    .ok();
        }
        List<Example> all = examples.read(
                        Stream.of(CELLS).map(id -> catalog.battery(fleet, id)).toList(),
                        new ChargeCutter(2),
                        Progress.NONE)
                .examples();
        var capacities = all.stream().mapToDouble(Example::capacityAh).summaryStatistics();
        Classes classes = new Classes(capacities.getMin(), capacities.getMax(), CLASSES);
        Projection projection = Projection.fit(all.stream().map(Example::charge).toList());
        List<double[]> components = new ArrayList<>();
        List<double[]> samples = new ArrayList<>();
        for (Example example : all) {
            double[] label = {classes.of(example.capacityAh())};
            components.add(MathArrays.concatenate(projection.evidence(example.charge()), label));
            Projection.samples(example.charge()).forEach(row -> samples.add(MathArrays.concatenate(row, label)));
        }

        compare("Components", complete(components, 1), weka);
        compare("Samples", complete(samples, SAMPLE_STRIDE), weka);
    }

    /** Weka fills a gap with the mode, and the network sums it out, so rows with gaps are left out. */
    private static double[][] complete(List<double[]> rows, int stride) {
        return IntStream.range(0, rows.size())
                .filter(i -> i % stride == 0)
                .mapToObj(rows::get)
                .filter(row -> Arrays.stream(row).allMatch(Double::isFinite))
                .toArray(double[][]::new);
    }

    /** The last column is the class. */
    private static void compare(String name, double[][] table, Peer weka) throws IOException {
        int variables = table[0].length - 1;
        int[] labels =
                Arrays.stream(table).mapToInt(row -> (int) row[variables]).toArray();
        double[][] columns =
                IntStream.range(0, variables).mapToObj(i -> column(table, i)).toArray(double[][]::new);
        Timed<List<Bins>> cut = Timed.best(
                SECONDS_EACH,
                () -> Arrays.stream(columns)
                        .map(column -> new Discretiser(column, labels, CLASSES).bins())
                        .toList());
        IntFunction<Network> fromRoot = root -> {
            NetworkLearner learner = new NetworkLearner(labels, CLASSES);
            IntStream.range(0, variables)
                    .map(i -> (root + i) % variables)
                    .forEach(i ->
                            learner.add("x" + i, i, columns[i], cut.result().get(i)));
            return learner.treeAugmented();
        };
        Timed<Network> learned = Timed.best(SECONDS_EACH, () -> fromRoot.apply(0));
        Timed<double[][]> answered = Timed.best(
                SECONDS_EACH,
                () -> Arrays.stream(table).map(learned.result()::posterior).toArray(double[][]::new));

        weka.writeTable("table", table);
        weka.run(JAVA, "-cp", WEKA, "WekaPeer.java", String.valueOf(CLASSES), String.valueOf(SECONDS_EACH));
        double[] theirs = weka.readTable("seconds")[0];
        double[] ours = {cut.seconds(), learned.seconds(), answered.seconds()};
        List<String> steps = List.of("discretise", "train", "answer");
        for (int i = 0; i < ours.length; i++) {
            Timed.row(
                    "%s, %d rows: %s | %.3f ms | Weka %.3f ms | %.1f",
                    name, table.length, steps.get(i), 1000 * ours[i], 1000 * theirs[i], theirs[i] / ours[i]);
        }
        // Any variable may be the tree's root, and smoothing depends on which is.
        Network likeWekas = fromRoot.apply((int) weka.readTable("root")[0][0]);
        assertSameResult(
                cut.result(), Arrays.stream(table).map(likeWekas::posterior).toArray(double[][]::new), weka);
        assertThat(IntStream.range(0, ours.length)).allMatch(i -> ours[i] < theirs[i]);
    }

    private static void assertSameResult(List<Bins> bins, double[][] posteriors, Peer weka) throws IOException {
        double[][] theirCuts = weka.readTable("cuts");
        for (int i = 0; i < bins.size(); i++) {
            assertThat(bins.get(i).cuts()).containsExactly(theirCuts[i], within(1e-9));
        }
        double[][] theirs = weka.readTable("posteriors");
        double furthest = IntStream.range(0, theirs.length)
                .mapToDouble(i -> MathArrays.distanceInf(posteriors[i], theirs[i]))
                .max()
                .orElseThrow();
        Timed.row("The same cuts; a probability differs by at most %.1g", furthest);
        assertThat(furthest).isLessThan(1e-9);
    }

    private static double[] column(double[][] table, int column) {
        return Arrays.stream(table).mapToDouble(row -> row[column]).toArray();
    }
}
