package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.platform.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** From one sample to another. Unlike a span of time, it tells apart the two samples of a step change. */
public record Extent(Position first, Position last) {

    /** Reads the columns that {@link #write} sets. */
    public static Extent read(ResultSet row, String prefix) throws SQLException {
        return new Extent(Position.read(row, prefix + "start"), Position.read(row, prefix + "end"));
    }

    public static Sql.Row write(@Nullable Extent extent, Sql.Row row, String prefix) {
        return row.set(prefix + "start_time", extent == null ? null : extent.first.time())
                .set(prefix + "start_ordinal", extent == null ? null : extent.first.ordinal())
                .set(prefix + "end_time", extent == null ? null : extent.last.time())
                .set(prefix + "end_ordinal", extent == null ? null : extent.last.ordinal());
    }

    public Span span() {
        return new Span(first.micros(), last.micros());
    }

    /** This extent, cut off after so long. */
    public Extent opening(Duration length) {
        long endMicros = first.micros() + length.toNanos() / 1000;
        return endMicros < last.micros() ? new Extent(first, new Position(endMicros, 0)) : this;
    }

    public Samples samples(SampleHistory history, Battery battery) {
        Samples inSpan = history.read(battery, span());
        int end = Math.min(inSpan.size(), inSpan.countBefore(last.micros()) + last.ordinal() + 1);
        return inSpan.slice(Math.min(first.ordinal(), end), end);
    }
}
