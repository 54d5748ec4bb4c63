package dev.packsight.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.catalog.Retirement;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatedFleetTest {

    private static final Instant WINTER = Instant.parse("2026-01-15T00:00:00Z");

    private final SimulatedFleet fleet = new SimulatedFleet(7, WINTER);

    @Test
    void aCarDependsOnlyOnTheSeedAndItsNumber() {
        SimulatedCar car = fleet.car(4);
        double[] currentsA = telemetry(car, WINTER, 3).numbers(Channel.CURRENT_A);

        assertThat(telemetry(car, WINTER, 3).numbers(Channel.CURRENT_A)).isEqualTo(currentsA);
        assertThat(telemetry(new SimulatedFleet(7, WINTER).car(4), WINTER, 3).numbers(Channel.CURRENT_A))
                .isEqualTo(currentsA);
        assertThat(telemetry(new SimulatedFleet(8, WINTER).car(4), WINTER, 3).numbers(Channel.CURRENT_A))
                .isNotEqualTo(currentsA);
    }

    @Test
    void reportsAreInOrderInRangeAndInWholePercent() {
        for (int number = 1; number <= 12; number++) {
            Samples samples = telemetry(fleet.car(number), WINTER, 14);

            assertThat(Arrays.stream(samples.timesMicros()).distinct().count()).isEqualTo(samples.size());
            assertThat(samples.isSortedByTime()).isTrue();
            assertThat(Arrays.stream(samples.numbers(Channel.SOC_PERCENT))
                            .allMatch(soc -> soc >= 0 && soc <= 100 && soc == Math.rint(soc)))
                    .isTrue();
            assertThat(Arrays.stream(samples.numbers(Channel.VOLTAGE_V)).allMatch(volts -> volts > 250 && volts < 407))
                    .isTrue();
            assertThat(kwhPer100Km(samples)).isBetween(11.0, 28.0);
        }
    }

    @Test
    void winterCostsMoreThanSummer() {
        SimulatedCar car = fleet.car(1);

        assertThat(kwhPer100Km(telemetry(car, WINTER, 14)))
                .isGreaterThan(1.15 * kwhPer100Km(telemetry(car, WINTER.plus(Duration.ofDays(180)), 14)));
    }

    @Test
    void afterAFastChargeTheVoltageRelaxesAndThePackCools() {
        Chance chance = new Chance(1);
        Car car = new Car(
                Climate.DEPOTS.get(1), Sensors.draw(chance), new Car.Start(WINTER.getEpochSecond(), 0, 1, 0.6), chance);

        Charger.DC.charge(car, 100, Double.MAX_VALUE, chance);

        Samples samples = car.drainReports();
        int restAt = (int) Arrays.stream(samples.numbers(Channel.CHARGING)).sum();
        double[] voltagesV = samples.numbers(Channel.VOLTAGE_V);
        double[] temperaturesC = samples.numbers(Channel.TEMPERATURE_C);
        assertThat(voltagesV[restAt - 1]).isCloseTo(96 * 4.2, within(0.5));
        assertThat(samples.numbers(Channel.CURRENT_A)[restAt - 1]).isLessThan(5);
        // The last 4 A through about 0.13 ohm, read twice with a noise of 0.08 V.
        assertThat(voltagesV[restAt - 1] - voltagesV[samples.size() - 1]).isBetween(0.25, 0.8);
        assertThat(temperaturesC[samples.size() - 1]).isLessThan(temperaturesC[restAt] - 0.3);
        assertThat(samples.numbers(Channel.SOC_PERCENT)[samples.size() - 1]).isEqualTo(100);
    }

    @Test
    void workshopReadingsFollowTheTrueCapacity() {
        SimulatedCar car = fleet.car(3);

        assertThat(car.checkups(WINTER))
                .hasSizeGreaterThan(30)
                .allSatisfy(reading -> assertThat(reading.capacityAh())
                        .isCloseTo(car.trueCapacityAh(reading.position().time()), within(2.5)));
        assertThat(car.trueCapacityAh(WINTER)).isBetween(0.55 * 120, 0.85 * 120);
    }

    @Test
    void aFailedCarEndsAtEightyPercentAndItsRestsChangeOnTheWay() {
        SimulatedCar car = fleet.retiredCar(1);
        Retirement retired = car.spec("type").retired();

        List<UploadedCycle> cycles = car.cycles(WINTER, 10);

        assertThat(retired.time()).isBefore(WINTER).isAfter(car.trueKnee());
        assertThat(car.trueCapacityAh(retired.time())).isCloseTo(96, within(0.01));
        assertThat(cycles.get(cycles.size() - 1).figures().cycle()).isBetween(retired.cycle() - 12, retired.cycle());
        int third = cycles.size() / 3;
        assertThat(relaxationV(cycles.subList(2 * third, 3 * third)))
                .isGreaterThan(1.1 * relaxationV(cycles.subList(0, third)));
    }

    private static double relaxationV(List<UploadedCycle> cycles) {
        return cycles.stream()
                .map(cycle -> cycle.curves().get(Phase.REST).numbers(Channel.VOLTAGE_V))
                .mapToDouble(volts -> volts[0] - volts[volts.length - 1])
                .sum();
    }

    private static double kwhPer100Km(Samples samples) {
        double[] currentsA = samples.numbers(Channel.CURRENT_A);
        double[] voltagesV = samples.numbers(Channel.VOLTAGE_V);
        double[] speedsKmh = samples.numbers(Channel.SPEED_KMH);
        String[] drivers = samples.texts(Channel.DRIVER);
        double watts = IntStream.range(0, samples.size())
                .filter(row -> !drivers[row].isEmpty())
                .mapToDouble(row -> -currentsA[row] * voltagesV[row])
                .sum();
        return watts / 10 / Arrays.stream(speedsKmh).sum();
    }

    private static Samples telemetry(SimulatedCar car, Instant from, int days) {
        List<Samples> tables = new ArrayList<>();
        car.telemetry(from, days).forEach(tables::add);
        return Samples.concat(tables);
    }
}
