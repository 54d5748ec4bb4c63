package dev.packsight.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class RidgeTest {

    private static final double[][] ROWS = {{1, 200}, {2, 100}, {3, 500}, {4, 300}, {6, 900}, {5, 100}};
    private static final double[] TARGETS = {3, 4, 9, 8.5, 17, 7};

    @Test
    void withoutPenaltyItIsOrdinaryLeastSquares() {
        OLSMultipleLinearRegression reference = new OLSMultipleLinearRegression();
        reference.newSampleData(TARGETS, ROWS);
        Ridge ridge = Ridge.fit(ROWS, TARGETS, 1e-12);

        assertThat(new double[] {ridge.intercept(), ridge.coefficients()[0], ridge.coefficients()[1]})
                .containsExactly(reference.estimateRegressionParameters(), within(1e-9));
    }

    @Test
    void aPenaltyOfTheNumberOfRowsHalvesOneSlopeAndAConstantColumnGetsNone() {
        Ridge ridge = Ridge.fit(new double[][] {{0, 7}, {10, 7}, {20, 7}}, new double[] {1, 21, 41}, 3);

        assertThat(ridge.coefficients()).containsExactly(new double[] {1, 0}, within(1e-12));
        assertThat(ridge.predict(new double[] {10, 7})).isCloseTo(21, within(1e-12));
    }

    @Test
    void aCoefficientHeldAtItsFloorHandsItsPartToTheOthers() {
        NormalEquations equations = new NormalEquations(2);
        equations.add(new double[] {1, 1}, 1, 1);
        equations.add(new double[] {1, 0}, 3, 1);

        assertThat(equations.solve()).containsExactly(new double[] {3, -2}, within(1e-12));
        assertThat(equations.solveAbove(new double[] {0, 0})).containsExactly(new double[] {2, 0}, within(1e-6));
    }
}
