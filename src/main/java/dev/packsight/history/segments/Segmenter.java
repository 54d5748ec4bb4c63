package dev.packsight.history.segments;

import dev.packsight.catalog.BatteryType;
import dev.packsight.platform.Instants;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Groups points into segments. It keeps nothing from one segment to the next, so a run that starts at any segment's
 * first point goes on exactly as the run from the beginning did.
 */
final class Segmenter implements Consumer<Point> {

    /** A trip includes its stops that are shorter. No decision looks further ahead than this, but for the next. */
    static final long STOP_MICROS = 300 * Instants.MICROS_PER_SECOND;

    /** A whole-percent SoC may stand still this long in a slow charge that nothing else shows. */
    static final long INFERRED_PAUSE_MICROS = 2700 * Instants.MICROS_PER_SECOND;

    /** A charge or discharge includes its shorter interruptions: pulses, and a drive cycle's regeneration. */
    private static final long PAUSE_MICROS = 60 * Instants.MICROS_PER_SECOND;

    private final BatteryType type;
    private final Consumer<SegmentRow> next;
    private final Deque<Point> input = new ArrayDeque<>();

    /** Points that belong to the open segment only if it resumes soon. */
    private final Deque<Point> interruption = new ArrayDeque<>();

    private @Nullable SegmentTally open;
    private long notChargingMicros;
    private @Nullable Function<Point, SegmentTally> resumption;

    Segmenter(BatteryType type, Consumer<SegmentRow> next) {
        this.type = type;
        this.next = next;
    }

    /** The first point to come is the waypoint's own. */
    void resume(SegmentRow rest, Waypoint waypoint) {
        resumption = point -> SegmentTally.resumed(rest, waypoint, point, type);
    }

    @Override
    public void accept(Point point) {
        take(point);
        drain();
    }

    void finish() {
        while (open != null) {
            end(open, null, true);
            drain();
        }
    }

    private void drain() {
        while (!input.isEmpty()) {
            take(input.remove());
        }
    }

    private void take(Point point) {
        if (open == null) {
            begin(point);
        } else {
            extend(open, point);
        }
    }

    private void begin(Point point) {
        open = resumption == null ? new SegmentTally(point, type) : resumption.apply(point);
        resumption = null;
        notChargingMicros = point.micros;
    }

    private void extend(SegmentTally segment, Point point) {
        if (point.activity != SegmentKind.CHARGE) {
            notChargingMicros = point.micros;
        }
        boolean breaks = point.breaks || (point.socJumps && !segment.explainsSoc(point));
        if (breaks || isOver(segment, point)) {
            end(segment, point, breaks);
            return;
        }
        if (point.activity == SegmentKind.TRIP) {
            segment.becomeTrip();
        }
        if (continues(segment, point)) {
            absorbInterruption(segment);
            segment.add(point);
            segment.considerWaypoint();
        } else {
            interruption.add(point);
        }
    }

    private boolean isOver(SegmentTally segment, Point point) {
        long interruptedMicros = interruption.isEmpty() ? 0 : point.micros - interruption.getFirst().micros;
        long ageMicros = point.micros - segment.first().micros;
        boolean moves = point.activity == SegmentKind.TRIP;
        boolean charges = point.activity == SegmentKind.CHARGE && isSurelyCharging(segment, point);
        boolean mayResume = segment.first().inferred && !point.hasFlow() && point.charging != 0;
        return switch (segment.kind()) {
            // A short wait before moving off is the trip's first stop.
            case REST ->
                charges
                        || point.activity == SegmentKind.DISCHARGE
                        || (moves && ageMicros >= STOP_MICROS)
                        || interruptedMicros > PAUSE_MICROS;
            case TRIP -> charges || interruptedMicros >= STOP_MICROS;
            case CHARGE, DISCHARGE ->
                interruptedMicros >= (mayResume ? INFERRED_PAUSE_MICROS : PAUSE_MICROS)
                        || (moves && (ageMicros >= PAUSE_MICROS || !mayBeBraking(segment.first())));
        };
    }

    private boolean isSurelyCharging(SegmentTally segment, Point point) {
        if (point.isSparse || point.inferred) {
            // In a trip, a short interval's rise of SoC may be regeneration.
            return point.isSparse || segment.kind() != SegmentKind.TRIP;
        }
        return !mayBeBraking(point) || point.micros - notChargingMicros > PAUSE_MICROS;
    }

    /** Loggers hold a regenerating current for a while after the car has stopped. */
    private static boolean mayBeBraking(Point point) {
        return point.isVehicle && !(point.charging > 0) && !point.isSparse && !point.inferred;
    }

    private static boolean continues(SegmentTally segment, Point point) {
        return point.activity == segment.kind()
                || (point.activity == SegmentKind.REST
                        && (point.leaning == segment.kind() || segment.holdsCurrentAt(point))
                        && point.charging != 0);
    }

    /** Closes the segment, and puts the points that turned out not to be its own back in line. */
    private void end(SegmentTally segment, @Nullable Point following, boolean recordingEnds) {
        if (recordingEnds && segment.kind() == SegmentKind.TRIP) {
            absorbInterruption(segment);
        }
        if (following != null) {
            input.addFirst(following);
        }
        while (!interruption.isEmpty()) {
            input.addFirst(interruption.removeLast());
        }
        open = null;
        next.accept(segment.close(input.peek()));
    }

    private void absorbInterruption(SegmentTally segment) {
        while (!interruption.isEmpty()) {
            segment.add(interruption.remove());
        }
    }
}
