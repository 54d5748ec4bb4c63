package dev.packsight.range;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.catalog.RecentBatteries;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Each battery's last state of charge and temperatures, kept until the battery changes. */
@Component
@API(status = INTERNAL)
public class LatestReadings {
    private static final Duration FRESH = Duration.ofDays(1);
    /** A sample that is dated ahead becomes the present with no change to its battery. */
    private static final Duration KEPT = Duration.ofMinutes(1);

    private record Known(long revision, Map<Channel, SampleHistory.Reading> readings) {}

    private final SampleHistory samples;
    private final Cache<FleetKey, Known> known = Caffeine.newBuilder()
            .maximumSize(RecentBatteries.MOST)
            .expireAfterWrite(KEPT)
            .executor(Runnable::run)
            .build();

    LatestReadings(SampleHistory samples) {
        this.samples = samples;
    }

    /** The request's own, or else the latest sample's, or a 422. */
    public double socPercent(RecentBatteries.Revised vehicle, @Nullable Double given, List<Warning> warnings) {
        return given != null
                ? given
                : value(vehicle, Channel.SOC_PERCENT, warnings)
                        .orElseThrow(
                                () -> new NotEnoughDataException(
                                        "The battery '" + vehicle.battery().id()
                                                + "' has no recent sample with a state of charge. Give socPercent in the request."));
    }

    /** The pack's temperature, if a sample of the last day has it. */
    public Optional<Double> temperatureC(RecentBatteries.Revised vehicle) {
        return latest(vehicle, Channel.TEMPERATURE_C)
                .filter(reading -> !isOld(reading))
                .map(SampleHistory.Reading::value);
    }

    /** With a warning if it is old. */
    Optional<Double> value(RecentBatteries.Revised vehicle, Channel channel, List<Warning> warnings) {
        Optional<SampleHistory.Reading> reading = latest(vehicle, channel);
        reading.filter(LatestReadings::isOld)
                .ifPresent(old -> warnings.add(new Warning(
                        "old-reading",
                        channel.key() + " is that of the latest sample, from " + old.time()
                                + ". Give it in the request if it has changed.")));
        return reading.map(SampleHistory.Reading::value);
    }

    private static boolean isOld(SampleHistory.Reading reading) {
        return reading.time().plus(FRESH).isBefore(Instants.now());
    }

    private Optional<SampleHistory.Reading> latest(RecentBatteries.Revised vehicle, Channel channel) {
        FleetKey key = new FleetKey(vehicle.battery().fleet(), vehicle.battery().id());
        Known found = known.getIfPresent(key);
        if (found == null || found.revision() != vehicle.revision()) {
            found = new Known(
                    vehicle.revision(),
                    samples.latest(vehicle.battery(), Channel.SOC_PERCENT, Channel.AMBIENT_C, Channel.TEMPERATURE_C));
            known.put(key, found);
        }
        return Optional.ofNullable(found.readings().get(channel));
    }
}
