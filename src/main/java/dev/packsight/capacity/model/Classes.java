package dev.packsight.capacity.model;

import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Interpolation;
import java.util.stream.IntStream;

/**
 * Classes of equal width between the least and the greatest capacity learned from. The outer two also hold what lies
 * beyond.
 */
public record Classes(double leastAh, double greatestAh, int count) {

    public double edgeAh(int edge) {
        return edge == count ? greatestAh : leastAh + edge * widthAh();
    }

    public double[] edgesAh() {
        return IntStream.rangeClosed(0, count).mapToDouble(this::edgeAh).toArray();
    }

    public int of(double capacityAh) {
        return (int) Math.max(0, Math.min(count - 1, (capacityAh - leastAh) / widthAh()));
    }

    /** The median and interval of a capacity that is uniform within each class. */
    Estimate estimate(double[] probabilities) {
        double[] cumulative = new double[count + 1];
        for (int i = 0; i < count; i++) {
            cumulative[i + 1] = cumulative[i] + probabilities[i];
        }
        double[] edges = edgesAh();
        return new Estimate(
                Interpolation.at(cumulative, edges, 0.5),
                Interpolation.at(cumulative, edges, 0.05),
                Interpolation.at(cumulative, edges, 0.95));
    }

    /** The probability of each class under Student's t with four degrees of freedom and this 90% interval. */
    double[] probabilities(double medianAh, double halfWidthAh) {
        double[] probabilities = new double[count];
        double below = 0;
        for (int i = 0; i < count; i++) {
            double t = 2.131846786326649 * (edgeAh(i + 1) - medianAh) / halfWidthAh;
            double u = t / Math.sqrt(4 + t * t);
            double upTo = i == count - 1 ? 1 : Math.min(1, 0.5 + u * (3 - u * u) / 4);
            probabilities[i] = Math.max(0, upTo - below);
            below = upTo;
        }
        return probabilities;
    }

    private double widthAh() {
        return (greatestAh - leastAh) / count;
    }
}
