package dev.packsight.life.mixture;

import java.util.Arrays;
import java.util.List;

/**
 * One rest at evenly spaced times. A point that was not measured is NaN.
 *
 * @param channels the voltage, then the temperature if the model has one
 */
public record Curve(List<double[]> channels) {
    public double[] channel(int index) {
        return channels.get(index);
    }

    public boolean has(int channel) {
        return channel < channels.size() && Arrays.stream(channel(channel)).anyMatch(Double::isFinite);
    }
}
