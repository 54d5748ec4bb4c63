package dev.packsight.range;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import dev.packsight.range.model.Trip;
import dev.packsight.registry.Readers;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Chooses and reads the trips that a type's model learns from, within a fixed budget however large the fleet. */
@Component
class TrainingTrips {

    private static final int MAX_BATTERIES = 150;
    private static final int MAX_TRIPS = 1500;
    private static final int MAX_STEPS = 40_000;

    private static final Duration MAX_STOP = Duration.ofHours(1);

    private final SegmentHistory segments;
    private final SampleHistory samples;

    /** A trip under the name by which versions are compared. */
    record Named(String name, Trip trip) {}

    private record Candidate(Battery battery, Segment first, Segment last) {

        Span span() {
            return first.span().union(last.span());
        }

        double durationS() {
            return (span().toMicros() - span().fromMicros()) / 1e6;
        }

        /** Whether a later segment is the same trip to its logger, after a long stop without charging. */
        boolean goesOnWith(Segment next) {
            return last.trip() != null
                    && last.trip().equals(next.trip())
                    && last.end().plus(MAX_STOP).isAfter(next.start())
                    && last.socEndPercent() != null
                    && next.socStartPercent() != null
                    && next.socStartPercent() <= last.socEndPercent() + 1;
        }
    }

    TrainingTrips(SegmentHistory segments, SampleHistory samples) {
        this.segments = segments;
        this.samples = samples;
    }

    boolean anyIn(List<Battery> batteries, double stepS) {
        return batteries.stream()
                .anyMatch(battery -> !usable(battery, stepS, MAX_TRIPS).isEmpty());
    }

    /** In order of time: the latest trips of evenly spaced batteries, thinned evenly if they are still too long. */
    List<Named> read(List<Battery> batteries, TripCutter cutter, Progress progress) {
        List<Battery> driven = batteries.stream()
                .filter(battery ->
                        !segments.latest(battery, SegmentKind.TRIP, 1).isEmpty())
                .toList();
        List<Battery> chosen = Subsets.evenly(driven, MAX_BATTERIES);
        List<Candidate> all = chosen.stream()
                .flatMap(battery -> usable(battery, cutter.stepS(), MAX_TRIPS / chosen.size()).stream())
                .sorted(Comparator.comparing((Candidate trip) -> trip.first().start())
                        .thenComparing(trip -> trip.battery().id()))
                .toList();
        double steps = all.stream().mapToDouble(Candidate::durationS).sum() / cutter.stepS();
        List<Candidate> kept = Subsets.evenly(all, (int) Math.ceil(all.size() * Math.min(1, MAX_STEPS / steps)));
        List<Named> read = Readers.map(kept.size(), progress, (i, part) -> read(kept.get(i), cutter)).stream()
                .flatMap(List::stream)
                .toList();
        UnaryOperator<Trip> corrected =
                Speedometers.correction(read.stream().map(Named::trip).toList());
        return read.stream()
                .map(one -> new Named(one.name(), corrected.apply(one.trip())))
                .toList();
    }

    private List<Named> read(Candidate trip, TripCutter cutter) {
        Battery battery = trip.battery();
        Instant start = trip.first().start();
        List<Trip> parts = cutter.cut(battery.id(), trip.first().driver(), samples.read(battery, trip.span()));
        return IntStream.range(0, parts.size())
                .mapToObj(part -> new Named(TrainingPacks.tripName(battery, start, part), parts.get(part)))
                .toList();
    }

    /** Stops inside a logger's trip are kept: they show what standing with the vehicle on costs. */
    private List<Candidate> usable(Battery battery, double stepS, int latest) {
        List<Segment> latestFirst = segments.latest(battery, SegmentKind.TRIP, latest);
        Deque<Candidate> trips = new ArrayDeque<>();
        for (int i = latestFirst.size() - 1; i >= 0; i--) {
            Segment segment = latestFirst.get(i);
            boolean goesOn = !trips.isEmpty() && trips.getLast().goesOnWith(segment);
            trips.add(new Candidate(battery, goesOn ? trips.removeLast().first() : segment, segment));
        }
        return trips.stream()
                .filter(trip ->
                        trip.first().socStartPercent() != null && trip.durationS() >= TripCutter.MIN_STEPS * stepS)
                .toList();
    }
}
