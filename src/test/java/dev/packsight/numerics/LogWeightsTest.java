package dev.packsight.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LogWeightsTest {

    /** Weights of 1, 0 and 3, times a constant that no double holds. */
    private final double[] logs = {-2000, Double.NEGATIVE_INFINITY, Math.log(3) - 2000};

    @Test
    void weightsTooSmallForADoubleAreSummed() {
        assertThat(LogWeights.logSum(logs)).isCloseTo(Math.log(4) - 2000, within(1e-10));
        assertThat(LogWeights.logSum(new double[] {logs[1]})).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(LogWeights.logSum(new double[0])).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void eachIndexIsPickedInProportionToItsWeight() {
        assertThat(LogWeights.systematic(logs, 8)).containsExactly(0, 0, 2, 2, 2, 2, 2, 2);
    }
}
