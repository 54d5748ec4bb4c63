package dev.packsight.range;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.platform.Instants;
import dev.packsight.range.model.PackWear;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import org.springframework.stereotype.Component;

/** The state of health of the packs that made a version's training trips, which are known by their names. */
@Component
class TrainingPacks {
    private static final Duration CONTEMPORARY = Duration.ofDays(180);

    private final Catalog catalog;
    private final CheckupHistory checkups;

    TrainingPacks(Catalog catalog, CheckupHistory checkups) {
        this.catalog = catalog;
        this.checkups = checkups;
    }

    /** Stored versions hold these names, so their form stays. */
    static String tripName(Battery battery, Instant start, int part) {
        return battery.id() + "@" + start + "#" + part;
    }

    /** The mean over the trips whose pack was measured about then, and is still of the type. */
    OptionalDouble meanSohPercent(BatteryType type, Collection<String> tripNames) {
        Map<String, List<Instant>> starts = new TreeMap<>();
        for (String name : new TreeSet<>(tripNames)) {
            int at = name.lastIndexOf('@');
            starts.computeIfAbsent(name.substring(0, at), id -> new ArrayList<>())
                    .add(Instant.parse(name.substring(at + 1, name.lastIndexOf('#'))));
        }
        return catalog.batteriesOf(type).stream()
                .filter(battery -> starts.containsKey(battery.id()))
                .flatMapToDouble(battery -> {
                    List<Checkup> measured = checkups.checkups(battery);
                    return starts.getOrDefault(battery.id(), List.of()).stream()
                            .mapToDouble(start -> sohPercentAt(start, measured));
                })
                .filter(PackWear::isPlausible)
                .average();
    }

    /** By the nearest check-up; by the last where either lacks a clock time. NaN without one. */
    private static double sohPercentAt(Instant time, List<Checkup> measured) {
        double sohPercent = Double.NaN;
        Duration nearest = CONTEMPORARY;
        for (Checkup checkup : measured) {
            Instant then = checkup.position().time();
            Duration apart = then == null || !Instants.isClockTime(time)
                    ? CONTEMPORARY
                    : Duration.between(then, time).abs();
            if (apart.compareTo(nearest) <= 0) {
                nearest = apart;
                sohPercent = checkup.sohPercent();
            }
        }
        return sohPercent;
    }
}
