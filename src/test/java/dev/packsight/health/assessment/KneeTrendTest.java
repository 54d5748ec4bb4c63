package dev.packsight.health.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.numerics.NormalEquations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class KneeTrendTest {
    private final Random random = new Random(1);

    @Test
    void theSteadyFitIsGeneralisedLeastSquares() {
        double[] times = {0.1, 0.15, 0.3, 0.32, 0.6, 0.8, 1};
        double[] percent = {99, 98.1, 97.5, 97.9, 95, 94.4, 92};
        RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(times.length);
        RealMatrix design = MatrixUtils.createRealMatrix(times.length, 2);
        for (int i = 0; i < times.length; i++) {
            design.setRow(i, new double[] {1, -Math.pow(times[i], 0.65)});
            for (int j = 0; j < times.length; j++) {
                covariance.addToEntry(i, j, 4 * Math.exp(-Math.abs(times[i] - times[j]) / 0.1));
            }
        }
        RealMatrix precision = MatrixUtils.inverse(covariance);
        RealMatrix information = design.transpose().multiply(precision).multiply(design);
        RealVector readings = MatrixUtils.createRealVector(percent);
        RealVector line = MatrixUtils.inverse(information).operate(design.preMultiply(precision.operate(readings)));
        RealVector misses = readings.subtract(design.operate(line));
        double squares = misses.dotProduct(precision.operate(misses));

        SteadyFit fit = new SteadyFit(times, percent, new double[] {1, 1, 1, 1, 1, 1, 1}, 0.65, 4, 0.1);

        assertThat(fit.coefficients()).containsExactly(line.toArray(), within(1e-10));
        assertThat(NormalEquations.dot(fit.residuals(), fit.residuals())).isCloseTo(squares, within(1e-10));
        double logVolume = -Math.log(new LUDecomposition(covariance).getDeterminant()
                        * new LUDecomposition(information).getDeterminant())
                / 2;
        assertThat(fit.logLikelihood(squares))
                .isCloseTo(
                        logVolume + Math.log(1 - Math.pow(0.1, 0.65)) - 3.5 * Math.log(0.32 + squares), within(1e-10));
    }

    @Test
    void steadyFadesAndSeasonsAreSeldomTakenForAKnee() {
        List<DoubleUnaryOperator> curves = List.of(
                years -> 100 - 5 * Math.sqrt(years),
                years -> 100 - 3 * years,
                years -> 100,
                years -> 100 - 4 * Math.sqrt(years) + 0.8 * Math.sin(2 * Math.PI * years));
        for (DoubleUnaryOperator curve : curves) {
            assertThat(IntStream.range(0, 50)
                            .filter(i -> trend(curve, 3 + i / 25.0).probability() > 0.5)
                            .count())
                    .isLessThanOrEqualTo(2);
        }
    }

    @Test
    void aKneeThatHasCostFourPointsIsFoundAndItsEndIsCovered() {
        DoubleUnaryOperator curve = years -> 100 - 4 * Math.sqrt(years) - 2 * Math.pow(Math.max(0, years - 3), 2);
        double trueDaysLeft = (5.32 - 4.42) * 365.25;
        double[] never = new double[Ending.DRAWS];
        Arrays.fill(never, Double.POSITIVE_INFINITY);

        long covered = IntStream.range(0, 50)
                .mapToObj(i -> Bounds.of(trend(curve, 4.42).prospect(never).alone(), 1))
                .filter(left -> left != null
                        && left.low() <= trueDaysLeft
                        && (left.high() == null || trueDaysLeft <= left.high()))
                .count();

        assertThat(covered).isGreaterThanOrEqualTo(42);
    }

    @Test
    void lowReadingsFromARoughSourceAreNoKnee() {
        double[] days = IntStream.rangeClosed(0, 24).mapToDouble(i -> 50.0 * i).toArray();
        double[] percent = Arrays.stream(days)
                .map(day ->
                        100 - 0.3 * Math.sqrt(day) - (day > 1120 ? 2.5 : 0) + Math.sqrt(0.1) * random.nextGaussian())
                .toArray();
        double[] alike = Arrays.stream(days).map(day -> 0.1).toArray();
        double[] rough = Arrays.stream(days).map(day -> day > 1120 ? 2 : 0.1).toArray();

        assertThat(new KneeTrend(days, percent, alike, true, 80).probability()).isGreaterThan(0.9);
        assertThat(new KneeTrend(days, percent, rough, true, 80).probability()).isLessThan(0.9);
    }

    @Test
    void aFleetShowsItsOwnHazard() {
        List<KneeEvidence> fleet = new ArrayList<>(Collections.nCopies(900, new KneeEvidence(0.1, -30)));
        assertThat(Bounds.quantile(KneeEvidence.hazards(fleet), 0.95)).isLessThan(0.06);

        fleet.addAll(Collections.nCopies(100, new KneeEvidence(0.1, 30)));

        // One in ten has a knee: 1 − exp(−0.1·h) = 0.1.
        assertThat(Bounds.quantile(KneeEvidence.hazards(fleet), 0.5)).isCloseTo(1.054, within(0.06));
    }

    private KneeTrend trend(DoubleUnaryOperator curve, double ageYears) {
        double[] days = IntStream.rangeClosed(0, 24)
                .mapToDouble(i -> ageYears * 365.25 * i / 24)
                .toArray();
        return new KneeTrend(
                days,
                Arrays.stream(days)
                        .map(day -> curve.applyAsDouble(day / 365.25) + 0.4 * random.nextGaussian())
                        .toArray(),
                Arrays.stream(days).map(day -> 1).toArray(),
                true,
                80);
    }
}
