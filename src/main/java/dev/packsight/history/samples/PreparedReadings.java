package dev.packsight.history.samples;

import java.util.ArrayList;
import java.util.List;

/** The readings that one step of derivation has gone through, kept for the next while they are few enough. */
final class PreparedReadings {
    private final long fromMicros;
    private final List<Readings> tables = new ArrayList<>();
    private long cells;

    PreparedReadings(long fromMicros) {
        this.fromMicros = fromMicros;
    }

    /** Takes the readings in order, and returns each. */
    Readings keep(Readings readings) {
        cells += RecentSamples.cellsOf(readings.samples());
        if (cells <= RecentSamples.MOST_CELLS) {
            tables.add(readings);
        } else {
            tables.clear();
        }
        return readings;
    }

    boolean covers(Span span) {
        return !tables.isEmpty()
                && span.fromMicros() >= fromMicros
                && span.toMicros() <= tables.get(tables.size() - 1).samples().lastMicros();
    }

    List<Readings> within(Span span) {
        return tables.stream()
                .map(readings -> readings.within(span))
                .filter(readings -> !readings.samples().isEmpty())
                .toList();
    }
}
