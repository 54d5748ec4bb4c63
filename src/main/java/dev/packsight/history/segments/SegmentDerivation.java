package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryChanged;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.ChargingSpec;
import dev.packsight.history.samples.Readings;
import dev.packsight.history.samples.RecentSamples;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.SamplesChanged;
import dev.packsight.history.samples.Span;
import java.util.ArrayList;
import java.util.Arrays;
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
    private static final int SEARCHED_ROWS = 64;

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
        if (!bearingOnHistory(before).equals(bearingOnHistory(after))) {
            follow(new SamplesChanged(change.after(), Span.ALL, false, samples.recent(change.after())));
        }
    }

    private static List<?> bearingOnHistory(BatteryType type) {
        ChargingSpec charging = Objects.requireNonNullElse(type.charging(), ChargingSpec.UNKNOWN);
        return Arrays.asList(
                type.ratedCapacityAh(),
                type.nominalVoltageV(),
                type.minVoltageV(),
                type.ratingVoltageV(),
                type.assumesVoltage(),
                type.chemistry(),
                charging.maxAcKw(),
                charging.acEfficiencyPercent(),
                charging.dcEfficiencyPercent());
    }

    @EventListener
    void follow(SamplesChanged change) {
        Battery battery = change.battery();
        long contextMicros = contextBefore(change.samples(), change.samples().affectedFromMicros());
        long settledMicros = contextMicros - Segmenter.STOP_MICROS;
        SegmentRow first = segments.lastStartingBefore(battery, settledMicros).orElse(null);
        // A rest may yet turn out to be a pause in an inferred charge, unless a current has shown otherwise.
        long pauseMicros = settledMicros - Segmenter.INFERRED_PAUSE_MICROS;
        if (first != null
                && first.position().micros() >= pauseMicros
                && !(change.appended() && first.segment().basis() == SegmentBasis.CURRENT)) {
            first = segments.lastStartingBefore(battery, pauseMicros).orElse(null);
        }
        Position from = first == null ? Position.FIRST : first.position();
        Waypoint waypoint = first == null ? null : first.waypoint();
        Pass pass = new Pass(change);
        if (first != null && waypoint != null && waypoint.within(first).micros() < settledMicros) {
            pass.segmenter.resume(first, waypoint);
            pass.run(waypoint.within(first));
        } else {
            pass.run(from);
        }
        segments.replace(battery, from, pass.rejoined, pass.found);
        events.publishEvent(
                new SegmentsChanged(battery, from, pass.rejoined, pass.found, change.appended(), change.samples()));
    }

    /** The time of the earliest point that bears on a point at this time, or on which such a point bears. */
    private static long contextBefore(RecentSamples samples, long micros) {
        long reachMicros = micros - Silences.REACH_MICROS;
        int missing = CONTEXT_POINTS;
        int idleRows = 0;
        long searchedFrom = micros;
        while (searchedFrom > reachMicros || idleRows <= Gaps.MOST_IDLE_ROWS) {
            Samples table = samples.before(searchedFrom);
            if (table.isEmpty()) {
                break;
            }
            BitSet points = PointReader.rowsWithReadings(table);
            if (!points.isEmpty()) {
                // A row that holds nothing but glitches is no point.
                long fromMicros = table.timesMicros()[Math.max(0, points.length() - SEARCHED_ROWS)];
                table = samples.readingsIn(new Span(fromMicros, table.lastMicros()));
                points = PointReader.rowsWithReadings(table);
            }
            for (int row = points.previousSetBit(table.size()); row >= 0; row = points.previousSetBit(row - 1)) {
                if (--missing == 0) {
                    return table.timesMicros()[row];
                }
            }
            idleRows = points.isEmpty() ? idleRows + table.size() : points.nextSetBit(0);
            searchedFrom = table.firstMicros();
        }
        return Math.min(searchedFrom, reachMicros);
    }

    private final class Pass {

        private final SamplesChanged change;
        private final Segmenter segmenter;
        private final List<SegmentRow> found = new ArrayList<>();

        /** The start of the first stored segment that still holds. */
        private Position rejoined = Position.LAST;

        private long rowPastChange = Long.MAX_VALUE;
        private long changedUntilMicros;
        private int pointsPastChange;
        private long unaffectedAfterMicros = Long.MAX_VALUE;

        Pass(SamplesChanged change) {
            this.change = change;
            segmenter = new Segmenter(change.battery().type(), this::keep);
        }

        void run(Position restart) {
            Gaps gaps = new Gaps(change.battery().type(), point -> {
                if (isWanted(point, restart)) {
                    segmenter.accept(point);
                }
            });
            Silences silences = new Silences(new Intervals(change.battery().type(), gaps));
            PointReader reader = new PointReader(silences);
            long warmUpMicros = contextBefore(change.samples(), restart.micros()) - PointReader.HOLD_MICROS;
            Iterator<Readings> tables = change.samples()
                    .readings(new Span(warmUpMicros, Span.ALL.toMicros()))
                    .iterator();
            while (!hasRejoined() && tables.hasNext()) {
                reader.read(tables.next());
            }
            silences.finish();
            gaps.finish();
            segmenter.finish();
        }

        private boolean isWanted(Point point, Position restart) {
            if (!point.isMarker && point.micros > change.span().toMicros()) {
                rowPastChange = Math.min(rowPastChange, point.row);
                if (point.row - rowPastChange <= Readings.REACH_ROWS) {
                    changedUntilMicros = point.micros;
                    // A held value reaches this far, and a SoC that was compared by its help as far again.
                } else if (point.micros > changedUntilMicros + 2 * PointReader.HOLD_MICROS
                        && ++pointsPastChange == CONTEXT_POINTS) {
                    unaffectedAfterMicros = point.micros;
                }
            }
            return restart.compareTo(point.micros, point.ordinal) <= 0;
        }

        private void keep(SegmentRow row) {
            if (hasRejoined()) {
                return;
            }
            if (row.position().micros() > unaffectedAfterMicros
                    && segments.startsAt(change.battery(), row.position())) {
                rejoined = row.position();
                return;
            }

            found.add(row);
        }

        private boolean hasRejoined() {
            return !rejoined.equals(Position.LAST);
        }
    }
}
