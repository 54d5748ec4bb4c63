package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.history.checkups.EnergyAssumptions;
import dev.packsight.history.checkups.Source;
import java.time.Instant;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a capacity rests on.
 *
 * @param source the source of check-ups that it comes from
 * @param count the number of charges, discharges or readings that were used
 * @param from the time of the first of them, if it has a clock time
 * @param to the time of the last of them, at which the capacity holds
 * @param cycle the cycle of the last of them
 * @param description the same in words, with what the figure cannot show
 * @param assumed what is assumed, where the capacity comes from the energy of charges; else null
 */
@API(status = INTERNAL)
public record Evidence(
        Source source,
        int count,
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable Integer cycle,
        String description,
        @Nullable EnergyAssumptions assumed) {
    Evidence(
            Source source,
            int count,
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable Integer cycle,
            String description) {
        this(source, count, from, to, cycle, description, null);
    }
}
