package dev.packsight.stages.division;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A capacity curve.
 *
 * @param positions rising places in the battery's life, in any one unit
 * @param shares the capacity at each, over the rated one
 */
public record CapacitySeries(double[] positions, double[] shares) {

    public int size() {
        return positions.length;
    }

    List<Observation> observations() {
        return IntStream.range(0, size())
                .mapToObj(i -> new Observation(positions[i], Double.NaN, new double[] {shares[i]}))
                .toList();
    }
}
