package dev.packsight.range.ekfn;

import dev.packsight.numerics.Scaler;
import java.util.Arrays;

/**
 * One sequence to learn from.
 *
 * @param inputs the environment and driver inputs of each step, none missing
 * @param readings the sensors at the start and after each step, so one row more; NaN where a sensor is missing
 */
public record Journey(double[][] inputs, double[][] readings) {

    Journey scaled(Scaler inputScaler, Scaler sensorScaler) {
        return new Journey(
                Arrays.stream(inputs).map(inputScaler::scale).toArray(double[][]::new),
                Arrays.stream(readings).map(sensorScaler::scale).toArray(double[][]::new));
    }
}
