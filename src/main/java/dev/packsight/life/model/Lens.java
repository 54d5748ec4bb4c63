package dev.packsight.life.model;

import java.util.List;
import java.util.Optional;

/**
 * How a version reads a battery's record.
 *
 * @param fillers one for each channel
 * @param typicalCycles the median life in training, which sets every span of cycles that the model uses
 * @param longestCycles the longest life in training that was seen to its end
 * @param newMarginPercent the points of health that a battery of rated capacity has to lose
 */
public record Lens(
        Grid grid, List<RestFiller> fillers, double typicalCycles, int longestCycles, double newMarginPercent) {
    /** How many of a battery's first rests stand for it when new. */
    public static final int FIRST_RESTS = 5;

    /** How many of its latest rests an answer uses. */
    public static final int RECENT_RESTS = 100;

    private Optional<Sighting> sight(Rest rest) {
        return grid.curve(rest).map(curve -> Sighting.of(rest.cycle(), curve, fillers));
    }

    public List<Sighting> sight(List<Rest> rests) {
        return rests.stream().map(this::sight).flatMap(Optional::stream).toList();
    }

    /** Added to a life before its logarithm is taken, so that the last few cycles do not dominate. */
    double offsetCycles() {
        return Math.max(1, typicalCycles / 20);
    }

    /** A record that begins by this cycle is one since new. */
    double youthCycles() {
        return Math.max(FIRST_RESTS, typicalCycles / 10);
    }

    /** A battery as of a cycle, from its sightings up to then (at least one) and its capacities before. */
    public State state(List<Sighting> sightings, CapacityReadings capacities, int cycle) {
        return new State(this, sightings, capacities.before(cycle), cycle);
    }
}
