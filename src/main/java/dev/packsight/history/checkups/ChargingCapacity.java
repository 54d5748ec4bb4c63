package dev.packsight.history.checkups;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Estimate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The capacity that the charges of a stretch of time show for its end.
 *
 * @param from the start of the first charge
 * @param to the end of the last charge
 * @param socPoints the SoC that was counted, over all of the charges
 * @param odometerKm the odometer at the last charge that has one
 * @param assumed what is assumed, if the charges were measured by their energy and not by a current
 */
public record ChargingCapacity(
        Estimate capacityAh,
        Instant from,
        Instant to,
        int charges,
        double socPoints,
        @Nullable Double odometerKm,
        @API(status = INTERNAL) @Nullable EnergyAssumptions assumed) {
    @API(status = INTERNAL)
    public ChargingCapacity {}

    /** A capacity that was counted from the current. */
    public ChargingCapacity(
            Estimate capacityAh, Instant from, Instant to, int charges, double socPoints, @Nullable Double odometerKm) {
        this(capacityAh, from, to, charges, socPoints, odometerKm, null);
    }

    /** Pools measurements that all have a count, are in order, and are at least one. */
    static ChargingCapacity of(List<Measurement> all, @Nullable EnergyAssumptions assumed) {
        List<Measurement> charges = all.subList(Math.max(0, all.size() - ChargePool.MOST_CHARGES), all.size());
        List<ChargeCount> counts = charges.stream()
                .map(charge -> Objects.requireNonNull(charge.count()))
                .toList();
        Instant end = charges.get(charges.size() - 1).end();
        double[] agesS = charges.stream()
                .mapToDouble(charge -> Duration.between(charge.end(), end).toSeconds())
                .toArray();
        return new ChargingCapacity(
                new ChargePool(counts, agesS).capacityAh(assumed == null ? 0 : assumed.errorPercent() / 100),
                charges.get(0).start(),
                end,
                charges.size(),
                counts.stream().mapToDouble(ChargeCount::socPoints).sum(),
                charges.stream()
                        .map(Measurement::odometerKm)
                        .filter(Objects::nonNull)
                        .reduce((earlier, later) -> later)
                        .orElse(null),
                assumed);
    }
}
