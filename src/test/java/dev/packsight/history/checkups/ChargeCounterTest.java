package dev.packsight.history.checkups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChargeCounterTest {

    private static final double TRUE_AH = 137;

    private final MadeUpCharges pack = new MadeUpCharges(TRUE_AH).nextDay(20.37);

    @ParameterizedTest
    @CsvSource({
        "10, 1, 20, 0.1",
        "10, 1, 160, 0.6",
        "1, 0.1, 20, 0.02",
        "60, 0.5, 30, 0.7",
        "300, 0.001, 20, 0.02",
        "300, 1, 20, 2"
    })
    void findsTheCapacityAtAnyRateAndResolution(
            double everyS, double resolution, double currentA, double tolerancePercent) {
        ChargeCount count =
                count(pack.reported(everyS, resolution).charge(55, currentA)).orElseThrow();

        assertThat(count.capacityAh()).isCloseTo(TRUE_AH, within(TRUE_AH * tolerancePercent / 100));
        assertThat(count.socPoints()).isGreaterThan(50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5, 1, 0.6, -1, -2.5, 4.5})
    void aJumpOfTheSocIsNotCapacity(double points) {
        ChargeCount count =
                count(pack.charge(20, 15).jump(points, 15).charge(20, 15)).orElseThrow();

        assertThat(count.capacityAh()).isCloseTo(TRUE_AH, within(0.3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 20, 60, 120})
    void nothingIsAssumedOfTheCurrentInASilence(double unseenA) {
        ChargeCount count =
                count(pack.charge(20, 60).silence(240, unseenA).charge(20, 60)).orElseThrow();

        assertThat(count.capacityAh()).isCloseTo(TRUE_AH, within(3 * count.countingError() * TRUE_AH));
        assertThat(count.socPoints()).isLessThanOrEqualTo(40);
    }

    @Test
    void chargeThatFlowsWhileTheSocSticksIsLeftOut() {
        pack.charge(40, 20);
        for (int minute = 0; minute < 30; minute++) {
            pack.jump(-100 * 20 / 60.0 / TRUE_AH, 20);
        }

        assertThat(count(pack.charge(3, 20)).orElseThrow().capacityAh()).isCloseTo(TRUE_AH, within(0.3));
    }

    @Test
    void aShortChargeGivesNothing() {
        assertThat(count(pack.charge(9, 20))).isEmpty();
    }

    @Test
    void aCounterServesWhereThereIsNoCurrent() {
        ChargeCounter counter = new ChargeCounter();
        for (int step = 0; step < 1000; step++) {
            counter.add(10.0 * step, Double.NaN, 0.05 * step, Math.floor(30 + 100 * 0.05 * step / TRUE_AH));
        }

        assertThat(counter.count().orElseThrow().capacityAh()).isCloseTo(TRUE_AH, within(0.2));
    }

    @Test
    void theCountingErrorIsThatOfRepeatedCharges() {
        Random random = new Random(1);
        double squares = 0;
        for (int run = 0; run < 400; run++) {
            MadeUpCharges charge = new MadeUpCharges(TRUE_AH)
                    .nextDay(20 + random.nextDouble())
                    .charge(30, 100 + 100 * random.nextDouble());
            ChargeCount count = count(charge).orElseThrow();
            squares += Math.pow((count.capacityAh() / TRUE_AH - 1) / count.countingError(), 2);
        }

        assertThat(Math.sqrt(squares / 400)).isBetween(0.85, 1.15);
    }

    @Test
    void oneWildChargeHardlyMovesThePool() {
        List<ChargeCount> charges = new ArrayList<>();
        for (double ah : new double[] {99, 101, 100, 100.5, 99.5, 100, 100, 160}) {
            charges.add(new ChargeCount(ah, 50, 30, 80, 0.002));
        }

        assertThat(daily(charges).value()).isCloseTo(100, within(0.5));
    }

    @Test
    void oneChargeHasTheIntervalOfItsErrorsTogether() {
        // The scatter factors have a mean square of 2.5. Fifty points give the bridge 0.014 * (1/50 - 1/100).
        double deviation = Math.sqrt(2.5 * (0.002 * 0.002 + 0.007 * 0.007 + 0.01 * 0.01) + 0.00014 + 0.006 * 0.006);

        assertThat(daily(List.of(new ChargeCount(100, 50, 30, 80, 0.002))).high())
                .isCloseTo(100 * Math.exp(1.644854 * deviation), within(1e-4));
    }

    @Test
    void chargesOverOneWindowLeaveMoreDoubtThanChargesAllOverTheScale() {
        Estimate same = daily(Collections.nCopies(20, new ChargeCount(100, 35, 45, 80, 0.002)));
        Estimate varied = daily(IntStream.range(0, 20)
                .mapToObj(day -> new ChargeCount(100, 35, 3 * day, 3 * day + 35, 0.002))
                .toList());

        assertThat(same.high() - 100).isGreaterThan(1.5 * (varied.high() - 100));
    }

    @Test
    void thePoolFollowsAFastFade() {
        Estimate last = daily(IntStream.rangeClosed(1, 60)
                .mapToObj(day -> new ChargeCount(100 - 0.25 * day, 60, 25, 85, 0.002))
                .toList());

        assertThat(last.value()).isCloseTo(85, within(1.0));
        assertThat(last.covers(85)).isTrue();
    }

    private static Estimate daily(List<ChargeCount> charges) {
        return new ChargePool(
                        charges,
                        IntStream.range(0, charges.size())
                                .mapToDouble(day -> 86_400.0 * (charges.size() - 1 - day))
                                .toArray())
                .capacityAh(0);
    }

    private static Optional<ChargeCount> count(MadeUpCharges charge) {
        Samples samples = charge.samples();
        double[] timesS = samples.elapsedS();
        ChargeCounter counter = new ChargeCounter();
        for (int row = 0; row < timesS.length; row++) {
            counter.add(
                    timesS[row],
                    samples.numbers(Channel.CURRENT_A)[row],
                    Double.NaN,
                    samples.numbers(Channel.SOC_PERCENT)[row]);
        }
        return counter.count();
    }
}
