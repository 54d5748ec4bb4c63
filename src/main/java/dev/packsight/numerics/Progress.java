package dev.packsight.numerics;

/** How a long computation says how far it is, and learns that it should stop. Safe to call from any thread. */
@FunctionalInterface
public interface Progress {

    Progress NONE = fraction -> {};

    /**
     * Reports the share of the work that is done, from 0 to 1. Cheap enough for every iteration.
     *
     * @throws CancellationException when the work is no longer wanted
     */
    void report(double fraction);

    /** The progress of a step that takes the work from one share to another. */
    default Progress part(double from, double to) {
        return fraction -> report(from + fraction * (to - from));
    }
}
