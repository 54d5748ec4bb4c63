package dev.packsight.history.segments;

import dev.packsight.history.samples.Span;
import dev.packsight.platform.Instants;
import java.time.Instant;

/** A sample's place in a battery's history: its time, and its index among the samples of that instant. */
public record Position(long micros, int ordinal) implements Comparable<Position> {

    public static final Position FIRST = new Position(Span.ALL.fromMicros(), 0);
    static final Position LAST = new Position(Span.ALL.toMicros(), 0);

    public Instant time() {
        return Instants.ofMicros(micros);
    }

    @Override
    public int compareTo(Position other) {
        return micros != other.micros ? Long.compare(micros, other.micros) : Integer.compare(ordinal, other.ordinal);
    }
}
