package dev.packsight.range.ekfn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;

/** Filter and smoother against the batch solution of a linear system: one least-squares problem over all states. */
class SmootherTest {

    private static final int STATES = 3;
    private static final double NAN = Double.NaN;
    private static final double[][] F = {{0.9, 0.3, 0}, {-0.2, 0.8, 0.1}, {0.05, 0, 1}};
    private static final double[][] H = {{1, 0.5, 0}, {0, -0.4, 2}};
    private static final Noise NOISE = new Noise(
            new double[] {1, -1, 0.5}, Noise.diagonal(2, 1, 0.5), new double[] {0.3, 0.1, 0.2}, new double[] {0.4, 0.7
            });
    private static final double[][] READINGS = {{1.2, 0.3}, {0.7, NAN}, {NAN, NAN}, {NAN, 2.1}, {-0.4, 1.8}, {0.1, 2.6}
    };

    private static final StateSpace LINEAR = new StateSpace() {
        @Override
        public void transition(int time, double[] state, double[] next, double[] jacobian) {
            apply(F, state, next, jacobian);
            next[0] += push(time);
        }

        @Override
        public void emission(int time, double[] state, double[] readings, double[] jacobian) {
            apply(H, state, readings, jacobian);
        }
    };

    @Test
    void theFilterMatchesTheBatchSolutionOfTheReadingsSoFar() {
        SquareRootFilter filter = new SquareRootFilter(STATES, H.length);
        filter.start(NOISE);
        for (int time = 0; time < READINGS.length; time++) {
            filter.update(LINEAR, time, READINGS[time], NOISE);
            Batch batch = batch(time + 1);
            for (int i = 0; i < STATES; i++) {
                assertThat(filter.mean()[i]).isCloseTo(batch.mean.getEntry(time * STATES + i), within(1e-12));
                for (int j = 0; j < STATES; j++) {
                    double covariance = 0;
                    for (int k = 0; k < STATES; k++) {
                        covariance += filter.root()[i * STATES + k] * filter.root()[j * STATES + k];
                    }
                    assertThat(covariance)
                            .isCloseTo(batch.covariance.getEntry(time * STATES + i, time * STATES + j), within(1e-12));
                }
            }
            filter.predict(LINEAR, time, NOISE);
        }
    }

    @Test
    void theSmootherMatchesTheBatchSolutionOfAllReadings() {
        Smoother smoother = new Smoother(LINEAR, NOISE, READINGS);
        Batch batch = batch(READINGS.length);
        for (int k = 0; k < READINGS.length * STATES; k++) {
            assertThat(smoother.means()[k / STATES][k % STATES]).isCloseTo(batch.mean.getEntry(k), within(1e-12));
            assertThat(smoother.variances()[k / STATES][k % STATES])
                    .isCloseTo(batch.covariance.getEntry(k, k), within(1e-12));
        }
    }

    @Test
    void drawnPathsHaveTheJointCovarianceOfTheBatchSolution() {
        Smoother smoother = new Smoother(LINEAR, NOISE, READINGS);
        Random random = new Random(1);
        double[][] draws = new double[20_000][READINGS.length * STATES];
        for (double[] draw : draws) {
            double[][] path = smoother.draw(random::nextGaussian);
            for (int time = 0; time < path.length; time++) {
                System.arraycopy(path[time], 0, draw, time * STATES, STATES);
            }
        }
        RealMatrix expected = batch(READINGS.length).covariance;
        RealMatrix error = new Covariance(draws).getCovarianceMatrix().subtract(expected);
        assertThat(error.getFrobeniusNorm()).isLessThan(0.03 * expected.getFrobeniusNorm());
    }

    private record Batch(RealVector mean, RealMatrix covariance) {}

    /** Stacks the prior, every transition and every reading as rows scaled to unit noise. */
    private static Batch batch(int times) {
        RealMatrix rows = MatrixUtils.createRealMatrix(times * (STATES + H.length), times * STATES);
        RealVector targets = new ArrayRealVector(rows.getRowDimension());
        int row = 0;
        for (int time = 0; time < times; time++) {
            for (int i = 0; i < STATES; i++, row++) {
                double sd = time == 0 ? NOISE.initialRoot()[i * STATES + i] : NOISE.processSd()[i];
                rows.setEntry(row, time * STATES + i, 1 / sd);
                for (int j = 0; j < STATES && time > 0; j++) {
                    rows.setEntry(row, (time - 1) * STATES + j, -F[i][j] / sd);
                }
                targets.setEntry(row, (time == 0 ? NOISE.initialMean()[i] : i == 0 ? push(time - 1) : 0) / sd);
            }
            for (int sensor = 0; sensor < H.length; sensor++, row++) {
                for (int j = 0; j < STATES && !Double.isNaN(READINGS[time][sensor]); j++) {
                    rows.setEntry(row, time * STATES + j, H[sensor][j] / NOISE.sensorSd()[sensor]);
                    targets.setEntry(row, READINGS[time][sensor] / NOISE.sensorSd()[sensor]);
                }
            }
        }
        RealMatrix covariance =
                new LUDecomposition(rows.transpose().multiply(rows)).getSolver().getInverse();
        return new Batch(covariance.operate(rows.preMultiply(targets)), covariance);
    }

    private static double push(int time) {
        return Math.sin(time);
    }

    private static void apply(double[][] matrix, double[] state, double[] result, double[] jacobian) {
        System.arraycopy(MatrixUtils.createRealMatrix(matrix).operate(state), 0, result, 0, matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            System.arraycopy(matrix[i], 0, jacobian, i * STATES, STATES);
        }
    }
}
