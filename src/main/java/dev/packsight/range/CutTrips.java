package dev.packsight.range;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryDeleted;
import dev.packsight.history.samples.NearbySamples;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.SamplesChanged;
import dev.packsight.history.segments.Segment;
import dev.packsight.platform.FleetKey;
import dev.packsight.range.model.Trip;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/** Trips that have been cut into steps, so that a profile which is made again reads only the samples of new ones. */
@Component
class CutTrips {
    /** About 40 MB. A trip weighs its steps, and as much as twenty more for its objects. */
    private static final long MOST_STEPS = 700_000;

    private static final int STEPS_PER_TRIP = 20;

    /** Samples that another replica rewrites without changing their segment are noticed after this long. */
    private static final Duration LIFE = Duration.ofHours(1);

    private record Key(FleetKey battery, long rewrites, Segment segment, TripCutter cutter) {}

    private final SampleHistory samples;
    private final Cache<Key, List<Trip>> trips = Caffeine.newBuilder()
            .maximumWeight(MOST_STEPS)
            .<Key, List<Trip>>weigher((key, cut) -> STEPS_PER_TRIP
                    + cut.stream().mapToInt(trip -> trip.route().steps()).sum())
            .expireAfterWrite(LIFE)
            .executor(Runnable::run)
            .build();

    /** A mark that changes when stored samples do. Those that are appended change their segment instead. */
    private final Cache<FleetKey, Long> rewrites =
            Caffeine.newBuilder().expireAfterWrite(LIFE.multipliedBy(2)).build();

    CutTrips(SampleHistory samples) {
        this.samples = samples;
    }

    /** The segments are the latest first, and the trips the earliest first. */
    List<Trip> of(Battery battery, List<Segment> segments, TripCutter cutter) {
        NearbySamples reader = samples.nearby(battery);
        List<Trip> all = new ArrayList<>();
        segments.forEach(segment -> all.addAll(0, of(battery, segment, cutter, reader)));
        return all;
    }

    private List<Trip> of(Battery battery, Segment segment, TripCutter cutter, NearbySamples reader) {
        FleetKey owner = new FleetKey(battery.fleet(), battery.id());
        Key key = new Key(owner, Objects.requireNonNullElse(rewrites.getIfPresent(owner), 0L), segment, cutter);
        List<Trip> cut = trips.getIfPresent(key);
        if (cut == null) {
            cut = cutter.cut(battery.id(), segment.driver(), reader.read(segment.span()));
            trips.put(key, cut);
        }
        return cut;
    }

    @TransactionalEventListener(condition = "!#change.appended()")
    void forget(SamplesChanged change) {
        rewrites.put(new FleetKey(change.battery().fleet(), change.battery().id()), System.nanoTime());
    }

    @TransactionalEventListener
    void forget(BatteryDeleted deleted) {
        rewrites.put(new FleetKey(deleted.battery().fleet(), deleted.battery().id()), System.nanoTime());
    }
}
