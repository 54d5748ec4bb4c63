package dev.packsight.simulation;

import java.util.SplittableRandom;

/** A seeded source of the few distributions that the simulation draws from. */
final class Chance {

    private final long seed;
    private final SplittableRandom random;

    Chance(long seed) {
        this.seed = seed;
        this.random = new SplittableRandom(seed);
    }

    /** An independent source for one purpose, the same whatever has been drawn from this one. */
    Chance of(long purpose) {
        return new Chance(new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose).nextLong());
    }

    double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    double normal(double deviation) {
        return deviation * random.nextGaussian();
    }

    /** A factor around one, whose logarithm has this deviation. */
    double factor(double deviation) {
        return Math.exp(normal(deviation));
    }

    boolean happens(double probability) {
        return random.nextDouble() < probability;
    }
}
