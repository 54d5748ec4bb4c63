package dev.packsight.stages;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One discharge as it is uploaded. A channel may be null. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Discharge(double[] timeS, double[] voltageV, double[] currentA, double[] temperatureC) {

    /** A simulated 2 Ah cell at 2 A, with 80 mΩ and a sample at rest first, that loses 0.1% a cycle. */
    public static Discharge simulated(int cycle, Random random) {
        double durationS = 3600 * (1 - 0.001 * cycle + 0.001 * random.nextGaussian());
        int size = (int) (durationS / 30) + 2;
        Discharge curve = new Discharge(new double[size], new double[size], new double[size], new double[size]);
        for (int i = 0; i < size; i++) {
            double depth = Math.max(0, i - 1.0) / (size - 2);
            curve.timeS[i] = i == 0 ? 0 : 1 + depth * durationS;
            curve.currentA[i] = i == 0 ? 0 : -2 + 0.002 * random.nextGaussian();
            curve.voltageV[i] = 4.2
                    - 0.7 * depth
                    - 0.6 * Math.pow(depth, 12)
                    + 0.08 * curve.currentA[i]
                    + 0.001 * random.nextGaussian();
            curve.temperatureC[i] = 24 + 12 * depth * (1.5 - 0.5 * depth) + 0.03 * random.nextGaussian();
        }
        return curve;
    }

    /** The body of an upload, numbered from 1 and with no clock time. */
    static List<Map<String, Object>> cycles(List<Discharge> discharges) {
        return IntStream.range(0, discharges.size())
                .<Map<String, Object>>mapToObj(
                        i -> new HashMap<>(Map.of("cycle", i + 1, "discharge", discharges.get(i))))
                .toList();
    }

    Discharge withMoreResistance(double ohm) {
        double[] lower = new double[timeS.length];
        Arrays.setAll(lower, i -> voltageV[i] + ohm * currentA[i]);
        return new Discharge(timeS, lower, currentA, temperatureC);
    }

    public Discharge withHeating(double factor) {
        double start = temperatureC[0];
        return new Discharge(
                timeS,
                voltageV,
                currentA,
                Arrays.stream(temperatureC)
                        .map(c -> start + factor * (c - start))
                        .toArray());
    }

    Discharge withCapacity(double factor) {
        return new Discharge(Arrays.stream(timeS).map(s -> factor * s).toArray(), voltageV, currentA, temperatureC);
    }

    Discharge withHalvedInterval() {
        return each(values -> IntStream.range(0, 2 * values.length - 1)
                .mapToDouble(i -> (values[i / 2] + values[(i + 1) / 2]) / 2)
                .toArray());
    }

    Discharge cutOff(int samples) {
        return each(values -> Arrays.copyOf(values, samples));
    }

    private Discharge each(Function<double[], double[]> change) {
        return new Discharge(
                change.apply(timeS), change.apply(voltageV), change.apply(currentA), change.apply(temperatureC));
    }
}
