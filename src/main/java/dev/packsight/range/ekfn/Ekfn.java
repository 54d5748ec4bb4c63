package dev.packsight.range.ekfn;

import dev.packsight.numerics.Scaler;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trained extended Kalman filter network. It has one state for each sensor, and works on scaled values.
 *
 * @param transition f, from a state and a step's inputs to the next state
 * @param emission h, from a state to the sensors (EKFN-M); null for the identity (EKFN-I)
 * @param noise the first state, Q and R
 * @param inputScaler scales the inputs
 * @param sensorScaler scales the readings
 */
public record Ekfn(
        Network transition, @Nullable Network emission, Noise noise, Scaler inputScaler, Scaler sensorScaler) {

    /** The readings expected after each step, from the first readings (any may be NaN) and the planned inputs. */
    public double[][] forecast(double[] firstReadings, double[][] inputs) {
        NetworkDynamics dynamics = dynamics(inputs);
        double[] state = firstState(dynamics, firstReadings);
        double[][] readings = new double[inputs.length][];
        for (int time = 0; time < inputs.length; time++) {
            state = dynamics.next(time, state);
            readings[time] = sensorScaler.restore(dynamics.readings(state));
        }
        return readings;
    }

    /**
     * The local linearisation of section 4 along a forecast: for each step, the change of one sensor's reading per
     * unit of each input, which is that sensor's row of H·∂f/∂u.
     */
    public double[][] sensitivities(double[] firstReadings, double[][] inputs, int sensor) {
        NetworkDynamics dynamics = dynamics(inputs);
        double[] state = firstState(dynamics, firstReadings);
        int states = state.length;
        int width = transition.inputs();
        double[] transitionJacobian = new double[states * width];
        double[] emissionJacobian = new double[states * states];
        double[][] slopes = new double[inputs.length][width - states];
        for (int time = 0; time < inputs.length; time++) {
            dynamics.transition(time, state, state, transitionJacobian);
            dynamics.emission(time + 1, state, new double[states], emissionJacobian);
            for (int input = 0; input < width - states; input++) {
                for (int k = 0; k < states; k++) {
                    slopes[time][input] +=
                            emissionJacobian[sensor * states + k] * transitionJacobian[k * width + states + input];
                }
                slopes[time][input] *= sensorScaler.sd()[sensor] / inputScaler.sd()[input];
            }
        }
        return slopes;
    }

    /** The root mean squared error of one sensor's forecasts, each made from a journey's first readings. */
    double rmse(List<Journey> journeys, int sensor) {
        double squares = 0;
        int count = 0;
        for (Journey journey : journeys) {
            double[][] forecast = forecast(journey.readings()[0], journey.inputs());
            for (int time = 0; time < forecast.length; time++) {
                double reading = journey.readings()[time + 1][sensor];
                if (!Double.isNaN(reading)) {
                    squares += (forecast[time][sensor] - reading) * (forecast[time][sensor] - reading);
                    count++;
                }
            }
        }
        return Math.sqrt(squares / count);
    }

    Ekfn copy() {
        Noise copied = new Noise(
                noise.initialMean().clone(),
                noise.initialRoot().clone(),
                noise.processSd().clone(),
                noise.sensorSd().clone());
        return new Ekfn(
                transition.copy(), emission == null ? null : emission.copy(), copied, inputScaler, sensorScaler);
    }

    private NetworkDynamics dynamics(double[][] inputs) {
        return new NetworkDynamics(
                this, Arrays.stream(inputs).map(inputScaler::scale).toArray(double[][]::new));
    }

    private double[] firstState(NetworkDynamics dynamics, double[] firstReadings) {
        SquareRootFilter filter = new SquareRootFilter(firstReadings.length, firstReadings.length);
        filter.start(noise);
        filter.update(dynamics, 0, sensorScaler.scale(firstReadings), noise);
        return filter.mean();
    }
}
