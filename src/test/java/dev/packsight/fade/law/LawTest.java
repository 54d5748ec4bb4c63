package dev.packsight.fade.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class LawTest {
    private static final Pace DAILY = new Pace(Stress.LABORATORY, 1, 0);

    @Test
    void equationFiveGivesTheWorkedExample() {
        double dose =
                PaperLaw.PUBLISHED.dosePerCycle(new Stress(25, 0, 2, 2, 0.5, 0.5, 1)) * 1000 / PaperLaw.AH_PER_CYCLE;

        assertThat(PaperLaw.PUBLISHED.fadePercent(dose)).isCloseTo(1.294, within(0.0005));
    }

    @Test
    void aSwingingTemperatureAgesAsTheMeanOfItsHours() {
        double mean = Luck.spread(20_000, 0, 1).stream()
                .mapToDouble(luck -> Math.exp(-40_000 / (8.314 * (293.15 + 8 * luck.level()))))
                .average()
                .orElseThrow();

        assertThat(Math.exp(Stress.ROAD.withTemperature(20, 8).logArrhenius(40_000)) / mean)
                .isCloseTo(1, within(0.005));
    }

    @Test
    void theKneeSolvesItsDifferentialEquation() {
        double[] draw = Lives.medians();
        draw[Parameter.KNEE.index()] = 0.1;
        double lost = 3;
        for (int i = 0; i < 200_000; i++) {
            lost += (1 + 0.1 * Math.min(20, lost)) * 1e-4;
        }

        assertThat(3 + new Wear(draw).withKnee(20, 3)).isCloseTo(lost, within(1e-3));
    }

    @Test
    void aChangeOfUseCarriesOnFromTheWearSoFar() {
        double[] draw = Lives.medians();
        Life hotFirst = Lives.steady(
                new double[] {300}, new double[] {95}, DAILY.with(Stress.LABORATORY.withTemperature(45, 0)));
        Life mildFirst = Lives.steady(new double[] {700}, new double[] {95}, DAILY);

        assertThat(Method.DEFAULT.losses(draw, hotFirst, DAILY, 1000))
                .containsExactly(Method.DEFAULT.losses(draw, mildFirst, hotFirst.usual(), 1000), within(1e-10));
        assertThat(Method.DEFAULT.losses(draw, mildFirst, DAILY, 1000))
                .containsExactly(new double[] {3 * Math.pow(1000 / 365.25, 0.6), 5}, within(1e-10));
    }

    /** Without a knee the readings are one Gaussian process, whose covariance can be written down. */
    @Test
    void theFilterAndItsSmootherAgreeWithTheDenseCovariance() {
        double[] draw = Lives.medians();
        draw[Parameter.KNEE.index()] = 1e-15;
        Wear wear = new Wear(draw);
        Random random = new Random(1);
        double[] days =
                IntStream.range(0, 20).mapToDouble(i -> 10 + 7.0 * i * i).toArray();
        Life life = Lives.steady(
                days,
                Arrays.stream(days)
                        .map(day -> 101 - 1.2 * loss(day) + 0.4 * random.nextGaussian())
                        .toArray(),
                DAILY);
        Filter filter = new Walk(wear, life, 0).toEnd().filter;
        RealMatrix covariance =
                MatrixUtils.createRealIdentityMatrix(days.length).scalarMultiply(filter.readingVar());
        RealVector residual = MatrixUtils.createRealVector(life.sohPercent());
        for (int i = 0; i < days.length; i++) {
            residual.addToEntry(i, loss(days[i]) - 100);
            for (int j = 0; j < days.length; j++) {
                covariance.addToEntry(
                        i,
                        j,
                        lasting(wear, days[i], days[j])
                                + Math.pow(wear.get(Parameter.SWING_SD), 2)
                                        * Math.exp(-Math.abs(days[i] - days[j]) / wear.get(Parameter.SWING_DAYS)));
            }
        }
        LUDecomposition dense = new LUDecomposition(covariance);
        RealVector weights = dense.getSolver().solve(residual);

        assertThat(filter.logLikelihood())
                .isCloseTo(
                        -0.5 * Math.log(dense.getDeterminant())
                                - (Filter.FREEDOM + days.length)
                                        / 2
                                        * Math.log1p(weights.dotProduct(residual) / Filter.FREEDOM),
                        within(1e-9));
        Course middle = new FilteredBelief(draw, life, 0).course(DAILY, new Luck(0, 0, 0, 0));
        for (double day : new double[] {3, 500, 2537, 4000}) {
            RealVector cross = MatrixUtils.createRealVector(
                    Arrays.stream(days).map(other -> lasting(wear, day, other)).toArray());
            assertThat(middle.lastingPercent(day)).isCloseTo(100 - loss(day) + cross.dotProduct(weights), within(1e-9));
        }
        assertThat(middle.lastingPercent(middle.dayAt(70, life.lastDay()))).isCloseTo(70, within(1e-3));
    }

    @Test
    void aBatteryOfUnknownAgeIsTakenToBeAsOldAsItsCapacitySays() {
        assertThat(ageAt(99.5)).isLessThan(365);
        assertThat(ageAt(82)).isGreaterThan(1000);
    }

    private static double ageAt(double sohPercent) {
        Life life = new Life(
                new double[1],
                new double[1],
                new Stress[] {DAILY.stress()},
                new double[] {sohPercent},
                new double[] {1},
                new double[1],
                false,
                DAILY);
        return new FilteredBelief(Lives.medians(), life, 0.5).headStartDays();
    }

    private static double loss(double day) {
        return 3 * Math.pow(day / 365.25, 0.6) + 5 * Math.pow(day / 1000, 0.65);
    }

    /** A constant, a slope, Brownian motion and its integral, over the law's loss. */
    private static double lasting(Wear wear, double day, double otherDay) {
        double less = loss(Math.min(day, otherDay));
        double more = loss(Math.max(day, otherDay));
        return Math.pow(wear.get(Parameter.INITIAL_SD), 2)
                + Math.pow(wear.get(Parameter.RATE_SD), 2) * less * more
                + Math.pow(wear.get(Parameter.LEVEL_DRIFT), 2) * less
                + Math.pow(wear.get(Parameter.RATE_DRIFT), 2) * less * less * (more / 2 - less / 6);
    }
}
