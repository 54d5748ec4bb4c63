package dev.packsight.physics;

import java.util.function.DoubleUnaryOperator;

/**
 * A battery as a voltage source with hysteresis, an ohmic resistance and two RC pairs, as in appendix D.1 of Li et al.,
 * "Personalized and Environment-Aware Battery Prediction for Electric Vehicles". Positive current charges.
 *
 * @param capacityAh the charge between empty and full
 * @param equilibriumV the rest voltage at a state of charge from 0 to 1
 * @param ohmicOhm the resistance that acts at once
 * @param activation the fast polarisation
 * @param concentration the slow polarisation
 * @param maxHysteresisV the voltage that a long charge leaves above the equilibrium, and a long discharge below
 * @param hysteresisPerS how fast the hysteresis approaches that limit under load
 * @param coulombicEfficiency the share of a charging current that is stored
 */
public record EquivalentCircuit(
        double capacityAh,
        DoubleUnaryOperator equilibriumV,
        double ohmicOhm,
        Polarisation activation,
        Polarisation concentration,
        double maxHysteresisV,
        double hysteresisPerS,
        double coulombicEfficiency) {

    /**
     * A resistor beside a capacitor.
     *
     * @param ohm the resistance
     * @param farad the capacitance
     */
    public record Polarisation(double ohm, double farad) {

        double after(double voltageV, double currentA, double seconds) {
            return relax(voltageV, currentA * ohm, seconds / (ohm * farad));
        }
    }

    /**
     * What the battery remembers.
     *
     * @param soc the state of charge from 0 to 1
     * @param activationV the voltage across the fast pair
     * @param concentrationV the voltage across the slow pair
     * @param hysteresisV the hysteresis voltage
     */
    public record State(double soc, double activationV, double concentrationV, double hysteresisV) {}

    /** The state after a constant current. The solution is exact, so the step may have any length. */
    public State after(State state, double currentA, double seconds) {
        double storedA = currentA > 0 ? coulombicEfficiency * currentA : currentA;
        double hysteresisV = currentA == 0
                ? state.hysteresisV()
                : relax(state.hysteresisV(), Math.copySign(maxHysteresisV, currentA), hysteresisPerS * seconds);
        return new State(
                state.soc() + storedA * seconds / (3600 * capacityAh),
                activation.after(state.activationV(), currentA, seconds),
                concentration.after(state.concentrationV(), currentA, seconds),
                hysteresisV);
    }

    public double terminalV(State state, double currentA) {
        return equilibriumV.applyAsDouble(state.soc())
                + currentA * ohmicOhm
                + state.activationV()
                + state.concentrationV()
                + state.hysteresisV();
    }

    private static double relax(double from, double towards, double timeConstants) {
        return towards + (from - towards) * Math.exp(-timeConstants);
    }
}
