package dev.packsight.catalog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.platform.FleetKey;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.event.TransactionalEventListener;

/**
 * Batteries for requests that cannot afford a query each. A change through this replica counts at once, and one through
 * another within two seconds.
 */
@Service
public class RecentBatteries {
    /** What other caches by battery hold too. */
    public static final int MOST = 50_000;

    private static final long TRUSTED_NANOS = Duration.ofSeconds(2).toNanos();

    /** A battery, and a number that changes with it, its type and its history. */
    public record Revised(Battery battery, long revision) {}

    record Touched(FleetKey battery) {}

    private record Entry(Revised revised, long checkedAtNanos) {
        boolean isTrusted() {
            return System.nanoTime() - checkedAtNanos < TRUSTED_NANOS;
        }
    }

    private final Catalog catalog;
    private final JdbcTemplate jdbc;
    private final Cache<FleetKey, Entry> entries =
            Caffeine.newBuilder().maximumSize(MOST).executor(Runnable::run).build();

    RecentBatteries(Catalog catalog, JdbcTemplate jdbc) {
        this.catalog = catalog;
        this.jdbc = jdbc;
    }

    /** The battery, or a 404. */
    public Revised battery(String fleet, String id) {
        FleetKey key = new FleetKey(fleet, id);
        Entry known = entries.getIfPresent(key);
        if (known != null && known.isTrusted()) {
            return known.revised();
        }
        // Within the cache's lock, so that a change which commits meanwhile is forgotten after this is stored.
        return Objects.requireNonNull(entries.asMap()
                        .compute(key, (same, old) -> old != null && old.isTrusted() ? old : check(key, old)))
                .revised();
    }

    @TransactionalEventListener
    void forget(Touched touched) {
        entries.invalidate(touched.battery());
    }

    /** The revision is read first: a battery that is newer than it is only read again. */
    private Entry check(FleetKey key, @Nullable Entry old) {
        long now = System.nanoTime();
        List<Long> found = jdbc.query(
                "select revision from battery where fleet_id = ? and id = ?",
                (row, number) -> row.getLong(1),
                key.fleetId(),
                key.id());
        long revision = found.isEmpty() ? -1 : found.get(0);
        return new Entry(
                old != null && old.revised().revision() == revision
                        ? old.revised()
                        : new Revised(catalog.battery(key.fleetId(), key.id()), revision),
                now);
    }
}
