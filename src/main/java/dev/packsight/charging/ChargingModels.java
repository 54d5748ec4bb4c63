package dev.packsight.charging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryDeleted;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.catalog.ChargingSpec;
import dev.packsight.catalog.RecentBatteries;
import dev.packsight.history.samples.NearbySamples;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.SamplesChanged;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.numerics.Subsets;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import dev.packsight.range.PresentHealth;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/** Learns how each vehicle charges from its latest charges and its type's, and keeps that until the battery changes. */
@Component
class ChargingModels {
    private static final int OWN_CHARGES = 60;
    private static final int PEERS = 20;
    private static final int CHARGES_OF_A_PEER = 6;
    /** How soon another vehicle's charge counts: in a type that has few, and in one that has plenty. */
    private static final Duration FEW_KEPT = Duration.ofSeconds(2);

    private static final Duration KEPT = Duration.ofMinutes(10);
    private static final int PLENTY = 30;
    /** Each takes about 2 KB. */
    private static final int MOST_CHARGES = 20_000;

    private static final int MOST_MODELS = 100;

    private record ChargeKey(FleetKey battery, Segment segment) {}

    private record FoundCharge(String battery, Segment segment, PastCharge charge) {}

    private record ModelKey(RecentBatteries.Revised vehicle, List<Segment> peers) {}

    private final Catalog catalog;
    private final SegmentHistory segments;
    private final SampleHistory samples;
    private final PresentHealth health;
    private final Cache<ChargeKey, Optional<PastCharge>> charges = Caffeine.newBuilder()
            .maximumSize(MOST_CHARGES)
            .expireAfterWrite(KEPT)
            .build();
    private final Cache<BatteryType, List<FoundCharge>> pools = Caffeine.newBuilder()
            .maximumSize(MOST_MODELS)
            .expireAfter(Expiry.<BatteryType, List<FoundCharge>>creating(
                    (type, pool) -> pool.size() < PLENTY ? FEW_KEPT : KEPT))
            .build();
    private final Cache<ModelKey, ChargingModel> models = Caffeine.newBuilder()
            .maximumSize(MOST_MODELS)
            .expireAfterWrite(KEPT)
            .build();

    ChargingModels(Catalog catalog, SegmentHistory segments, SampleHistory samples, PresentHealth health) {
        this.catalog = catalog;
        this.segments = segments;
        this.samples = samples;
        this.health = health;
    }

    ChargingModel of(RecentBatteries.Revised vehicle) {
        Battery battery = vehicle.battery();
        List<FoundCharge> peers = pools.get(battery.type(), this::pool).stream()
                .filter(peer -> !peer.battery().equals(battery.id()))
                .toList();
        return models.get(
                new ModelKey(vehicle, peers.stream().map(FoundCharge::segment).toList()),
                absent -> new ChargingModel(
                        latest(battery, OWN_CHARGES).stream()
                                .map(FoundCharge::charge)
                                .toList(),
                        peers.stream().map(FoundCharge::charge).toList(),
                        ratedKwh(battery),
                        Objects.requireNonNullElse(battery.type().charging(), ChargingSpec.UNKNOWN)));
    }

    @TransactionalEventListener
    void forget(SamplesChanged change) {
        if (!change.appended()) {
            forget(change.battery());
        } else if (pools.asMap()
                        .getOrDefault(change.battery().type(), List.of())
                        .size()
                < PEERS) {
            pools.invalidate(change.battery().type());
        }
    }

    @TransactionalEventListener
    void forget(BatteryDeleted deleted) {
        forget(deleted.battery());
    }

    private void forget(Battery battery) {
        FleetKey key = new FleetKey(battery.fleet(), battery.id());
        charges.asMap().keySet().removeIf(charge -> charge.battery().equals(key));
        pools.invalidate(battery.type());
    }

    private List<FoundCharge> pool(BatteryType type) {
        List<Battery> inService = catalog.batteriesOf(type).stream()
                .filter(battery -> !battery.isRetiredAt(Instants.now()))
                .toList();
        return Subsets.evenly(inService, PEERS).stream()
                .flatMap(battery -> latest(battery, CHARGES_OF_A_PEER).stream())
                .toList();
    }

    private List<FoundCharge> latest(Battery battery, int most) {
        NearbySamples reader = samples.nearby(battery);
        FleetKey owner = new FleetKey(battery.fleet(), battery.id());
        List<FoundCharge> found = new ArrayList<>();
        // Many charges are top-ups that are too short to count.
        for (Segment segment : segments.latest(battery, SegmentKind.CHARGE, 3 * most)) {
            if (found.size() < most
                    && segment.socStartPercent() != null
                    && segment.socEndPercent() != null
                    && segment.socEndPercent() - segment.socStartPercent() >= PastCharge.LEAST_POINTS) {
                charges.get(
                                new ChargeKey(owner, segment),
                                absent -> PastCharge.of(segment, reader.read(segment.span())))
                        .ifPresent(charge -> found.add(new FoundCharge(battery.id(), segment, charge)));
            }
        }
        return found;
    }

    /** NaN without a voltage. */
    private double ratedKwh(Battery battery) {
        BatteryType type = battery.type();
        double sohPercent = health.of(battery)
                .map(held -> held.sohPercent().value())
                .filter(PresentHealth::isBelieved)
                .orElse(100.0);
        return type.ratedCapacityAh()
                * Objects.requireNonNullElse(type.ratingVoltageV(), Double.NaN)
                / 1000
                * sohPercent
                / 100;
    }
}
