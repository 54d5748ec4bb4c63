package dev.packsight.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class PrincipalComponentsTest {

    @Test
    void findsTheAxesOfARotatedCross() {
        // Arms of 10 along (0.6, 0.8) and of 5 along (0.8, -0.6), around (1, 2).
        double[][] rows = {{7, 10}, {-5, -6}, {5, -1}, {-3, 5}};

        PrincipalComponents components = PrincipalComponents.fit(rows, 5);

        assertThat(components.axes()[0]).containsExactly(new double[] {0.6, 0.8}, within(1e-12));
        assertThat(components.axes()[1]).containsExactly(new double[] {0.8, -0.6}, within(1e-12));
        assertThat(components.variances()).containsExactly(new double[] {200 / 3.0, 50 / 3.0}, within(1e-12));
        assertThat(components.share(0)).isCloseTo(0.8, within(1e-12));
        assertThat(components.project(rows[1])).containsExactly(new double[] {-10, 0}, within(1e-12));
    }

    @Test
    void agreesWithTheSingularValuesOfFewerRowsThanColumns() {
        Random random = new Random(1);
        double[][] rows = new double[8][];
        for (int i = 0; i < rows.length; i += 2) {
            rows[i] = random.doubles(30).toArray();
            rows[i + 1] = Arrays.stream(rows[i]).map(value -> -value).toArray();
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows));

        PrincipalComponents components = PrincipalComponents.fit(rows, 3);

        for (int i = 0; i < 3; i++) {
            assertThat(components.variances()[i]).isCloseTo(Math.pow(svd.getSingularValues()[i], 2) / 7, within(1e-10));
            assertThat(Math.abs(
                            NormalEquations.dot(components.axes()[i], svd.getV().getColumn(i))))
                    .isCloseTo(1, within(1e-10));
        }
    }

    @Test
    void givesConstantRowsNoVariance() {
        PrincipalComponents components = PrincipalComponents.fit(new double[][] {{0.1, 3}, {0.1, 3}, {0.1, 3}}, 1);

        assertThat(components.share(0)).isZero();
        assertThat(components.project(new double[] {0.1, 3})).containsExactly(0);
    }
}
