package dev.packsight.stages.division;

import dev.packsight.numerics.Interpolation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a curve measures. */
public enum Variable {
    VOLTAGE,
    CURRENT,
    TEMPERATURE;

    /** The curve's values, with gaps bridged; none if most are missing or all are the same. */
    double[] of(Curve curve) {
        double[] values = switch (this) {
            case VOLTAGE -> curve.voltageV();
            case CURRENT -> curve.currentA();
            case TEMPERATURE -> curve.temperatureC();
        };
        int[] known = IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .toArray();
        if (2 * known.length <= values.length || Arrays.stream(known).allMatch(i -> values[i] == values[known[0]])) {
            return new double[0];
        }
        return known.length == values.length ? values : Interpolation.bridged(values);
    }
}
