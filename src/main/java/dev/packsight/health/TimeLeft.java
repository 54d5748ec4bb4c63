package dev.packsight.health;

import dev.packsight.physics.Units;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The stored figures of an {@link Ending}. They are negative for a life that has ended.
 *
 * @param from the time that they count from
 */
record TimeLeft(
        String source,
        @Nullable Instant from,
        @Nullable Bounds days,
        @Nullable Bounds cycles) {

    EndOfLife answer() {
        return new EndOfLife(
                source, dates(), days == null ? null : days.fromZero(), cycles == null ? null : cycles.fromZero());
    }

    EndOfLife.@Nullable EndDates dates() {
        return from == null || days == null
                ? null
                : new EndOfLife.EndDates(
                        after(from, days.value()),
                        after(from, days.low()),
                        days.high() == null ? null : after(from, days.high()));
    }

    private static Instant after(Instant from, double days) {
        return from.plusSeconds(Math.round(days * Units.SECONDS_PER_DAY));
    }
}
