package dev.packsight.history.segments;

import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;

/** A sample's place in a battery's history: its time, and its index among the samples of that instant. */
public record Position(long micros, int ordinal) {

    public static final Position FIRST = new Position(Span.ALL.fromMicros(), 0);
    static final Position LAST = new Position(Span.ALL.toMicros(), 0);

    static Position read(ResultSet row, String prefix) throws SQLException {
        return new Position(Instants.toMicros(Sql.instant(row, prefix + "_time")), row.getInt(prefix + "_ordinal"));
    }

    boolean isBefore(Position other) {
        return compareTo(other.micros, other.ordinal) < 0;
    }

    /** Negative if this place comes before that of a sample, and zero if it is the same. */
    public int compareTo(long sampleMicros, int sampleOrdinal) {
        return micros == sampleMicros ? Integer.compare(ordinal, sampleOrdinal) : Long.compare(micros, sampleMicros);
    }

    public Instant time() {
        return Instants.ofMicros(micros);
    }
}
