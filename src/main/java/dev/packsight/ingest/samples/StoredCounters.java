package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.ingest.tables.Block;
import dev.packsight.platform.Instants;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The counters that were split from other pieces of a recording's file. They depend on where their piece began, so
 * a piece that overlaps or follows them must take them up, or it would contradict them and count charge twice.
 */
final class StoredCounters {
    private static final long ADJOINING_MICROS = 300 * Instants.MICROS_PER_SECOND;

    private final Recording recording;
    private final String header;
    private final long originMicros;
    private final Samples earlier;
    private final Iterator<Samples> tables;
    private Samples table = Samples.EMPTY;

    /** What is to be overwritten is not taken up. */
    StoredCounters(SampleHistory history, Battery battery, Recording recording, long originMicros, boolean overwrite) {
        this.recording = recording;
        this.originMicros = originMicros;
        header = recording.table().columns().header(recording.oneCounter().orElseThrow());
        Span span = recording.span(originMicros);
        earlier = history.before(battery, span.fromMicros())
                .between(span.fromMicros() - ADJOINING_MICROS, span.fromMicros());
        tables = overwrite
                ? Collections.emptyIterator()
                : history.scan(battery, span).iterator();
    }

    /** Those of the row just before the recording. */
    Optional<CounterSplit.State> before() {
        return Optional.ofNullable(earlier.isEmpty() ? null : state(earlier, earlier.size() - 1));
    }

    /** For each row of a block, those of a stored row with its instant and reading. Rows must be asked for in order. */
    IntFunction<CounterSplit.@Nullable State> at(Block block) {
        Integer slot = recording.table().kept().get(header);
        if (slot == null) {
            return row -> null;
        }
        double[] readings = block.column(slot);
        double[] micros = recording.micros(block);
        return row -> find(originMicros + (long) micros[row], readings[row]);
    }

    private CounterSplit.@Nullable State find(long micros, double reading) {
        while ((table.isEmpty() || table.lastMicros() < micros) && tables.hasNext()) {
            table = tables.next();
        }
        for (int row = table.countBefore(micros); row < table.size() && table.timesMicros()[row] == micros; row++) {
            CounterSplit.State state = state(table, row);
            if (state != null && state.reading() == reading) {
                return state;
            }
        }
        return null;
    }

    private CounterSplit.@Nullable State state(Samples samples, int row) {
        double reading = value(samples, header, row);
        double chargeAh = value(samples, Channel.CHARGE_COUNTER_AH.key(), row);
        double dischargeAh = value(samples, Channel.DISCHARGE_COUNTER_AH.key(), row);
        return Double.isNaN(reading + chargeAh + dischargeAh)
                ? null
                : new CounterSplit.State(reading, chargeAh, dischargeAh);
    }

    private static double value(Samples samples, String name, int row) {
        double[] column = samples.numberColumns().get(name);
        return column == null ? Double.NaN : column[row];
    }
}
