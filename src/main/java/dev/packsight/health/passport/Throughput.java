package dev.packsight.health.passport;

import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.segments.Segment;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What passed through a battery on record, in plus out.
 *
 * @param energyKwh null without a voltage
 */
record Throughput(
        double chargeAh,
        double drawnAh,
        @Nullable Double energyKwh,
        @Nullable Instant until) {

    static Optional<Throughput> ofSegments(List<Segment> segments) {
        double inAh = sum(segments, Segment::chargeInAh);
        double outAh = sum(segments, Segment::chargeOutAh);
        if (inAh + outAh == 0) {
            return Optional.empty();
        }
        // A segment's energy is net of its regeneration, so it only gives the voltage at which the charge passed.
        List<Segment> withEnergy =
                segments.stream().filter(segment -> segment.energyKwh() != null).toList();
        double netAh = sum(withEnergy, Segment::chargeAh);
        return Optional.of(new Throughput(
                inAh + outAh,
                outAh,
                netAh > 0 ? (inAh + outAh) * sum(withEnergy, Segment::energyKwh) / netAh : null,
                segments.get(segments.size() - 1).end()));
    }

    /** Only cycles that count their charge both ways. */
    static Optional<Throughput> ofCycles(List<Cycle> cycles) {
        double inAh = sum(cycles, Cycle::chargeAh);
        double outAh = sum(cycles, Cycle::dischargeAh);
        return inAh > 0 && outAh > 0
                ? Optional.of(new Throughput(
                        inAh + outAh, outAh, null, cycles.get(cycles.size() - 1).start()))
                : Optional.empty();
    }

    private static <T> double sum(List<T> items, Function<T, @Nullable Double> figure) {
        return items.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .sum();
    }
}
