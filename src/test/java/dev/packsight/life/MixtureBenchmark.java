package dev.packsight.life;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.life.mixture.Curve;
import dev.packsight.life.mixture.GibbsSampler;
import dev.packsight.life.mixture.Shape;
import dev.packsight.life.mixture.Trace;
import dev.packsight.numerics.OneCore;
import dev.packsight.numerics.Progress;
import dev.packsight.support.Peer;
import dev.packsight.support.Timed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The Gibbs sampler on Zhu's rests, beside scikit-learn's variational Dirichlet-process mixture on each rest's three
 * fitted parameters, with as many components as the sampler found. Those fits are not charged to the peer.
 */
class MixtureBenchmark {

    private static final String PYTHON = "/usr/bin/python3";
    private static final int SWEEPS = 25;

    /** Every seventh rest is about as many as a training takes. */
    @ParameterizedTest
    @ValueSource(ints = {7, 1})
    void fitsFaster(int stride, @TempDir Path folder) throws IOException {
        Peer peer = new Peer("python3-sklearn", folder)
                .require(PYTHON, "-c", "import sklearn")
                .with("mixture.py");
        List<Logbook.Entry> all = ZhuCells.read().stream()
                .flatMap(cell -> cell.entries().stream())
                .toList();
        List<double[]> rests = IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(i -> all.get(i).voltageV())
                .toList();
        List<Curve> curves =
                rests.stream().map(rest -> new Curve(List.of(rest))).toList();

        Timed<GibbsSampler.Clustering> ours = OneCore.get(
                () -> Timed.best(2, () -> GibbsSampler.run(curves, SWEEPS, new MersenneTwister(0), Progress.NONE)));
        int behaviours = ours.result().mixture().behaviours().size();
        double ourScatter = scatterMv(rests, ours.result().assignments());
        peer.writeTable(
                "parameters", rests.stream().map(MixtureBenchmark::parameters).toArray(double[][]::new));

        for (String covariance : List.of("full", "diag")) {
            peer.run(PYTHON, "mixture.py", String.valueOf(behaviours), covariance);
            double[] summary = peer.readTable("summary")[0];
            double theirScatter = scatterMv(
                    rests,
                    Arrays.stream(peer.readTable("labels"))
                            .mapToInt(row -> (int) row[0])
                            .toArray());
            Timed.row(
                    "%d rests, %d components | %.2f s, %.2f mV | scikit-learn, %s: %.2f s for %.0f iterations, %.2f mV | %.1f",
                    rests.size(),
                    behaviours,
                    ours.seconds(),
                    ourScatter,
                    covariance,
                    summary[0],
                    summary[1],
                    theirScatter,
                    summary[0] / ours.seconds());
            assertThat(ourScatter).as("the groups are no looser").isLessThanOrEqualTo(theirScatter);
            assertThat(ours.seconds()).isLessThan(summary[0]);
        }
    }

    private static double[] parameters(double[] rest) {
        Trace fit = Shape.EXPONENTIAL.fit(rest);
        return MathArrays.concatenate(fit.coefficients(), new double[] {fit.rate()});
    }

    /** The root mean square distance of a rest from the mean of its group. */
    private static double scatterMv(List<double[]> rests, int[] groups) {
        int points = rests.get(0).length;
        double squares = 0;
        for (List<Integer> members : IntStream.range(0, groups.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> groups[i]))
                .values()) {
            for (int point = 0; point < points; point++) {
                int at = point;
                double[] values =
                        members.stream().mapToDouble(i -> rests.get(i)[at]).toArray();
                squares += values.length * org.apache.commons.math3.stat.StatUtils.populationVariance(values);
            }
        }
        return 1000 * Math.sqrt(squares / groups.length / points);
    }
}
