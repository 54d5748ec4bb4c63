package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Instants;
import java.time.Instant;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The stored figures of an {@link Ending}. They are negative for a life that has ended.
 *
 * @param from the time that they count from
 */
@API(status = INTERNAL)
public record TimeLeft(
        String source,
        @Nullable Instant from,
        @Nullable Bounds days,
        @Nullable Bounds cycles) {

    public EndOfLife answer() {
        return new EndOfLife(
                source, dates(), days == null ? null : days.fromZero(), cycles == null ? null : cycles.fromZero());
    }

    public EndOfLife.@Nullable EndDates dates() {
        return from == null || days == null
                ? null
                : new EndOfLife.EndDates(
                        Instants.plusDays(from, days.value()),
                        Instants.plusDays(from, days.low()),
                        days.high() == null ? null : Instants.plusDays(from, days.high()));
    }
}
