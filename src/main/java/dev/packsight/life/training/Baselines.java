package dev.packsight.life.training;

import dev.packsight.life.mixture.Curve;
import dev.packsight.life.mixture.Shape;
import dev.packsight.life.mixture.Trace;
import dev.packsight.numerics.Best;
import dev.packsight.numerics.Ridge;
import dev.packsight.numerics.Scaler;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.clustering.MultiKMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;

/** The paper's four baselines (section V). They learn from dead batteries, and three of them from each curve's fit. */
final class Baselines {
    private static final int[] NEIGHBOURS = {1, 3, 10, 30, 100, 300};
    private static final int[] CLUSTERS = {1, 4, 12, 35, 100};
    private static final int RESTARTS = 10;
    private static final int ITERATIONS = 10;
    private static final int MOST_PROBES = 250;

    /** The centres are placed among at most so many curves; all then count towards their lives. */
    private static final int MOST_CLUSTERED = 800;

    private final List<Example> examples;
    private final int channels;
    private final Scaler scaler;
    private final double[][] rows;
    private final double[] lives;
    private final double meanLife;

    Baselines(List<Example> all) {
        examples = all.stream().filter(Example::dead).toList();
        channels = examples.get(0).curve().channels().size();
        List<double[]> fits = examples.stream().map(this::parameters).toList();
        scaler = Scaler.fit(fits);
        rows = fits.stream().map(this::scaled).toArray(double[][]::new);
        lives = examples.stream().mapToDouble(Example::cyclesLeft).toArray();
        meanLife = examples.stream()
                .collect(Collectors.toMap(
                        Example::battery, one -> one.cyclesLeft() + one.state().cycle(), (a, b) -> a))
                .values()
                .stream()
                .mapToInt(Integer::intValue)
                .average()
                .orElseThrow();
    }

    /** Each method's cycles left for these examples, by its name. Each k is chosen by leaving training batteries out. */
    Map<String, double[]> predict(List<Example> tests, long seed) {
        List<double[]> places =
                tests.stream().map(test -> scaled(parameters(test))).toList();
        Ridge linear = Ridge.fit(rows, lives, 1e-6);
        int neighbours = chooseNeighbours();
        List<double[]> centres = centres(chooseClusters(seed), RESTARTS, seed);
        double[] clusterLives = clusterLives(centres.size(), nearestCentres(centres), row -> true);
        Map<String, double[]> predictions = new LinkedHashMap<>();
        predictions.put(
                "mean life minus age",
                tests.stream()
                        .mapToDouble(test -> Math.max(0, meanLife - test.state().cycle()))
                        .toArray());
        predictions.put(
                "linear",
                places.stream()
                        .mapToDouble(place -> Math.max(0, linear.predict(place)))
                        .toArray());
        predictions.put(
                "k-means",
                places.stream()
                        .mapToDouble(place -> clusterLives[nearest(centres, place)])
                        .toArray());
        predictions.put(
                "kNN",
                places.stream()
                        .mapToDouble(place -> meanOfFirst(neighbours, livesByDistance(place, -1)))
                        .toArray());
        return predictions;
    }

    private int chooseNeighbours() {
        double[] errors = new double[NEIGHBOURS.length];
        for (int probe = 0; probe < rows.length; probe += 1 + rows.length / MOST_PROBES) {
            double[] nearby = livesByDistance(rows[probe], examples.get(probe).battery());
            for (int k = 0; k < errors.length; k++) {
                errors[k] += Math.abs(meanOfFirst(NEIGHBOURS[k], nearby) - lives[probe]);
            }
        }
        return NEIGHBOURS[Best.byLoss(errors.length, k -> errors[k])];
    }

    private int chooseClusters(long seed) {
        Set<Integer> batteries = examples.stream().map(Example::battery).collect(Collectors.toCollection(TreeSet::new));
        return CLUSTERS[
                Best.byLoss(CLUSTERS.length, k -> {
                    List<double[]> centres = centres(CLUSTERS[k], 1, seed);
                    int[] clusters = nearestCentres(centres);
                    double error = 0;
                    for (int battery : batteries) {
                        double[] ofOthers = clusterLives(
                                centres.size(),
                                clusters,
                                row -> examples.get(row).battery() != battery);
                        for (int row = 0; row < rows.length; row++) {
                            error += examples.get(row).battery() == battery
                                    ? Math.abs(ofOthers[clusters[row]] - lives[row])
                                    : 0;
                        }
                    }
                    return error;
                })];
    }

    private List<double[]> centres(int clusters, int starts, long seed) {
        List<DoublePoint> points = IntStream.range(0, rows.length)
                .filter(row -> row % (1 + rows.length / MOST_CLUSTERED) == 0)
                .mapToObj(row -> new DoublePoint(rows[row]))
                .distinct()
                .toList();
        KMeansPlusPlusClusterer<DoublePoint> once = new KMeansPlusPlusClusterer<>(
                Math.min(clusters, 1 + points.size() / 4),
                ITERATIONS,
                new EuclideanDistance(),
                new MersenneTwister(seed));
        List<CentroidCluster<DoublePoint>> found = new MultiKMeansPlusPlusClusterer<>(once, starts).cluster(points);
        return found.stream().map(cluster -> cluster.getCenter().getPoint()).toList();
    }

    private int[] nearestCentres(List<double[]> centres) {
        return Arrays.stream(rows).mapToInt(row -> nearest(centres, row)).toArray();
    }

    private double[] clusterLives(int count, int[] clusters, IntPredicate isUsed) {
        double[] sums = new double[count];
        int[] members = new int[count];
        IntStream.range(0, rows.length).filter(isUsed).forEach(row -> {
            sums[clusters[row]] += lives[row];
            members[clusters[row]]++;
        });
        Arrays.setAll(sums, cluster -> members[cluster] == 0 ? meanLife / 2 : sums[cluster] / members[cluster]);
        return sums;
    }

    /** The lives of all but one battery's curves, the nearest first. */
    private double[] livesByDistance(double[] place, int leftOut) {
        // The bits of a positive float sort as it does, which leaves room for the index beside them.
        return IntStream.range(0, rows.length)
                .filter(row -> examples.get(row).battery() != leftOut)
                .mapToLong(row ->
                        ((long) Float.floatToIntBits((float) MathArrays.distance(place, rows[row])) << 32) | row)
                .sorted()
                .limit(NEIGHBOURS[NEIGHBOURS.length - 1])
                .mapToDouble(key -> lives[(int) key])
                .toArray();
    }

    private static int nearest(List<double[]> centres, double[] place) {
        return Best.byLoss(centres.size(), i -> MathArrays.distance(place, centres.get(i)));
    }

    private static double meanOfFirst(int count, double[] values) {
        return Arrays.stream(values).limit(count).average().orElse(0);
    }

    /** A channel that the rest lacks is taken to be average. */
    private double[] scaled(double[] parameters) {
        return Arrays.stream(scaler.scale(parameters))
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }

    /** The exponential's level, amplitude and rate, then the cubic's four coefficients. */
    private double[] parameters(Example example) {
        Curve curve = example.state().latest().whole();
        Trace voltage = Shape.EXPONENTIAL.fit(curve.channel(0));
        double[] temperature = new double[4 * (channels - 1)];
        Arrays.fill(temperature, Double.NaN);
        return MathArrays.concatenate(
                voltage.coefficients(),
                new double[] {voltage.rate()},
                curve.has(1) ? Shape.CUBIC.fit(curve.channel(1)).coefficients() : temperature);
    }
}
