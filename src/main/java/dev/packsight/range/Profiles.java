package dev.packsight.range;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryChanged;
import dev.packsight.catalog.BatteryDeleted;
import dev.packsight.catalog.Catalog;
import dev.packsight.catalog.RecentBatteries;
import dev.packsight.history.samples.SamplesChanged;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentHistory.DrivenTrip;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.platform.Instants;
import dev.packsight.range.model.PackWear;
import dev.packsight.range.model.Profile;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Transition;
import dev.packsight.range.model.Trip;
import dev.packsight.registry.ModelRef;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/** Learns each vehicle and driver from their latest trips, and keeps the result until the battery or the model changes. */
@Component
class Profiles {
    private static final int DRIVER_TRIPS = 40;

    /** How soon a driver's trip in another vehicle counts, if another replica took it. */
    private static final long DRIVER_NANOS = Duration.ofSeconds(5).toNanos();

    /** A capacity can also change with no change to the battery, through a new capacity model. */
    private static final Duration PROFILE_LIFE = Duration.ofHours(1);

    private final Catalog catalog;
    private final SegmentHistory segments;
    private final CutTrips cutTrips;
    private final PresentHealth health;
    private final Cache<Key, Known> profiles = Caffeine.newBuilder()
            .maximumSize(RecentBatteries.MOST)
            .executor(Runnable::run)
            .build();

    /** How often each fleet's trips have changed. Any change may be a driver's first trip in another vehicle. */
    private final Map<String, Long> changes = new ConcurrentHashMap<>();

    private record Key(
            String fleet,
            String battery,
            @Nullable String driver,
            @Nullable ModelRef version) {}

    /** A digest of the driver's trips in other vehicles, as they were at a time and after so many changes to the fleet. */
    private record Borrowed(int digest, long changes, long atNanos) {}

    private record Known(Profile profile, long revision, Transition transition, Borrowed borrowed, long madeAtNanos) {
        /** A deleted type's version numbers can come again, so the weights are compared too. */
        boolean holdsFor(RecentBatteries.Revised vehicle, Transition now) {
            return revision == vehicle.revision()
                    && System.nanoTime() - madeAtNanos < PROFILE_LIFE.toNanos()
                    && Arrays.equals(transition.weights(), now.weights());
        }
    }

    Profiles(Catalog catalog, SegmentHistory segments, CutTrips cutTrips, PresentHealth health) {
        this.catalog = catalog;
        this.segments = segments;
        this.cutTrips = cutTrips;
        this.health = health;
    }

    Profile of(RecentBatteries.Revised vehicle, @Nullable String driver, RangeModel model, @Nullable ModelRef version) {
        Battery battery = vehicle.battery();
        Key key = new Key(battery.fleet(), battery.id(), driver, version);
        Transition transition = model.core().transition();
        long changed = changes.getOrDefault(battery.fleet(), 0L);
        long now = System.nanoTime();
        Known known = profiles.getIfPresent(key);
        known = known != null && known.holdsFor(vehicle, transition) ? known : null;
        if (known != null
                && (driver == null
                        || (known.borrowed().changes() == changed
                                && now - known.borrowed().atNanos() < DRIVER_NANOS))) {
            return known.profile();
        }
        List<DrivenTrip> driven = driver == null ? List.of() : segments.latestOfDriver(battery, driver, DRIVER_TRIPS);
        Borrowed borrowed = new Borrowed(driven.hashCode(), changed, now);
        Known fresh = known != null && known.borrowed().digest() == borrowed.digest()
                ? new Known(known.profile(), known.revision(), transition, borrowed, known.madeAtNanos())
                : new Known(learn(battery, driver, driven, model), vehicle.revision(), transition, borrowed, now);
        profiles.put(key, fresh);
        return fresh.profile();
    }

    @TransactionalEventListener
    void count(SamplesChanged change) {
        changes.merge(change.battery().fleet(), 1L, Long::sum);
    }

    @TransactionalEventListener
    void count(BatteryChanged change) {
        changes.merge(change.after().fleet(), 1L, Long::sum);
    }

    @TransactionalEventListener
    void count(BatteryDeleted deleted) {
        changes.merge(deleted.battery().fleet(), 1L, Long::sum);
    }

    private Profile learn(Battery battery, @Nullable String driver, List<DrivenTrip> borrowed, RangeModel model) {
        TripCutter cutter = new TripCutter(model.stepS(), List.of());
        List<Segment> latest = segments.latest(battery, SegmentKind.TRIP, RangeModel.PROFILE_TRIPS);
        List<Trip> trips = cutTrips.of(battery, latest, cutter);
        Map<String, Optional<Battery>> others = new HashMap<>();
        for (DrivenTrip driven : borrowed) {
            others.computeIfAbsent(driven.batteryId(), id -> catalog.findBattery(battery.fleet(), id))
                    .map(other -> cutTrips.of(other, List.of(driven.segment()), cutter))
                    .ifPresent(trips::addAll);
        }
        trips.replaceAll(Speedometers.correction(trips));
        PackWear wear = health.of(battery)
                .map(held -> new PackWear(
                        held.sohPercent(),
                        daysBetween(latest.isEmpty() ? null : latest.get(0).end(), held.time())))
                .orElse(null);
        return model.profile(battery.id(), driver, trips, wear);
    }

    private static @Nullable Double daysBetween(@Nullable Instant from, @Nullable Instant to) {
        return from == null || to == null || !Instants.isClockTime(from)
                ? null
                : Duration.between(from, to).toHours() / 24.0;
    }
}
