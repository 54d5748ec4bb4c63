package dev.packsight.range.training;

import dev.packsight.numerics.Subsets;
import dev.packsight.range.model.Trip;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A split that goes forward in time: every training trip precedes every test trip.
 *
 * @param training the trips to learn from
 * @param test the ranks in time of the trips to forecast
 */
record ForwardSplit(List<Trip> training, List<Integer> test) {
    /** From this many vehicles on, a split also learns nothing from the vehicles that it tests. */
    private static final int VEHICLES_TO_HOLD_OUT = 6;

    private static final int SPLITS = 3;
    /** The share of the trips, the earliest, that is never tested. */
    private static final double WARM_UP = 0.4;

    static boolean holdsOutVehicles(List<Trip> trips) {
        return vehicles(trips).size() >= VEHICLES_TO_HOLD_OUT;
    }

    /** Splits of trips in order of time: by groups of vehicles, or else by successive periods. No trip is tested twice. */
    static List<ForwardSplit> of(List<Trip> trips) {
        int first = (int) Math.ceil(WARM_UP * trips.size());
        int later = trips.size() - first;
        List<String> vehicles = vehicles(trips);
        List<ForwardSplit> splits = new ArrayList<>();
        for (int split = 0; split < SPLITS; split++) {
            if (vehicles.size() >= VEHICLES_TO_HOLD_OUT) {
                Set<String> group = Set.copyOf(Subsets.inFold(vehicles, split, SPLITS));
                List<Trip> others = trips.stream()
                        .limit(first)
                        .filter(trip -> !group.contains(trip.battery()))
                        .toList();
                splits.add(new ForwardSplit(
                        others,
                        IntStream.range(first, trips.size())
                                .filter(rank -> group.contains(trips.get(rank).battery()))
                                .boxed()
                                .toList()));
            } else {
                int from = first + later * split / SPLITS;
                splits.add(new ForwardSplit(
                        trips.subList(0, from),
                        IntStream.range(from, first + later * (split + 1) / SPLITS)
                                .boxed()
                                .toList()));
            }
        }
        splits.removeIf(split -> split.training().isEmpty() || split.test().isEmpty());
        return splits;
    }

    private static List<String> vehicles(List<Trip> trips) {
        return trips.stream().map(Trip::battery).distinct().toList();
    }
}
