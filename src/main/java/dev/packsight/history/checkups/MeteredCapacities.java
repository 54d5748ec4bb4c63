package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.ChargingEnergy;
import dev.packsight.history.sessions.SessionHistory;
import dev.packsight.history.sessions.StoredSession;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Capacity from the energy of charges: those of the samples that have no usable current, and uploaded sessions. */
@Component
class MeteredCapacities {
    private final Measurements measurements;
    private final SessionHistory sessions;

    MeteredCapacities(Measurements measurements, SessionHistory sessions) {
        this.measurements = measurements;
        this.sessions = sessions;
    }

    /** One for each week, by its start. What is learned of a charger later corrects the earlier weeks too. */
    SortedMap<Instant, ChargingCapacity> weekly(Battery battery) {
        SortedMap<Instant, ChargingCapacity> weeks = new TreeMap<>();
        series(battery, Span.ALL.to())
                .ifPresent(series -> series.charges.stream()
                        .collect(Collectors.groupingBy(charge -> MeasurementDerivation.weekOf(charge.start())))
                        .forEach((week, charges) -> weeks.put(week, series.pool(charges))));
        return weeks;
    }

    /** At the last charge that had ended by a time, from the charges of so long before it. */
    Optional<ChargingCapacity> latest(Battery battery, Instant until, Duration pooled) {
        return series(battery, until).map(series -> {
            Instant since =
                    series.charges.get(series.charges.size() - 1).start().minus(pooled);
            return series.pool(series.charges.stream()
                    .filter(charge -> charge.start().isAfter(since))
                    .toList());
        });
    }

    private Optional<Series> series(Battery battery, Instant until) {
        Span span = Span.of(Span.ALL.from(), until);
        List<MeteredCharge> charges = new ArrayList<>();
        measurements
                .latest(battery, Measurements.Figure.ENERGY, span, Integer.MAX_VALUE)
                .forEach(measurement ->
                        MeteredCharge.of(measurement, battery.type()).ifPresent(charges::add));
        List<StoredSession> uploaded = sessions.sessions(battery, span);
        if (charges.isEmpty() && uploaded.isEmpty()) {
            return Optional.empty();
        }
        measurements
                .latest(battery, Measurements.Figure.CAPACITY, span, Integer.MAX_VALUE)
                .forEach(counted -> charges.add(new MeteredCharge(
                        counted.start(),
                        counted.end(),
                        counted.odometerKm(),
                        Objects.requireNonNull(counted.count()),
                        List.of())));
        NavigableMap<Instant, MeteredCharge> sampled = new TreeMap<>();
        charges.forEach(charge -> sampled.put(charge.start(), charge));
        uploaded.forEach(session -> MeteredCharge.of(session, battery.type())
                .filter(charge -> Optional.ofNullable(sampled.lowerEntry(charge.end()))
                        .filter(other -> other.getValue().overlaps(charge.start(), charge.end()))
                        .isEmpty())
                .ifPresent(charges::add));
        charges.removeIf(charge -> charge.end().isAfter(until));
        charges.sort(Comparator.comparing(MeteredCharge::end));
        List<MeteredCharge> metered = charges.stream()
                .filter(charge -> !charge.assumptions().isEmpty())
                .toList();
        return metered.isEmpty()
                ? Optional.empty()
                : Optional.of(new Series(metered, MeterOffsets.of(charges), battery.type()));
    }

    private record Series(List<MeteredCharge> charges, MeterOffsets offsets, BatteryType type) {
        ChargingCapacity pool(List<MeteredCharge> all) {
            List<MeteredCharge> pooled = all.subList(Math.max(0, all.size() - ChargePool.MOST_CHARGES), all.size());
            List<Measurement> corrected = pooled.stream()
                    .map(charge -> new Measurement(
                            charge.start(),
                            charge.end(),
                            charge.odometerKm(),
                            null,
                            offsets.corrected(charge),
                            null,
                            null,
                            null,
                            null))
                    .toList();
            Set<String> assumed = pooled.stream()
                    .flatMap(charge -> charge.assumptions().stream())
                    .map(MeteredCharge.Assumption::name)
                    .collect(Collectors.toSet());
            ChargingEnergy conversion = new ChargingEnergy(type);
            return ChargingCapacity.of(
                    corrected,
                    new EnergyAssumptions(
                            100 * offsets.remainingError(pooled),
                            assumed.contains(MeteredCharge.AC_LOSS) ? 100 * conversion.efficiency(false) : null,
                            assumed.contains(MeteredCharge.DC_LOSS) ? 100 * conversion.efficiency(true) : null));
        }
    }
}
