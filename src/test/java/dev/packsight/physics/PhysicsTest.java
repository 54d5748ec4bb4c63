package dev.packsight.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.physics.EquivalentCircuit.Polarisation;
import dev.packsight.physics.EquivalentCircuit.State;
import org.junit.jupiter.api.Test;

class PhysicsTest {

    private final EquivalentCircuit cell = new EquivalentCircuit(
            2, soc -> 3 + soc, 0.05, new Polarisation(0.02, 500), new Polarisation(0.03, 4000), 0.01, 0.02, 0.9);

    @Test
    void roadPowerIsTheSumOfTheFourForcesTimesTheSpeed() {
        // 500 N of inertia, 98.1 N of rolling, 144 N of drag and 981 N of gravity, at 20 m/s.
        assertThat(new RoadLoad(1000, 0.3, 2, 0.01).powerW(20, 0.5, Math.asin(0.1), 1.2))
                .isCloseTo(34_462, within(1e-6));
    }

    @Test
    void oneStepOfTheCircuitMatchesManySmallEulerSteps() {
        double fast = 0;
        double slow = 0;
        double hysteresis = 0.01;
        for (int step = 0; step < 600_000; step++) {
            fast += 1e-4 * (-2 - fast / 0.02) / 500;
            slow += 1e-4 * (-2 - slow / 0.03) / 4000;
            hysteresis += 1e-4 * 0.02 * (-0.01 - hysteresis);
        }
        State after = cell.after(new State(0.5, 0, 0, 0.01), -2, 60);

        assertThat(cell.terminalV(after, -2)).isCloseTo(3.5 - 1 / 60.0 - 0.1 + fast + slow + hysteresis, within(1e-7));
    }

    @Test
    void chargingLosesSomeChargeAndRestKeepsTheHysteresis() {
        State charged = cell.after(new State(0, 0, 0, 0), 1, 3600);

        assertThat(charged.soc()).isCloseTo(0.45, within(1e-12));
        assertThat(cell.terminalV(cell.after(charged, 0, 1e5), 0)).isCloseTo(3.46, within(1e-9));
    }
}
