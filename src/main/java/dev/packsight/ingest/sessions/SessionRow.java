package dev.packsight.ingest.sessions;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Instant;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A session as an upload has it, before its battery's type has confirmed its units.
 *
 * @param place where it stands in the upload, to start a sentence with
 * @param numbers its figures, in their fields' units as far as the headers say
 */
@API(status = INTERNAL)
public record SessionRow(
        String place,
        Instant start,
        Instant end,
        Map<String, Double> numbers,
        @Nullable String charger,
        @Nullable Boolean dc) {
    @Nullable
    Double number(SessionField field) {
        return numbers.get(field.key());
    }
}
