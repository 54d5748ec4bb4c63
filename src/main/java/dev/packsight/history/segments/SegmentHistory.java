package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Reads a battery's segments. {@link SampleHistory#read} with a segment's span gives its samples. */
@Service
public class SegmentHistory {

    private final Segments segments;
    private final ShownSegments shown;

    SegmentHistory(Segments segments, ShownSegments shown) {
        this.shown = shown;
        this.segments = segments;
    }

    /** The segments that start in the span, in order; of every kind if that is null. */
    public List<Segment> segments(Battery battery, @Nullable SegmentKind kind, Span span) {
        return shown.from(battery, kind, new Position(span.fromMicros(), 0), span.to(), Integer.MAX_VALUE).stream()
                .map(SegmentRow::segment)
                .toList();
    }

    /** The most recent segments of a kind, the latest first. */
    public List<Segment> latest(Battery battery, SegmentKind kind, int count) {
        return shown.before(battery, kind, Position.LAST, Span.ALL.from(), count).stream()
                .map(SegmentRow::segment)
                .toList();
    }

    /** A trip with the id of the battery that made it. */
    public record DrivenTrip(String batteryId, Segment segment) {}

    /** A driver's most recent trips in the other vehicles of a battery's type, the latest first. */
    public List<DrivenTrip> latestOfDriver(Battery except, String driver, int count) {
        return segments.latestOfDriver(except, driver, count);
    }

    /** After a change, every segment from a place at or before it on, with what cycles are put together from. */
    public List<SegmentRow> rowsFrom(SegmentsChanged change, Position from) {
        List<SegmentRow> rows = new ArrayList<>();
        if (from.isBefore(change.from())) {
            rows.addAll(segments.from(change.battery(), from, change.from().time()));
            rows.removeIf(row -> !row.position().isBefore(change.from()));
        }
        rows.addAll(change.rows());
        if (!change.until().equals(Position.LAST)) {
            rows.addAll(segments.from(change.battery(), change.until(), Span.ALL.to()));
        }
        return rows;
    }
}
