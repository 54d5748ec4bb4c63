package dev.packsight.fade.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.numerics.Estimate;
import dev.packsight.physics.RoadLoad;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

class VehicleNetworkTest {
    private static final RoadLoad CAR = new RoadLoad(1500, 0.3, 2, 0.01);

    @Test
    void equationEightGivesTheTracesMeanTractivePower() {
        Driving driving = Driving.of(Trace.MIXED, CAR);

        assertThat(driving.dragKgPerM()).isCloseTo(0.5 * 1.204 * 0.3 * 2, within(1e-12));
        assertThat(driving.rollingAndGradeN()).isCloseTo(1500 * 9.81 * 0.01, within(1e-9));
        assertThat(driving.wheelPowerKw(
                        1500,
                        driving.accelerationMs2().mean(),
                        driving.speedKmh().mean(),
                        driving.dragKgPerM(),
                        driving.rollingAndGradeN()))
                .isCloseTo(
                        Arrays.stream(Trace.MIXED.wheelPowerW(CAR))
                                .map(watts -> Math.max(0, watts) / 1000)
                                .average()
                                .orElseThrow(),
                        within(1e-9));
    }

    @Test
    void aKnownRateHoldsForTheWholeLifeAndThroughputFollowsIt() {
        List<VehicleLife.Charger> chargers =
                List.of(new VehicleLife.Charger(2, 0), new VehicleLife.Charger(7, 1), new VehicleLife.Charger(50, 0));
        VehicleLife life = new VehicleLife(
                CAR,
                100,
                400,
                72,
                Trace.MIXED,
                chargers,
                Task.NONE,
                Task.NONE,
                Task.NONE,
                null,
                Stress.ROAD,
                new VehicleLife.Habits(0.004, 0.3, 0.5, 0.4));

        List<Pace> paces = new VehicleNetwork(life, 400, true).paces();

        // One Rayleigh draw for a life would give 0.13 to 0.98.
        double[] rates =
                paces.stream().mapToDouble(pace -> pace.stress().chargeCRate()).toArray();
        assertThat(Estimate.ofDraws(rates).low()).isCloseTo(0.5, within(0.08));
        assertThat(Estimate.ofDraws(rates).high()).isCloseTo(0.5, within(0.08));
        assertThat(new PearsonsCorrelation()
                        .correlation(
                                rates,
                                paces.stream().mapToDouble(Pace::cyclesPerDay).toArray()))
                .isGreaterThan(0.7);
    }

    /** 72 km at 20 m/s take an hour at 5.833 kW on the wheels, and 7.445 kWh with losses and auxiliaries. */
    @Test
    void aSteadyDayAddsUpAsByHand() {
        List<VehicleLife.Charger> chargers = List.of(
                new VehicleLife.Charger(2, 0), new VehicleLife.Charger(7, 0.75), new VehicleLife.Charger(50, 0.25));
        VehicleLife life = new VehicleLife(
                CAR,
                100,
                400,
                72,
                new Trace(new double[] {20, 20, 20}, 1, 0),
                chargers,
                new Task(1, 2, 0),
                new Task(3, 1, 1),
                new Task(6, 0, 4),
                null,
                Stress.ROAD,
                new VehicleLife.Habits(null, null, null, null));
        VehicleNetwork network = new VehicleNetwork(life, 4000);
        double totalKwh = 2 * (7.445 + 4 + 1);
        double gridKwh = 7.445 + 4 - 2;
        double meanKw = (7.445 * 7.445 + gridKwh * (0.75 * 7 + 0.25 * 50) + 2 * 1 + 2 * 3 + 4 * 6) / totalKwh;

        Map.of(
                        Node.WHEEL_POWER,
                        5.833,
                        Node.DRIVING,
                        7.445 / totalKwh,
                        Node.LEVEL_3,
                        0.25 * gridKwh / totalKwh,
                        Node.SOLAR,
                        2 / totalKwh,
                        Node.PEAK_SHAVING,
                        4 / totalKwh,
                        Node.BATTERY_POWER,
                        meanKw,
                        Node.C_RATE,
                        meanKw / 40,
                        Node.THROUGHPUT,
                        totalKwh * 2.5 * 365.25,
                        Node.EFFICIENCY,
                        0.85)
                .forEach((node, expected) -> assertThat(StatUtils.mean(network.draws(node)) / expected)
                        .as(node.label())
                        .isCloseTo(1, within(0.025)));
        assertThat(network.draws(Node.LEVEL_1)).containsOnly(0);
    }
}
