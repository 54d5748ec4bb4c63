package dev.packsight.range.ekfn;

import dev.packsight.physics.EquivalentCircuit;
import dev.packsight.physics.EquivalentCircuit.Polarisation;
import dev.packsight.physics.EquivalentCircuit.State;
import dev.packsight.physics.RoadLoad;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The synthetic set of the paper's appendix D.1: 100 batteries, each with 30 journeys of 10 readings. The paper gives the
 * equations, the 30 A and the equilibrium voltage; every other constant is ours.
 *
 * @param training the journeys of 60 batteries
 * @param validation those of 10 others
 * @param test those of the last 30
 * @param truth the test journeys with the true values in place of all readings but the first
 */
record SyntheticSet(List<Journey> training, List<Journey> validation, List<Journey> test, List<Journey> truth) {

    /** The sensor that is forecast. The others: SoC, terminal voltage, hysteresis, resistance and capacity. */
    static final int DROP = 0;

    private static final double[] SENSOR_SD = {0.1, 1, 0.2, 0.02, 0.004, 5};

    /** Speed and acceleration are the driver's; rolling friction, drag, air density and slope the environment's. */
    private static final int DRIVER_INPUTS = 2;

    private static final double[] INPUT_MEAN = {18, 0, 0.012, 0.3, 1.2, 0};
    private static final double[] INPUT_SD = {4, 0.25, 0.002, 0.03, 0.05, 0.015};

    private static final int STEPS = 9;
    private static final double STEP_S = 50;
    private static final double CURRENT_A = -30;
    private static final int MODULES = 6;

    static SyntheticSet generate(long seed, int journeysPerBattery) {
        Random random = new Random(seed);
        List<Journey> all = new ArrayList<>();
        List<Journey> truth = new ArrayList<>();
        for (int battery = 0; battery < 100; battery++) {
            double health = random.nextDouble(0.7, 1);
            EquivalentCircuit circuit = new EquivalentCircuit(
                    100 * health,
                    s -> (((5.2 * s - 0.86) * s - 12) * s + 15) * s + 59,
                    0.02 * (1 + 2 * (1 - health)) * random.nextDouble(0.9, 1.1),
                    new Polarisation(0.005, 2000),
                    new Polarisation(0.01, 20000),
                    0.3,
                    0.005,
                    0.99);
            for (int i = 0; i < journeysPerBattery; i++) {
                Journey exact = journey(circuit, random);
                double[][] readings = Arrays.stream(exact.readings())
                        .map(row -> measured(row, random))
                        .toArray(double[][]::new);
                all.add(new Journey(exact.inputs(), readings));
                exact.readings()[0] = readings[0];
                truth.add(exact);
            }
        }
        int tenth = all.size() / 10;
        return new SyntheticSet(
                all.subList(0, 6 * tenth),
                all.subList(6 * tenth, 7 * tenth),
                all.subList(7 * tenth, all.size()),
                truth.subList(7 * tenth, all.size()));
    }

    private static Journey journey(EquivalentCircuit circuit, Random random) {
        State state = new State(random.nextDouble(0.3, 1), 0, 0, random.nextDouble(-0.3, 0.3));
        double[][] inputs = new double[STEPS + 1][INPUT_MEAN.length];
        double[][] readings = new double[STEPS + 1][];
        for (int time = 0; time <= STEPS; time++) {
            double[] u = inputs[time];
            Arrays.setAll(u, i -> INPUT_MEAN[i] + INPUT_SD[i] * random.nextGaussian());
            double roadW = new RoadLoad(1500, u[3], 2.3, u[2]).powerW(u[0], u[1], u[5], u[4]);
            // λ of the paper: one over the energy of the pack.
            double packJ = MODULES * circuit.terminalV(state, CURRENT_A) * circuit.capacityAh() * 3600;
            State next = circuit.after(state, CURRENT_A, STEP_S);
            double soc = next.soc() - roadW * STEP_S / packJ;
            double drop = 100 * (state.soc() - soc);
            state = new State(soc, next.activationV(), next.concentrationV(), next.hysteresisV());
            readings[time] = new double[] {
                drop,
                100 * soc,
                circuit.terminalV(state, CURRENT_A),
                state.hysteresisV(),
                circuit.ohmicOhm(),
                circuit.capacityAh()
            };
        }
        return new Journey(Arrays.copyOfRange(inputs, 1, STEPS + 1), readings);
    }

    private static double[] measured(double[] truth, Random random) {
        return IntStream.range(0, truth.length)
                .mapToDouble(i -> truth[i] + SENSOR_SD[i] * random.nextGaussian())
                .toArray();
    }

    /** The same set with the environment's inputs, the driver's, or both hidden from the models. */
    SyntheticSet with(boolean environment, boolean driver) {
        int from = driver ? 0 : DRIVER_INPUTS;
        int to = environment ? INPUT_MEAN.length : DRIVER_INPUTS;
        return new SyntheticSet(
                columns(training, from, to),
                columns(validation, from, to),
                columns(test, from, to),
                columns(truth, from, to));
    }

    private static List<Journey> columns(List<Journey> journeys, int from, int to) {
        return journeys.stream()
                .map(journey -> new Journey(
                        Arrays.stream(journey.inputs())
                                .map(row -> Arrays.copyOfRange(row, from, to))
                                .toArray(double[][]::new),
                        journey.readings()))
                .toList();
    }
}
