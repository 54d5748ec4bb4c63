package dev.packsight.range;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryChanged;
import dev.packsight.catalog.BatteryDeleted;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.checkups.CheckupsChanged;
import dev.packsight.history.cycles.CyclesChanged;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.SamplesChanged;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentHistory.DrivenTrip;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.PackWear;
import dev.packsight.range.model.Profile;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Transition;
import dev.packsight.range.model.Trip;
import dev.packsight.registry.ModelRef;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/**
 * Learns each vehicle and driver from their latest trips, and remembers the result so that a request reads no samples.
 * An upload through this replica counts at once, and one through another within seconds.
 */
@Component
class Profiles {

    private static final int DRIVER_TRIPS = 40;
    private static final Duration PROFILE_LIFE = Duration.ofSeconds(5);
    private static final int CACHED_BATTERIES = 2_000;

    private final Catalog catalog;
    private final SegmentHistory segments;
    private final SampleHistory samples;
    private final PresentHealth health;
    private final Cache<FleetKey, Memory> memories = Caffeine.newBuilder()
            .maximumSize(CACHED_BATTERIES)
            .expireAfterWrite(Duration.ofHours(1))
            .build();
    private final Cache<ProfileKey, Known> profiles = Caffeine.newBuilder()
            .maximumSize(10L * CACHED_BATTERIES)
            .expireAfterWrite(PROFILE_LIFE)
            .build();

    /** How often each fleet's trips have changed. Any change may be a driver's first trip in another vehicle. */
    private final Map<String, Long> changes = new ConcurrentHashMap<>();

    /** The trips of one battery that have been cut. An upload replaces it, which outdates every profile made from it. */
    private static final class Memory {
        private final Map<TripKey, List<Trip>> trips = new ConcurrentHashMap<>();
    }

    private record TripKey(Segment segment, TripCutter cutter) {}

    private record ProfileKey(
            FleetKey battery,
            @Nullable String driver,
            @Nullable ModelRef version) {}

    /** {@code borrowed} are the driver's trips in other vehicles, as they were after this many changes to the fleet. */
    private record Known(
            Core core, Profile profile, Map<FleetKey, Memory> sources, List<DrivenTrip> borrowed, long changes) {}

    Profiles(Catalog catalog, SegmentHistory segments, SampleHistory samples, PresentHealth health) {
        this.health = health;
        this.catalog = catalog;
        this.segments = segments;
        this.samples = samples;
    }

    Profile of(Battery battery, @Nullable String driver, RangeModel model, @Nullable ModelRef version) {
        ProfileKey key = new ProfileKey(key(battery), driver, version);
        long changed = driver == null ? 0 : changes.getOrDefault(battery.fleet(), 0L);
        Known known = profiles.getIfPresent(key);
        if (known != null && known.changes() == changed && isCurrent(known, model)) {
            return known.profile();
        }
        List<DrivenTrip> borrowed = driver == null ? List.of() : segments.latestOfDriver(battery, driver, DRIVER_TRIPS);
        if (known != null && known.borrowed().equals(borrowed) && isCurrent(known, model)) {
            return known.profile();
        }
        Map<FleetKey, Memory> sources = new HashMap<>();
        // The memory is taken first, so that an upload during what follows outdates the result.
        memory(battery, sources);
        List<Segment> latest = segments.latest(battery, SegmentKind.TRIP, RangeModel.PROFILE_TRIPS);
        PackWear wear = health.of(battery)
                .filter(found -> PackWear.isPlausible(found.sohPercent().value()))
                .map(found -> new PackWear(
                        found.sohPercent(),
                        daysBetween(latest.isEmpty() ? null : latest.get(0).end(), found.time())))
                .orElse(null);
        Profile profile = model.profile(battery.id(), driver, trips(battery, latest, borrowed, model, sources), wear);
        profiles.put(key, new Known(model.core(), profile, sources, borrowed, changed));
        return profile;
    }

    @TransactionalEventListener
    void forget(SamplesChanged change) {
        Span changed = change.span();
        memories.asMap().computeIfPresent(key(change.battery()), (key, old) -> {
            Memory kept = new Memory();
            old.trips.forEach((trip, cut) -> {
                Span span = trip.segment().span();
                if (span.toMicros() < changed.fromMicros() || span.fromMicros() > changed.toMicros()) {
                    kept.trips.put(trip, cut);
                }
            });
            return kept;
        });
        changes.merge(change.battery().fleet(), 1L, Long::sum);
    }

    @TransactionalEventListener
    void forget(BatteryChanged change) {
        changes.merge(change.after().fleet(), 1L, Long::sum);
        outdate(change.after());
    }

    @TransactionalEventListener
    void forget(CheckupsChanged change) {
        outdate(change.battery());
    }

    @TransactionalEventListener
    void forget(CyclesChanged change) {
        outdate(change.battery());
    }

    @TransactionalEventListener
    void forget(BatteryDeleted deleted) {
        memories.invalidate(key(deleted.battery()));
    }

    /** Keeps the trips that were cut, but no profile that was made from them. */
    private void outdate(Battery battery) {
        memories.asMap().computeIfPresent(key(battery), (key, old) -> {
            Memory kept = new Memory();
            kept.trips.putAll(old.trips);
            return kept;
        });
    }

    private static @Nullable Double daysBetween(@Nullable Instant from, @Nullable Instant to) {
        return from == null || to == null || !Instants.isClockTime(from)
                ? null
                : Duration.between(from, to).toHours() / 24.0;
    }

    private boolean isCurrent(Known known, RangeModel model) {
        Transition then = known.core().transition();
        Transition now = model.core().transition();
        return then.percentPerWh() == now.percentPerWh()
                && then.vehicle().equals(now.vehicle())
                && Arrays.equals(then.weights(), now.weights())
                && known.sources().entrySet().stream()
                        .allMatch(source -> source.getValue().equals(memories.getIfPresent(source.getKey())));
    }

    private List<Trip> trips(
            Battery battery,
            List<Segment> latest,
            List<DrivenTrip> borrowed,
            RangeModel model,
            Map<FleetKey, Memory> sources) {
        TripCutter cutter = new TripCutter(model.stepS(), List.of());
        Memory own = memory(battery, sources);
        List<Trip> trips = new ArrayList<>();
        for (Segment segment : latest) {
            trips.addAll(0, trips(battery, segment, cutter, own));
        }

        Set<Segment> wanted = new HashSet<>(latest);
        own.trips.keySet().removeIf(trip -> !wanted.contains(trip.segment()));
        Map<String, Optional<Battery>> others = new HashMap<>();
        for (DrivenTrip driven : borrowed) {
            others.computeIfAbsent(driven.batteryId(), id -> catalog.findBattery(battery.fleet(), id))
                    .map(other -> trips(other, driven.segment(), cutter, memory(other, sources)))
                    .ifPresent(trips::addAll);
        }
        return trips;
    }

    private Memory memory(Battery battery, Map<FleetKey, Memory> sources) {
        return sources.computeIfAbsent(key(battery), key -> memories.get(key, absent -> new Memory()));
    }

    private List<Trip> trips(Battery battery, Segment segment, TripCutter cutter, Memory memory) {

        return memory.trips.computeIfAbsent(
                new TripKey(segment, cutter),
                key -> cutter.cut(battery.id(), segment.driver(), samples.read(battery, segment.span())));
    }

    private static FleetKey key(Battery battery) {
        return new FleetKey(battery.fleet(), battery.id());
    }
}
