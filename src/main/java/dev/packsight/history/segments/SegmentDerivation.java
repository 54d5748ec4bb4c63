package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryChanged;
import dev.packsight.catalog.BatteryType;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.SamplesChanged;
import dev.packsight.history.samples.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Derives segments anew around a change: from the last boundary that the change cannot have moved, until a boundary
 * after it falls where one was before. The result is that of one pass over the whole history.
 */
@Component
class SegmentDerivation {

    private static final int CONTEXT_POINTS = Silences.NEIGHBOURS + 2;
    private static final int ROWS_PER_INSERT = 1000;

    private final SampleHistory samples;
    private final Segments segments;
    private final ApplicationEventPublisher events;

    SegmentDerivation(SampleHistory samples, Segments segments, ApplicationEventPublisher events) {
        this.samples = samples;
        this.segments = segments;
        this.events = events;
    }

    @EventListener
    void follow(BatteryChanged change) {
        BatteryType before = change.before().type();
        BatteryType after = change.after().type();
        if (before.ratedCapacityAh() != after.ratedCapacityAh()
                || !Objects.equals(before.nominalVoltageV(), after.nominalVoltageV())
                || !Objects.equals(before.minVoltageV(), after.minVoltageV())) {
            follow(new SamplesChanged(change.after(), Span.ALL, false));
        }
    }

    @EventListener
    void follow(SamplesChanged change) {
        Battery battery = change.battery();
        long settledMicros = contextBefore(battery, change.span().fromMicros()) - Segmenter.STOP_MICROS;
        Position restart = segments.lastStartBefore(battery, settledMicros).orElse(Position.FIRST);
        long warmUpMicros = contextBefore(battery, restart.micros()) - PointReader.HOLD_MICROS;
        Position rejoined = new Pass(battery, restart, change.span().toMicros()).run(warmUpMicros);
        events.publishEvent(
                new SegmentsChanged(battery, new Span(restart.micros(), rejoined.micros()), change.appended()));
    }

    /** The time of the earliest point that bears on a point at this time, or on which such a point bears. */
    private long contextBefore(Battery battery, long micros) {
        long reachMicros = micros - Silences.REACH_MICROS;
        int missing = CONTEXT_POINTS;
        long searchedFrom = micros;
        while (searchedFrom > reachMicros) {
            Samples table = samples.before(battery, searchedFrom);
            if (table.isEmpty()) {
                break;
            }
            BitSet points = PointReader.rowsWithReadings(table);
            for (int row = points.previousSetBit(table.size()); row >= 0; row = points.previousSetBit(row - 1)) {
                if (--missing == 0) {
                    return table.timesMicros()[row];
                }
            }
            searchedFrom = table.firstMicros();
        }
        return reachMicros;
    }

    private final class Pass {

        private final Battery battery;
        private final long changedUntilMicros;
        private final List<SegmentRow> found = new ArrayList<>();
        private final Position restart;
        private Position savedUntil;
        private Position rejoined = Position.LAST;
        private int pointsPastChange;
        private long unaffectedAfterMicros = Long.MAX_VALUE;

        Pass(Battery battery, Position restart, long changedUntilMicros) {
            this.battery = battery;
            this.restart = restart;
            this.savedUntil = restart;
            this.changedUntilMicros = changedUntilMicros;
        }

        /** Returns the start of the first stored segment that still holds. */
        Position run(long warmUpMicros) {
            Segmenter segmenter = new Segmenter(battery.type().minVoltageV(), this::keep);
            Silences silences = new Silences(new Intervals(battery.type(), point -> {
                if (isWanted(point)) {
                    segmenter.accept(point);
                }
            }));
            PointReader reader = new PointReader(silences);
            Iterator<Samples> tables = samples.scan(battery, new Span(warmUpMicros, Span.ALL.toMicros()))
                    .iterator();
            while (!hasRejoined() && tables.hasNext()) {
                reader.read(tables.next());
            }
            silences.finish();
            segmenter.finish();
            save(rejoined);
            return rejoined;
        }

        private boolean isWanted(Point point) {
            // A held value reaches this far, and a SoC that was compared by its help as far again.
            if (point.micros > changedUntilMicros + 2 * PointReader.HOLD_MICROS
                    && ++pointsPastChange == CONTEXT_POINTS) {
                unaffectedAfterMicros = point.micros;
            }
            return point.micros > restart.micros()
                    || (point.micros == restart.micros() && point.ordinal >= restart.ordinal());
        }

        private void keep(SegmentRow row) {
            if (hasRejoined()) {
                return;
            }
            if (row.position().micros() > unaffectedAfterMicros && segments.startsAt(battery, row.position())) {
                rejoined = row.position();
                return;
            }
            if (found.size() == ROWS_PER_INSERT) {
                save(row.position());
            }
            found.add(row);
        }

        private boolean hasRejoined() {
            return !rejoined.equals(Position.LAST);
        }

        private void save(Position until) {
            segments.replace(battery, savedUntil, until, found);
            savedUntil = until;
            found.clear();
        }
    }
}
