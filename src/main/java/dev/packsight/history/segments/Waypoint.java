package dev.packsight.history.segments;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a long rest up to one of its samples. A battery may rest for months, and a batch that adds to the rest
 * goes on from here and not from its start.
 *
 * @param sinceStartMicros the sample's time, from the start of the rest
 * @param totals in the order that {@link SegmentTally} gives them
 */
record Waypoint(long sinceStartMicros, int ordinal, List<Double> totals) {

    static @Nullable Waypoint read(ResultSet row) throws SQLException {
        Array stored = row.getArray("waypoint");
        if (stored == null) {
            return null;
        }
        List<Double> numbers = List.of((Double[]) stored.getArray());
        return new Waypoint(numbers.get(0).longValue(), numbers.get(1).intValue(), numbers.subList(2, numbers.size()));
    }

    double[] toArray() {
        return Stream.concat(Stream.of((double) sinceStartMicros, (double) ordinal), totals.stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    Position within(SegmentRow rest) {
        return new Position(rest.position().micros() + sinceStartMicros, ordinal);
    }
}
