package dev.packsight.access;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A key, without its secret.
 *
 * @param id the id by which it is revoked
 * @param role what it may call
 * @param name what it is for
 * @param batteries the batteries that it is limited to, or null for all
 * @param createdAt when it was made
 */
record KeySummary(
        String id,
        Role role,
        @Nullable String name,
        @Nullable List<String> batteries,
        Instant createdAt) {}
