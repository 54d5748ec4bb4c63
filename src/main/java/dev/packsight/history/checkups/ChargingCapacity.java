package dev.packsight.history.checkups;

import dev.packsight.numerics.Estimate;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The capacity that the charges of a stretch of time show.
 *
 * @param from the start of the first charge
 * @param to the end of the last charge
 * @param socPoints the SoC that was counted, over all of the charges
 * @param odometerKm the odometer at the last charge that has one
 */
public record ChargingCapacity(
        Estimate capacityAh,
        Instant from,
        Instant to,
        int charges,
        double socPoints,
        @Nullable Double odometerKm) {

    /** Fewer say too little of their own scatter to tell a change by. */
    private static final int LEAST_CHARGES_TO_COMPARE = 2;

    private static final double REAL_CHANGE = 0.02;

    /** Pools measurements that all have a count, are in order, and are at least one. */
    static ChargingCapacity of(List<Measurement> charges) {
        return new ChargingCapacity(
                pool(charges).capacityAh(),
                charges.get(0).start(),
                charges.get(charges.size() - 1).end(),
                charges.size(),
                counts(charges).stream().mapToDouble(ChargeCount::socPoints).sum(),
                charges.stream()
                        .map(Measurement::odometerKm)
                        .filter(Objects::nonNull)
                        .reduce((earlier, later) -> later)
                        .orElse(null));
    }

    /** The same, but without the charges from before the capacity last changed. */
    static ChargingCapacity atEndOf(List<Measurement> charges) {
        for (int later = charges.size() / 2; later >= LEAST_CHARGES_TO_COMPARE; later /= 2) {
            List<Measurement> after = charges.subList(charges.size() - later, charges.size());
            if (pool(after).differsFrom(pool(charges.subList(0, charges.size() - later)), REAL_CHANGE)) {
                return atEndOf(after);
            }
        }
        return of(charges);
    }

    private static ChargePool pool(List<Measurement> charges) {
        return new ChargePool(counts(charges));
    }

    private static List<ChargeCount> counts(List<Measurement> charges) {
        return charges.stream()
                .map(charge -> Objects.requireNonNull(charge.count()))
                .toList();
    }
}
