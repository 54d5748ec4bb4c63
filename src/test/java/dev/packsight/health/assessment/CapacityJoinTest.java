package dev.packsight.health.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.capacity.CapacityAnswer;
import dev.packsight.capacity.CapacityCharge;
import dev.packsight.history.checkups.Source;
import dev.packsight.numerics.Estimate;
import dev.packsight.registry.ModelRef;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CapacityJoinTest {
    private static final Finding MEASURED = new Finding(
            around(100, 0.01), new Evidence(Source.DISCHARGE, 1, null, null, 50, "A discharge."), List.of());

    @Test
    void theJoinedIntervalCoversNineInTenWhenErrorsGoTogether() {
        Random random = new Random(1);
        long covered = IntStream.range(0, 20_000)
                .filter(trial -> {
                    double shared = random.nextGaussian();
                    double first = 0.010 * (shared + random.nextGaussian()) / Math.sqrt(2);
                    double second = 0.013 * (shared + random.nextGaussian()) / Math.sqrt(2);
                    return CapacityJoin.weigh(around(Math.exp(first), 0.010), around(Math.exp(second), 0.013))
                            .estimate()
                            .covers(1);
                })
                .count();

        assertThat(covered / 20_000.0).isCloseTo(0.9, within(0.01));
    }

    @Test
    void likeEstimatesMeetHalfWay() {
        CapacityJoin.Joined joined = CapacityJoin.join(MEASURED, MEASURED.capacityAh(), model(51, 99, false), null);

        assertThat(joined.capacityAh().value()).isCloseTo(99.5, within(0.01));
        assertThat(joined.modelShare()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void evidenceThatBothHaveSeenNarrowsNothing() {
        assertThat(CapacityJoin.join(MEASURED, MEASURED.capacityAh(), model(51, 99, true), null)
                        .capacityAh())
                .isEqualTo(MEASURED.capacityAh());
        Estimate ofOneCharge =
                CapacityJoin.join(MEASURED, null, model(51, 100, false), null).capacityAh();
        assertThat(ofOneCharge.low()).isCloseTo(MEASURED.capacityAh().low(), within(1e-9));
    }

    @Test
    void aContradictionIsSaidAndAMuchLaterChargeAnswersAlone() {
        CapacityJoin.Joined apart = CapacityJoin.join(MEASURED, MEASURED.capacityAh(), model(51, 90, false), null);
        assertThat(apart.capacityAh()).isEqualTo(MEASURED.capacityAh());
        assertThat(apart.disagreement()).contains("90.00 Ah", "100.0 Ah");

        assertThat(CapacityJoin.join(MEASURED, MEASURED.capacityAh(), model(300, 90, false), null)
                        .capacityAh()
                        .value())
                .isCloseTo(90, within(1e-9));
    }

    private static CapacityAnswer model(int cycle, double capacityAh, boolean seen) {
        Estimate estimate = around(capacityAh, 0.01);
        return new CapacityAnswer(
                cycle,
                estimate,
                estimate,
                List.of(),
                new CapacityCharge(cycle, null, null, 3600, null, null, null, null, null),
                "whole-charge",
                List.of(),
                seen,
                new ModelRef("capacity", 1),
                List.of());
    }

    private static Estimate around(double value, double deviation) {
        return Estimate.ofNormal(Math.log(value), deviation).map(Math::exp);
    }
}
