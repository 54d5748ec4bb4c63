package dev.packsight.history.samples;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.BatteryType;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Samples as derivation takes them: without glitches, and with the values of an on-change feed filled in.
 *
 * @param steady the rows up to which the current of the row before is known to have flowed, however long that was
 * @param filled the rows whose current or voltage was not sent with them
 */
@API(status = INTERNAL)
public record Readings(Samples samples, BitSet steady, BitSet filled) {
    /** A changed sample bears on no reading further on than this. */
    public static final int REACH_ROWS = Windows.CONTEXT_ROWS + HeldValues.MEMORY_ROWS;

    Readings within(Span span) {
        int from = samples.countBefore(span.fromMicros());
        int to = Math.max(from, samples.countUntil(span.toMicros()));
        return new Readings(samples.slice(from, to), steady.get(from, to), filled.get(from, to));
    }

    /** The readings in the span. The tables may begin before it and end after it, as context. */
    static Stream<Readings> of(Stream<Windows.Window> windows, BatteryType type, Span span) {
        HeldValues held = new HeldValues(type.ratedCapacityAh());
        return windows.map(window -> held.fill(window).within(span)).filter(readings -> !readings.samples.isEmpty());
    }

    /** The same for one table that has no context. */
    static Samples of(Samples table, BatteryType type) {
        return of(Windows.over(List.of(table), type, Span.ALL), type, Span.ALL)
                .findFirst()
                .map(Readings::samples)
                .orElse(table);
    }
}
