package dev.packsight.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InterpolationTest {

    @Test
    void joinsPointsHoldsTheEndsAndTakesTheFirstOfAStep() {
        double[] x = {0, 2, 2, 4};
        double[] y = {1, 5, 7, 3};

        assertThat(Interpolation.resample(x, y, -1, 5, 7)).containsExactly(1, 1, 3, 5, 5, 3, 3);
    }
}
