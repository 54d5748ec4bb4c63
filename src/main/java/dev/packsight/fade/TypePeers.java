package dev.packsight.fade;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.fade.law.FadeModel;
import dev.packsight.fade.shape.CapacitySeries;
import dev.packsight.fade.shape.Population;
import dev.packsight.fade.shape.PopulationFit;
import dev.packsight.fade.shape.ShapePrior;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.platform.Fingerprint;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Learns the shapes of an untrained type from the batteries that it has, so that they help each other as soon as they
 * exist. The result depends on their data alone, and is kept until that changes.
 */
@Component
class TypePeers {

    /** An even sample of so many batteries stands for a larger type. */
    private static final int MOST = 100;

    /** Among up to so many, a battery is left out of its own peers. Among more, it hardly matters that it counts twice. */
    private static final int FEW = 16;

    private static final int LEAST_CHECKUPS = 3;

    private final Catalog catalog;
    private final CheckupHistory checkups;
    private final SampleHistory samples;
    private final JdbcClient jdbc;

    private final Cache<FleetKey, Peer> peers =
            Caffeine.newBuilder().maximumSize(20_000).build();
    private final Cache<String, Population> populations =
            Caffeine.newBuilder().maximumSize(1000).build();

    /**
     * A battery as it was read at a revision.
     *
     * @param series null if it has too few check-ups to teach
     * @param liveUntil for a battery that sends live data, until when it is not read again
     */
    private record Peer(
            String id,
            BatteryType type,
            long revision,
            @Nullable Instant liveUntil,
            ShapePrior prior,
            @Nullable CapacitySeries series,
            String fingerprint) {}

    TypePeers(Catalog catalog, CheckupHistory checkups, SampleHistory samples, JdbcClient jdbc) {
        this.catalog = catalog;
        this.checkups = checkups;
        this.samples = samples;
        this.jdbc = jdbc;
    }

    /** For a battery of the type that has this prior. */
    Population shapes(Battery battery, ShapePrior prior) {
        List<Peer> alike = teachers(battery.type()).stream()
                .filter(peer -> peer.prior().equals(prior))
                .toList();
        return learn(
                prior,
                alike.stream()
                        .filter(peer -> alike.size() > FEW || !peer.id().equals(battery.id()))
                        .toList());
    }

    /** For a battery that has no reading, and so is taken to be like most. */
    Population shapes(BatteryType type) {
        Map<Boolean, List<Peer>> byKind = teachers(type).stream()
                .collect(Collectors.partitioningBy(peer -> peer.prior().laboratory()));
        List<Peer> most = Collections.max(byKind.values(), Comparator.comparingInt(List::size));
        return learn(most.isEmpty() ? ShapePrior.VEHICLES : most.get(0).prior(), most);
    }

    /** Changes whenever the shapes may. */
    String fingerprint(BatteryType type) {
        return fingerprint(teachers(type));
    }

    private Population learn(ShapePrior prior, List<Peer> teachers) {
        return populations.get(
                prior.laboratory() + fingerprint(teachers),
                key -> teachers.isEmpty()
                        ? Population.of(prior)
                        : PopulationFit.quickly(
                                prior,
                                teachers.stream()
                                        .map(peer -> Objects.requireNonNull(peer.series()))
                                        .toList(),
                                0));
    }

    private static String fingerprint(List<Peer> teachers) {
        Fingerprint all = new Fingerprint();
        teachers.forEach(peer -> all.add(peer.fingerprint()));
        return all.hex();
    }

    private List<Peer> teachers(BatteryType type) {
        return jdbc
                .sql("select id, revision from battery where fleet_id = ? and type_id = ? order by md5(id) limit "
                        + MOST)
                .params(type.fleet(), type.id())
                .query((row, number) -> Map.entry(row.getString(1), row.getLong(2)))
                .list()
                .stream()
                .flatMap(found -> peer(type, found.getKey(), found.getValue()).stream())
                .filter(peer -> peer.series() != null)
                .toList();
    }

    private Optional<Peer> peer(BatteryType type, String id, long revision) {
        FleetKey key = new FleetKey(type.fleet(), id);
        Peer known = peers.getIfPresent(key);
        if (known != null
                && known.type().equals(type)
                && (known.revision() == revision
                        || (known.liveUntil() != null && known.liveUntil().isAfter(Instants.now())))) {
            return Optional.of(known);
        }
        Optional<Peer> read = catalog.findBattery(type.fleet(), id).map(battery -> read(battery, revision));
        read.ifPresent(peer -> peers.put(key, peer));
        return read;
    }

    /** Live data changes a revision every few seconds, and hardly moves a curve. */
    private Peer read(Battery battery, long revision) {
        Instant now = Instants.now();
        boolean live = samples.span(battery)
                .filter(span -> span.to().isAfter(now.minus(1, ChronoUnit.HOURS)))
                .isPresent();
        Instant liveUntil = live ? now.truncatedTo(ChronoUnit.HOURS).plus(1, ChronoUnit.HOURS) : null;
        List<Checkup> own = checkups.checkups(battery);
        if (own.size() < LEAST_CHECKUPS) {
            return new Peer(battery.id(), battery.type(), revision, liveUntil, ShapePrior.VEHICLES, null, "");
        }
        Norms norms = Norms.ofUsualCar(battery.type());
        Biography past = Biographer.write(battery, own, norms);
        CapacitySeries series = FadeModel.PRIOR.series(List.of(past.life())).get(0);
        String fingerprint = new Fingerprint()
                .add(series.wear())
                .add(series.days())
                .add(series.sohPercent())
                .add(series.counts())
                .add(series.variances())
                .add(series.commonVariance() + " " + series.fromNew())
                .hex();
        return new Peer(
                battery.id(),
                battery.type(),
                revision,
                liveUntil,
                past.shapePrior(norms),
                series.isPlausible() ? series : null,
                fingerprint);
    }
}
