package dev.packsight.simulation;

import dev.packsight.physics.EquivalentCircuit;

/** The true state of an NMC pack: an equivalent circuit that warms under load and cools towards the air. */
final class Pack {

    /** A cell's rest voltage at every tenth of its charge. */
    private static final double[] CELL_V = {3.2, 3.48, 3.57, 3.62, 3.66, 3.71, 3.8, 3.89, 3.98, 4.08, 4.19};

    private static final double FULL_V = 4.2 * SimulatedFleet.CELLS_IN_SERIES;
    private static final double OHMIC_OHM = 0.06;
    private static final double HEAT_CAPACITY_JK = 230_000;
    private static final double COOLING_WK = 55;

    private EquivalentCircuit.State state;
    private EquivalentCircuit circuit;
    private double capacityAh = SimulatedFleet.RATED_AH;
    private double resistanceFactor = 1;
    private double temperatureC;
    private double currentA;

    Pack(double soc, double temperatureC) {
        this.state = new EquivalentCircuit.State(soc, 0, 0, 0);
        this.temperatureC = temperatureC;
        this.circuit = circuit();
    }

    void age(double newCapacityAh, double newResistanceFactor) {
        capacityAh = newCapacityAh;
        resistanceFactor = newResistanceFactor;
    }

    void carry(double newCurrentA, double seconds, double airC) {
        currentA = newCurrentA;
        circuit = circuit();
        state = circuit.after(state, currentA, seconds);
        double settledC = airC + Math.abs(currentA * (voltageV() - restV(state.soc()))) / COOLING_WK;
        temperatureC = settledC + (temperatureC - settledC) * Math.exp(-seconds * COOLING_WK / HEAT_CAPACITY_JK);
    }

    /** The root of P = I (V + I R), where positive power charges. */
    double currentFor(double powerW) {
        double openV = circuit.terminalV(state, 0);
        return 2 * powerW / (openV + Math.sqrt(Math.max(0, openV * openV + 4 * circuit.ohmicOhm() * powerW)));
    }

    /** The charging current that holds the cells at their highest voltage. */
    double acceptedA() {
        return Math.max(0, (FULL_V - circuit.terminalV(state, 0)) / circuit.ohmicOhm());
    }

    double voltageV() {
        return circuit.terminalV(state, currentA);
    }

    double currentA() {
        return currentA;
    }

    double socPercent() {
        return 100 * state.soc();
    }

    double temperatureC() {
        return temperatureC;
    }

    /** Cells drift apart with age, and their resistances differ by a few percent. */
    double cellSpreadV() {
        return 0.006
                + 0.05 * (resistanceFactor - 1)
                + 0.15 * Math.abs(currentA) * circuit.ohmicOhm() / SimulatedFleet.CELLS_IN_SERIES;
    }

    /** Age slows diffusion more than it raises the ohmic resistance, which shows in the rest after a charge. */
    private EquivalentCircuit circuit() {
        double ohm = OHMIC_OHM * resistanceFactor * Math.exp(0.018 * (25 - temperatureC));
        return new EquivalentCircuit(
                capacityAh,
                Pack::restV,
                ohm,
                new EquivalentCircuit.Polarisation(0.35 * ohm, 25 / (0.35 * ohm)),
                new EquivalentCircuit.Polarisation(0.6 * ohm * resistanceFactor, 350 / (0.6 * ohm)),
                0.3,
                0.002,
                0.999);
    }

    private static double restV(double soc) {
        int below = Math.max(0, Math.min(CELL_V.length - 2, (int) (10 * soc)));
        return SimulatedFleet.CELLS_IN_SERIES
                * (CELL_V[below] + (10 * soc - below) * (CELL_V[below + 1] - CELL_V[below]));
    }
}
