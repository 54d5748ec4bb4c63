package dev.packsight.range;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.catalog.RecentBatteries;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.platform.FleetKey;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Each battery's last state of charge and air temperature, kept until the battery changes. */
@Component
class LatestReadings {
    private record Known(long revision, Map<Channel, SampleHistory.Reading> readings) {}

    private final SampleHistory samples;
    private final Cache<FleetKey, Known> known = Caffeine.newBuilder()
            .maximumSize(RecentBatteries.MOST)
            .executor(Runnable::run)
            .build();

    LatestReadings(SampleHistory samples) {
        this.samples = samples;
    }

    Optional<SampleHistory.Reading> latest(RecentBatteries.Revised vehicle, Channel channel) {
        FleetKey key = new FleetKey(vehicle.battery().fleet(), vehicle.battery().id());
        Known found = known.getIfPresent(key);
        if (found == null || found.revision() != vehicle.revision()) {
            found = new Known(
                    vehicle.revision(), samples.latest(vehicle.battery(), Channel.SOC_PERCENT, Channel.AMBIENT_C));
            known.put(key, found);
        }
        return Optional.ofNullable(found.readings().get(channel));
    }
}
