package dev.packsight.history.samples;

import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stretch of time in microseconds since 1970, with both of its ends. */
public record Span(long fromMicros, long toMicros) {

    /** Wider than any stored time, and still safe to add to and to store. */
    public static final Span ALL = of(Instant.parse("-1000-01-01T00:00:00Z"), Instant.parse("+20000-01-01T00:00:00Z"));

    public static Span of(Instant from, Instant to) {
        return new Span(Instants.toMicros(from), Instants.toMicros(to));
    }

    /** The span of a request's {@code from} and {@code to}, where a missing end is open. */
    public static Span requested(@Nullable Instant from, @Nullable Instant to) {
        Span span = of(from == null ? ALL.from() : from, to == null ? ALL.to() : to);
        if (span.fromMicros > span.toMicros) {
            throw Problem.badRequest("from (" + from + ") is after to (" + to + "). Swap them.");
        }
        return span;
    }

    public Instant from() {
        return Instants.ofMicros(fromMicros);
    }

    public Instant to() {
        return Instants.ofMicros(toMicros);
    }

    public Span union(Span other) {
        return new Span(Math.min(fromMicros, other.fromMicros), Math.max(toMicros, other.toMicros));
    }
}
