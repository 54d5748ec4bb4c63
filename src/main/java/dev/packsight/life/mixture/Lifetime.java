package dev.packsight.life.mixture;

import dev.packsight.numerics.Estimate;
import java.util.function.DoubleUnaryOperator;

/**
 * A distribution of the cycles left.
 *
 * @param cumulative the probability of at most so many cycles, which is 1 at the horizon
 */
public record Lifetime(DoubleUnaryOperator cumulative, double horizon) {
    public static final Lifetime ENDED = new Lifetime(cycles -> 1, 0);

    /** The chance of having survived below which a battery is taken to be at its end. */
    private static final double OUTLIVED = 1e-6;

    /** From the probabilities of cells of {@code width} whole cycles each, the first of which starts at 0. */
    static Lifetime ofCells(double[] cells, int width) {
        double[] below = new double[cells.length + 1];
        for (int i = 0; i < cells.length; i++) {
            below[i + 1] = below[i] + cells[i];
        }
        return new Lifetime(
                cycles -> {
                    double place = (cycles + 0.5) / width;
                    int cell = Math.min((int) place, cells.length - 1);
                    return (below[cell] + (place - cell) * cells[cell]) / below[cells.length];
                },
                (double) cells.length * width - 0.5);
    }

    /** The probability that the last cycle is at most this many whole cycles away. */
    public double within(long cycles) {
        return cycles < 0 ? 0 : atMost(cycles + 0.5);
    }

    public double quantile(double probability) {
        double low = 0;
        double high = horizon;
        if (atMost(0) >= probability) {
            return 0;
        }
        while (high - low > 0.02) {
            double middle = (low + high) / 2;
            if (atMost(middle) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    /** In whole cycles. */
    public Estimate estimate() {
        return new Estimate(quantile(0.5), quantile(0.05), quantile(0.95)).map(Math::rint);
    }

    /** What is left after so many more cycles, given that the battery has lived through them. */
    public Lifetime after(int cycles) {
        if (cycles == 0) {
            return this;
        }
        double gone = within(cycles - 1L);
        return 1 - gone < OUTLIVED
                ? ENDED
                : new Lifetime(left -> (atMost(left + cycles) - gone) / (1 - gone), Math.max(0, horizon - cycles));
    }

    /** The mixture in which the other has this share. */
    public Lifetime mix(Lifetime other, double share) {
        return new Lifetime(
                cycles -> (1 - share) * atMost(cycles) + share * other.atMost(cycles),
                Math.max(horizon, other.horizon));
    }

    private double atMost(double cycles) {
        return cycles >= horizon ? 1 : Math.max(0, Math.min(1, cumulative.applyAsDouble(cycles)));
    }
}
