package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Instants;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds the place in time of a recording that has only elapsed times. */
@Component
class Placements {
    private static final long HOUR = 3600 * Instants.MICROS_PER_SECOND;
    /** A recording that starts within this of where another ends goes on from it. */
    private static final long ADJOINING = 300 * Instants.MICROS_PER_SECOND;

    private static final int CANDIDATES = 24;

    /** A recording's elapsed times, and its first rows from any one of them on. */
    record Piece(long firstMicros, long lastMicros, long fingerprint, LongFunction<Samples> rowsFrom) {}

    private record Placed(long origin, long first, long last, long fingerprint) {}

    private final JdbcClient jdbc;
    private final SampleHistory history;

    Placements(JdbcClient jdbc, SampleHistory history) {
        this.jdbc = jdbc;
        this.history = history;
    }

    /** The instant of its elapsed time zero. */
    long origin(Battery battery, Piece piece, boolean overwrite, Notes notes) {
        Span stored = history.span(battery).orElse(null);
        if (stored == null) {
            jdbc.sql("delete from placed_recording where fleet_id = ? and battery_id = ?")
                    .params(battery.fleet(), battery.id())
                    .update();
            notes.warn(
                    "placed-first",
                    "The recording has only elapsed time and no start, so it was placed at"
                            + " 1970-01-01T00:00:00Z. Send it with start= to give it its true time.");
            return 0;
        }
        List<Placed> candidates = candidates(battery, piece);
        Optional<Long> merged = candidates.stream()
                .filter(placed -> repeats(battery, placed, piece, overwrite))
                .map(Placed::origin)
                .findFirst()
                .or(() -> candidates.stream()
                        .filter(placed -> adjoins(placed, piece, stored))
                        // Two rows at one instant were split between the files; the second would contradict the first.
                        .map(placed ->
                                placed.origin() + (placed.last() == piece.firstMicros() && placed.last() > 0 ? 1 : 0))
                        .filter(origin -> isFree(battery, origin, piece))
                        .findFirst());
        if (merged.isPresent()) {
            notes.warn(
                    "placed-with-stored",
                    "The recording has only elapsed time and no start. It repeats or continues"
                            + " the one that starts at " + Instants.ofMicros(merged.get())
                            + ", and was merged with it.");
            return merged.get();
        }
        long origin = (Math.floorDiv(stored.toMicros() - Math.min(0, piece.firstMicros()), HOUR) + 2) * HOUR;
        notes.warn(
                "placed-after-last",
                "The recording has only elapsed time and no start, so it was placed after the" + " last, at "
                        + Instants.ofMicros(origin) + ". Send it with start= to give it its true time.");
        return origin;
    }

    void remember(Battery battery, long origin, Piece piece) {
        jdbc.sql("""
                insert into placed_recording as old (fleet_id, battery_id, origin_micros, first_micros, last_micros, fingerprint)
                values (?, ?, ?, ?, ?, ?)
                on conflict (fleet_id, battery_id, origin_micros) do update
                set first_micros = least(old.first_micros, excluded.first_micros),
                    last_micros = greatest(old.last_micros, excluded.last_micros),
                    fingerprint = case when excluded.first_micros < old.first_micros
                                       then excluded.fingerprint else old.fingerprint end""")
                .params(
                        battery.fleet(),
                        battery.id(),
                        origin,
                        piece.firstMicros(),
                        piece.lastMicros(),
                        piece.fingerprint())
                .update();
    }

    private List<Placed> candidates(Battery battery, Piece piece) {
        return jdbc.sql("""
                select origin_micros, first_micros, last_micros, fingerprint from placed_recording
                where fleet_id = ? and battery_id = ? order by fingerprint = ? desc, origin_micros desc limit ?""")
                .params(battery.fleet(), battery.id(), piece.fingerprint(), CANDIDATES)
                .query((row, number) -> new Placed(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)))
                .list();
    }

    private boolean repeats(Battery battery, Placed placed, Piece piece, boolean overwrite) {
        long from = Math.max(placed.first(), piece.firstMicros());
        long to = Math.min(placed.last(), piece.lastMicros());
        Iterator<Samples> stored = from > to
                ? Collections.emptyIterator()
                : history.scan(battery, new Span(placed.origin() + from, placed.origin() + to))
                        .iterator();
        if (!stored.hasNext()) {
            return false;
        }
        Samples first = stored.next();
        Samples incoming = piece.rowsFrom().apply(first.firstMicros() - placed.origin());
        incoming = incoming.between(Long.MIN_VALUE, to);
        if (incoming.isEmpty()) {
            return false;
        }
        Samples shifted = incoming.shifted(placed.origin());
        return Likeness.repeats(
                history.readRaw(battery, new Span(shifted.firstMicros(), shifted.lastMicros())), shifted, overwrite);
    }

    private static boolean adjoins(Placed placed, Piece piece, Span stored) {
        boolean isLatest = stored.toMicros() <= placed.origin() + placed.last();
        return placed.fingerprint() == piece.fingerprint()
                || (piece.firstMicros() > placed.first()
                        && (isLatest || piece.firstMicros() <= placed.last() + ADJOINING))
                || (piece.lastMicros() < placed.first() && piece.lastMicros() >= placed.first() - ADJOINING);
    }

    /** Whether nothing is stored where it would go: after another recording, before it, or in a hole of it. */
    private boolean isFree(Battery battery, long origin, Piece piece) {
        return !history.scan(battery, new Span(origin + piece.firstMicros(), origin + piece.lastMicros()))
                .iterator()
                .hasNext();
    }
}
