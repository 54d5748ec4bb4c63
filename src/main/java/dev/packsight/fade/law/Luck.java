package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Streams;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * What chance holds for one battery in one draw, as standard normal deviates. Forecasts that are given the same luck
 * differ only by their use.
 */
public record Luck(double level, double rate, double noise, double scale) {
    /** A Latin hypercube: each deviate takes evenly spaced quantiles, which steadies the intervals. The width scales them. */
    public static List<Luck> spread(int count, long seed, double width) {
        double[] quantiles = new double[count];
        Arrays.setAll(quantiles, i -> Math.sqrt(2) * Erf.erfInv((2 * i + 1.0) / count - 1));
        UniformRandomProvider random = Streams.of(seed, 0);
        double[][] columns = new double[4][];
        Arrays.setAll(columns, column -> ArraySampler.shuffle(random, quantiles.clone()));
        return IntStream.range(0, count)
                .mapToObj(i ->
                        new Luck(width * columns[0][i], width * columns[1][i], width * columns[2][i], columns[3][i]))
                .toList();
    }

    /** As many further deviates as a forecast needs, which this luck decides. */
    UniformRandomProvider stream() {
        return Streams.of(Double.doubleToLongBits(level), Double.doubleToLongBits(rate));
    }

    /** The quantile of a gamma distribution of mean one at a normal deviate (Wilson and Hilferty). */
    static double gamma(double shape, double deviate) {
        double root = Math.max(0, 1 - 1 / (9 * shape) + deviate / (3 * Math.sqrt(shape)));
        return root * root * root;
    }
}
