package dev.packsight.range;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.numerics.Progress;
import dev.packsight.range.model.Trip;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Chooses and reads the trips that a type's model learns from, within a fixed budget however large the fleet. */
@Component
class TrainingTrips {

    private static final int MAX_BATTERIES = 150;
    private static final int MAX_TRIPS = 1500;
    private static final int MAX_STEPS = 40_000;

    private final SegmentHistory segments;
    private final SampleHistory samples;

    /** A trip under the name by which versions are compared. */
    record Named(String name, Trip trip) {}

    private record Candidate(Battery battery, Segment segment) {}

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
        List<Battery> chosen = evenly(driven, MAX_BATTERIES);
        List<Candidate> all = chosen.stream()
                .flatMap(battery -> usable(battery, cutter.stepS(), MAX_TRIPS / chosen.size()).stream())
                .sorted(Comparator.comparing((Candidate trip) -> trip.segment().start())
                        .thenComparing(trip -> trip.battery().id()))
                .toList();
        double steps =
                all.stream().mapToDouble(trip -> trip.segment().durationS()).sum() / cutter.stepS();
        List<Candidate> kept = evenly(all, (int) Math.ceil(all.size() * Math.min(1, MAX_STEPS / steps)));
        List<Named> trips = new ArrayList<>();
        for (int i = 0; i < kept.size(); i++) {
            progress.report((double) i / kept.size());
            Battery battery = kept.get(i).battery();
            Segment segment = kept.get(i).segment();
            List<Trip> parts = cutter.cut(battery.id(), segment.driver(), samples.read(battery, segment.span()));
            for (int part = 0; part < parts.size(); part++) {
                trips.add(new Named(battery.id() + "@" + segment.start() + "#" + part, parts.get(part)));
            }
        }
        return trips;
    }

    static boolean isUsable(Segment segment, double stepS) {
        return segment.socStartPercent() != null && segment.durationS() >= TripCutter.MIN_STEPS * stepS;
    }

    private List<Candidate> usable(Battery battery, double stepS, int latest) {
        return segments.latest(battery, SegmentKind.TRIP, latest).stream()
                .filter(segment -> isUsable(segment, stepS))
                .map(segment -> new Candidate(battery, segment))
                .toList();
    }

    private static <T> List<T> evenly(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
                .toList();
    }
}
