package dev.packsight.health;

import dev.packsight.platform.Instants;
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
                        Instants.plusDays(from, days.value()),
                        Instants.plusDays(from, days.low()),
                        days.high() == null ? null : Instants.plusDays(from, days.high()));
    }
}
