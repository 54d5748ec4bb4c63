package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Estimate;
import dev.packsight.physics.Units;
import dev.packsight.registry.ModelRef;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One source's belief of when a battery's life ends, as draws in that source's own unit.
 *
 * @param left what is left, with the same luck for every battery; negative once ended, infinite beyond the horizon
 * @param ownDaysLeft the same in days and with luck of its own, as a fleet's plan takes it; null where its days are not known
 * @param lived how long it has lived, in the same unit
 * @param from when the draws count from, if there are dates
 * @param informed false where the belief is little more than the published prior
 */
@API(status = INTERNAL)
public record Ending(
        String source,
        @Nullable ModelRef model,
        double[] left,
        double @Nullable [] ownDaysLeft,
        double lived,
        @Nullable Double daysPerUnit,
        @Nullable Double cyclesPerUnit,
        @Nullable Instant from,
        boolean informed) {

    public static final int DRAWS = 400;

    /** Batteries without dates rank after those with, and those whose end is beyond the horizon last. */
    private static final double UNDATED = 1e7;

    static final double ENDLESS = 1e9;

    /** Where a measurement clearly says otherwise of whether its life has ended, the measurement holds. */
    Ending given(@Nullable Estimate sohPercent, double endPercent) {
        boolean ended = median() <= 0;
        if (sohPercent == null || (ended ? sohPercent.low() <= endPercent : sohPercent.high() > endPercent)) {
            return this;
        }
        UnaryOperator<double[]> told = draws -> Arrays.stream(draws)
                .map(draw -> ended ? Math.max(0, draw) : Math.min(0, draw))
                .toArray();
        return new Ending(
                source,
                model,
                told.apply(left),
                ownDaysLeft == null ? null : told.apply(ownDaysLeft),
                lived,
                daysPerUnit,
                cyclesPerUnit,
                from,
                informed);
    }

    double median() {
        return Bounds.quantile(left, 0.5);
    }

    /** So many days. With cycle numbers or without dates, at most the last share of its life, which suits a laboratory cell. */
    double horizon(double days, double shareOfLife) {
        // left = share · (lived + left)
        double byShare = lived * shareOfLife / (1 - shareOfLife);
        if (daysPerUnit == null) {
            return byShare;
        }
        return from != null && cyclesPerUnit == null ? days / daysPerUnit : Math.min(byShare, days / daysPerUnit);
    }

    double probabilityWithin(double units) {
        return (double) Arrays.stream(left).filter(draw -> draw <= units).count() / left.length;
    }

    /** Lower is sooner; {@link #ENDLESS} for an end beyond the horizon. */
    double urgency() {
        double median = median();
        if (!Double.isFinite(median)) {
            return ENDLESS;
        }
        return from != null && daysPerUnit != null
                ? from.getEpochSecond() / Units.SECONDS_PER_DAY + median * daysPerUnit
                : UNDATED
                        + median
                                * Objects.requireNonNullElse(
                                        daysPerUnit, Objects.requireNonNullElse(cyclesPerUnit, 1.0));
    }

    /** A length of life in words, or null where it has neither days nor cycles. */
    @Nullable
    String say(double units) {
        if (daysPerUnit != null) {
            return Words.days(units * daysPerUnit);
        }
        return cyclesPerUnit == null ? null : Words.cycles(units * cyclesPerUnit);
    }

    /** What one unit of the other is in this one's, if they have a measure in common. */
    OptionalDouble unitOf(Ending other) {
        if (daysPerUnit != null && other.daysPerUnit != null) {
            return OptionalDouble.of(other.daysPerUnit / daysPerUnit);
        }
        return cyclesPerUnit != null && other.cyclesPerUnit != null
                ? OptionalDouble.of(other.cyclesPerUnit / cyclesPerUnit)
                : OptionalDouble.empty();
    }

    public TimeLeft figures() {
        return new TimeLeft(
                source,
                from,
                daysPerUnit == null ? null : Bounds.of(left, daysPerUnit),
                cyclesPerUnit == null ? null : Bounds.of(left, cyclesPerUnit));
    }
}
