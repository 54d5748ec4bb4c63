package dev.packsight.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A change, and who made it.
 *
 * @param id its id
 * @param time when it was made
 * @param actor `key:` and a key's id, `token:` and a token's subject, or `service` for what the service did by itself
 * @param action what was done
 * @param target the id of the fleet, key, type or battery; for a model, its type and kind, as in `city-car/range`
 * @param detail more about it, in words
 * @param requestId the request's `X-Request-Id`, which the log has too
 */
record AuditEntry(
        String id,
        Instant time,
        String actor,
        AuditAction action,
        String target,
        @Nullable String detail,
        @Nullable String requestId) {}
