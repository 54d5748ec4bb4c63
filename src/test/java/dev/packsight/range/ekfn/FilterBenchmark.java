package dev.packsight.range.ekfn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.support.Timed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** A time update and a measurement update beside Hipparchus's extended Kalman filter, on one nonlinear system. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(FilterBenchmark.STEPS)
@Fork(value = 1, jvmArgsAppend = "-Xbatch")
@Warmup(iterations = 10, time = 1)
@org.openjdk.jmh.annotations.Measurement(iterations = 5, time = 1)
public class FilterBenchmark {

    static final int STEPS = 200;
    private static final int SENSORS = 2;

    /** The paper's method has two states on trips, and the default four. */
    @Param({"2", "4", "8"})
    public int states;

    private final StateSpace system = new Ring();
    private Noise noise;
    private double[][] readings;

    @Test
    void aStepIsThreeTimesAsFast() throws RunnerException {
        Map<String, Result<?>> results = new HashMap<>();
        for (RunResult run : new Runner(new OptionsBuilder()
                        .include(FilterBenchmark.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            results.put(run.getPrimaryResult().getLabel() + run.getParams().getParam("states"), run.getPrimaryResult());
        }
        List<Double> ratios = new ArrayList<>();
        for (int size : new int[] {2, 4, 8}) {
            states = size;
            prepare();
            assertSameEstimate(packsight(), hipparchus());
            double ours = results.get("packsight" + size).getScore();
            double theirs = results.get("hipparchus" + size).getScore();
            Timed.row("%d states | %.0f ns | Hipparchus %.0f ns | %.1f", size, ours, theirs, theirs / ours);
            ratios.add(theirs / ours);
        }
        assertThat(ratios).allMatch(ratio -> ratio >= 3);
    }

    @Setup
    public void prepare() {
        noise = new Noise(
                EkfnTrainer.constant(states, 0.1),
                Noise.diagonal(EkfnTrainer.constant(states, 1)),
                EkfnTrainer.constant(states, 0.1),
                EkfnTrainer.constant(SENSORS, 0.2));
        Random random = new Random(1);
        readings = new double[STEPS][SENSORS];
        double[] truth = new double[states];
        for (int time = 0; time < STEPS; time++) {
            system.transition(time, truth.clone(), truth, new double[states * states]);
            Arrays.setAll(truth, i -> truth[i] + 0.1 * random.nextGaussian());
            double[] read = readings[time];
            system.emission(time + 1, truth, read, new double[SENSORS * states]);
            Arrays.setAll(read, i -> read[i] + 0.2 * random.nextGaussian());
        }
    }

    @Benchmark
    public SquareRootFilter packsight() {
        SquareRootFilter filter = new SquareRootFilter(states, SENSORS);
        filter.start(noise);
        for (int time = 0; time < STEPS; time++) {
            filter.predict(system, time, noise);
            filter.update(system, time + 1, readings[time], noise);
        }
        return filter;
    }

    @Benchmark
    public ProcessEstimate hipparchus() {
        RealMatrix sensorCovariance = covariance(noise.sensorSd());
        ExtendedKalmanFilter<Reading> filter = new ExtendedKalmanFilter<>(
                new CholeskyDecomposer(1e-9, 1e-15),
                new Adapter(),
                new ProcessEstimate(
                        0, new ArrayRealVector(noise.initialMean()), MatrixUtils.createRealIdentityMatrix(states)));
        for (int time = 0; time < STEPS; time++) {
            filter.estimationStep(new Reading(time + 1, new ArrayRealVector(readings[time], false), sensorCovariance));
        }
        return filter.getCorrected();
    }

    private void assertSameEstimate(SquareRootFilter ours, ProcessEstimate theirs) {
        assertThat(ours.mean()).containsExactly(theirs.getState().toArray(), within(1e-10));
        RealMatrix root = fill(new Array2DRowRealMatrix(states, states), ours.root());
        assertThat(root.multiplyTransposed(root)
                        .subtract(theirs.getCovariance())
                        .getFrobeniusNorm())
                .isLessThan(1e-10);
    }

    private static RealMatrix covariance(double[] sds) {
        return MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(sds).map(sd -> sd * sd).toArray());
    }

    private static RealMatrix fill(Array2DRowRealMatrix matrix, double[] byRow) {
        double[][] rows = matrix.getDataRef();
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(byRow, i * rows[i].length, rows[i], 0, rows[i].length);
        }
        return matrix;
    }

    private record Reading(double getTime, RealVector getValue, RealMatrix getCovariance) implements Measurement {}

    /** Hands Hipparchus the same functions, in matrices that are made once. */
    private final class Adapter implements NonLinearProcess<Reading> {
        private final RealMatrix processCovariance = covariance(noise.processSd());
        private final Array2DRowRealMatrix transition = new Array2DRowRealMatrix(states, states);
        private final Array2DRowRealMatrix emission = new Array2DRowRealMatrix(SENSORS, states);
        private final double[] transitionJacobian = new double[states * states];
        private final double[] emissionJacobian = new double[SENSORS * states];
        private final ArrayRealVector next = new ArrayRealVector(states);
        private final ArrayRealVector expected = new ArrayRealVector(SENSORS);

        @Override
        public NonLinearEvolution getEvolution(double time, RealVector state, Reading reading) {
            system.transition((int) time, state.toArray(), next.getDataRef(), transitionJacobian);
            system.emission((int) time + 1, next.getDataRef(), expected.getDataRef(), emissionJacobian);
            return new NonLinearEvolution(
                    time + 1,
                    next,
                    fill(transition, transitionJacobian),
                    processCovariance,
                    fill(emission, emissionJacobian));
        }

        @Override
        public RealVector getInnovation(Reading reading, NonLinearEvolution evolution, RealMatrix covariance) {
            return reading.getValue().subtract(expected);
        }
    }

    /** Each state decays and is pushed by the next one, through a saturation. The sensors read a sum and a product. */
    private static final class Ring implements StateSpace {
        @Override
        public void transition(int time, double[] state, double[] next, double[] jacobian) {
            int size = state.length;
            Arrays.fill(jacobian, 0);
            for (int i = 0; i < size; i++) {
                int neighbour = i + 1 < size ? i + 1 : 0;
                double damping = 1 / (1 + Math.abs(state[neighbour]));
                next[i] = 0.7 * state[i] + 0.25 * state[neighbour] * damping + 0.02 * (time & 7);
                jacobian[i * size + i] = 0.7;
                jacobian[i * size + neighbour] = 0.25 * damping * damping;
            }
        }

        @Override
        public void emission(int time, double[] state, double[] readings, double[] jacobian) {
            int size = state.length;
            Arrays.fill(jacobian, 0, size, 1);
            Arrays.fill(jacobian, size, 2 * size, 0);
            readings[0] = 0;
            for (double value : state) {
                readings[0] += value;
            }
            readings[1] = state[0] * (1 + 0.3 * state[1]);
            jacobian[size] = 1 + 0.3 * state[1];
            jacobian[size + 1] = 0.3 * state[0];
        }
    }
}
