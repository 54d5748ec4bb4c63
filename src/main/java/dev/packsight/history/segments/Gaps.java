package dev.packsight.history.segments;

import dev.packsight.catalog.BatteryType;
import dev.packsight.platform.Instants;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads trips and charges from the odometer, the SoC and the energy counters, where no speed or current shows them.
 * Such an interval belongs to its trip or charge from its start, so a marker with the readings of the point before goes
 * ahead of it. It runs a few points behind.
 */
final class Gaps implements Consumer<Point> {
    /** Beyond {@link Silences#REACH_MICROS}, a gap is bridged if it holds no more rows of a sleeping vehicle. */
    static final int MOST_IDLE_ROWS = 10_000;

    private static final double GAP_S = 300;
    private static final double POLL_S = 120;

    /** An interval this long is a trip of its own: nothing says when in it the vehicle drove. */
    private static final double LONE_TRIP_S = 3600;

    /** Between two recordings, less is the odometer's last digit and the way out of the garage. */
    private static final double UNRECORDED_KM = 1.5;

    /** A vehicle that moves before and after a gap, and this fast through it, has not parked. */
    private static final double THROUGH_KMH = 10;

    private final BatteryType type;
    private final Consumer<Point> next;
    private final Deque<Point> ahead = new ArrayDeque<>();
    private @Nullable Point previous;
    private @Nullable Change previousChange;

    Gaps(BatteryType type, Consumer<Point> next) {
        this.type = type;
        this.next = next;
    }

    @Override
    public void accept(Point point) {
        ahead.add(point);
        if (ahead.size() > Silences.NEIGHBOURS) {
            pass();
        }
    }

    void finish() {
        while (!ahead.isEmpty()) {
            pass();
        }
    }

    private void pass() {
        Point point = ahead.remove();
        Point before = previous;
        Change change = null;
        if (before == null || needsNothing(before, point)) {
            next.accept(point);
        } else {
            change = new Change(
                    before,
                    point,
                    soonest(point, later -> later.odometerKm),
                    soonest(point, later -> later.recentSocPercent),
                    type);
            new Interval(before, point, change).pass();
        }
        point.sincePreviousS = before == null ? Double.POSITIVE_INFINITY : (point.micros - before.micros) / 1e6;
        previous = point;
        previousChange = change;
    }

    private static boolean needsNothing(Point before, Point point) {
        long micros = point.micros - before.micros;
        boolean isMeasured = point.hasFlow() && micros <= GAP_S * Instants.MICROS_PER_SECOND && !point.hasEnergy();
        return isMeasured
                || point.isLaboratory()
                || (micros > Silences.REACH_MICROS && point.row - before.row > MOST_IDLE_ROWS);
    }

    /** The first point after a gap may lack a value that the next ones have. */
    private double soonest(Point point, ToDoubleFunction<Point> value) {
        double found = value.applyAsDouble(point);
        for (Iterator<Point> later = ahead.iterator(); Double.isNaN(found) && point.afterSilence && later.hasNext(); ) {
            Point candidate = later.next();
            found = candidate.micros - point.micros <= GAP_S * Instants.MICROS_PER_SECOND
                    ? value.applyAsDouble(candidate)
                    : Double.NaN;
        }
        return found;
    }

    private final class Interval {
        private final Point from;
        private final Point to;
        private final Change change;
        private final boolean isRich;

        /** Whether a logger with speed or current starts to record at its end. */
        private final boolean startsRecording;

        Interval(Point from, Point to, Change change) {
            this.from = from;
            this.to = to;
            this.change = change;
            isRich = from.isRich() || to.isRich();
            startsRecording = to.afterSilence
                    && to.isRich()
                    && !ahead.isEmpty()
                    && ahead.element().micros - to.micros <= GAP_S * Instants.MICROS_PER_SECOND;
        }

        void pass() {
            boolean catchesUp =
                    !isRich && change.distanceKm > 0 && (to.socJumps || Double.isNaN(to.odometerDistanceKm));
            if (to.steady || (change.seconds <= (isRich ? GAP_S : POLL_S) && !catchesUp)) {
                passShort();
            } else if (change.distanceKm > (startsRecording ? UNRECORDED_KM : 0)) {
                passDriven();
            } else if (isRich && Double.isNaN(change.distanceKm) && !change.hasEnergy()) {
                next.accept(to);
            } else if (showsCharge()) {
                passCharge();
            } else if (!isRich && (change.distanceKm == 0 || change.socPoints > -Change.CLEAR_RISE_POINTS)) {
                next.accept(start(SegmentKind.REST));
                next.accept(withEnergy(end(SegmentKind.REST, false)));
            } else {
                next.accept(to);
            }
        }

        private void passShort() {
            Point point = to.copy();
            point.addedKwh = change.addedKwh;
            point.chargerKwh = change.chargerKwh;
            boolean isNew = !to.hasFlow() && !to.breaks && change.seconds > 0;
            if (isNew
                    && to.activity == SegmentKind.REST
                    && to.charging != 0
                    && (change.hasEnergy() || change.socPoints > 0)) {
                point.activity = SegmentKind.CHARGE;
                point.inferred = true;
                point.socJumps = false;
                next.accept(from.marker(point));
            } else if (isNew && to.activity == SegmentKind.TRIP && !to.isRich() && !to.socJumps) {
                next.accept(from.marker(point));
            }
            next.accept(point);
        }

        private boolean showsCharge() {
            if (to.hasFlow() || from.hasFlow()) {
                boolean recorded = from.activity == SegmentKind.CHARGE || to.activity == SegmentKind.CHARGE;
                return change.energyPoints >= 1
                        || isCounted()
                        || (change.socPoints >= Change.CLEAR_RISE_POINTS && !(recorded && startsRecording));
            }
            boolean denied = from.charging == 0 && to.charging == 0;
            boolean flagged = from.charging > 0 && to.charging > 0 && !(change.socPoints <= -Change.CLEAR_RISE_POINTS);
            return change.socPoints >= Change.CLEAR_RISE_POINTS
                    || (change.hasEnergy() && !(change.socPoints <= -Change.CLEAR_RISE_POINTS))
                    || (change.socPoints > 0 && !denied)
                    || (flagged && change.seconds * Instants.MICROS_PER_SECOND <= Segmenter.INFERRED_PAUSE_MICROS);
        }

        /** A slow logger's current at both ends of the interval. */
        private boolean isCounted() {
            return !to.afterSilence
                    && to.inAh > 0
                    && from.activity == SegmentKind.CHARGE
                    && to.activity == SegmentKind.CHARGE;
        }

        private void passCharge() {
            boolean goesOn = from.activity == SegmentKind.CHARGE && to.activity == SegmentKind.CHARGE;
            Point start = start(SegmentKind.CHARGE);
            Point end = end(SegmentKind.CHARGE, startsRecording && !goesOn);
            start.breaks |= end.isMarker;
            start.inferred = !(from.charging > 0 || to.charging > 0 || from.hasFlow() || to.hasFlow());
            if (isCounted()) {
                end.inAh = to.inAh;
                end.outAh = to.outAh;
                end.unmeasuredPoints = Double.NaN;
            }
            next.accept(start);
            finish(withEnergy(end));
        }

        private void passDriven() {
            if (change.showsChargeBesideTrip()) {
                passMixed();
                return;
            }
            boolean goesOn = from.activity == SegmentKind.TRIP
                    && to.activity == SegmentKind.TRIP
                    && change.distanceKm >= THROUGH_KMH * change.seconds / 3600;
            Point start = start(SegmentKind.TRIP);
            Point end = end(SegmentKind.TRIP, startsRecording && !goesOn);
            start.breaks |= end.isMarker || (!goesOn && startsLoneTrip());
            next.accept(start);
            finish(withDistance(end));
        }

        /** Nothing says when the one ended and the other began: each gets half of the time. */
        private void passMixed() {
            boolean wasCharging = from.activity == SegmentKind.CHARGE
                    || (previousChange != null
                            && previousChange.socPoints > 0
                            && previousChange.seconds <= LONE_TRIP_S);
            boolean chargesFirst = wasCharging && to.activity != SegmentKind.CHARGE;
            SegmentKind first = chargesFirst ? SegmentKind.CHARGE : SegmentKind.TRIP;
            Point start = start(first);
            start.breaks |= !chargesFirst && startsLoneTrip();

            Point turn = end(first, true);
            turn.micros = from.micros + (to.micros - from.micros) / 2;
            turn.seconds = change.seconds / 2;
            turn.odometerKm = chargesFirst ? from.odometerKm : from.odometerKm + change.distanceKm;
            double socPercent = from.recentSocPercent
                    + (chargesFirst ? change.socPoints + change.drivenPoints : -change.drivenPoints);
            turn.socPercent = Math.max(0, Math.min(100, Math.rint(socPercent)));
            turn.recentSocPercent = turn.socPercent;
            turn.unmeasuredPoints = unmeasured(turn.socPercent - from.recentSocPercent);

            Point end = end(chargesFirst ? SegmentKind.TRIP : SegmentKind.CHARGE, startsRecording);
            end.seconds = change.seconds / 2;
            end.unmeasuredPoints = unmeasured(from.recentSocPercent + change.socPoints - turn.socPercent);
            Point restart = turn.marker(end);
            restart.breaks = true;

            next.accept(start);
            next.accept(chargesFirst ? withEnergy(turn) : withDistance(turn));
            next.accept(restart);
            finish(chargesFirst ? withDistance(end) : withEnergy(end));
        }

        private boolean startsLoneTrip() {
            return change.seconds > LONE_TRIP_S || from.sincePreviousS > LONE_TRIP_S;
        }

        private Point start(SegmentKind activity) {
            Point start = from.marker(end(activity, false));
            start.breaks = !to.trip.equals(from.trip);
            return start;
        }

        /** The point itself; or, where it starts a segment of its own, a marker just ahead of it. */
        private Point end(SegmentKind activity, boolean asMarker) {
            Point end = to.copy();
            end.forgetInterval();
            end.activity = activity;
            end.seconds = change.seconds;
            end.isSparse = true;
            end.unmeasuredPoints = activity == SegmentKind.REST ? Double.NaN : unmeasured(change.socPoints);
            end.odometerDistanceKm = activity == SegmentKind.REST ? change.distanceKm : Double.NaN;
            if (asMarker) {
                end.isMarker = true;
                end.ordinal = -1;
                end.socPercent = Double.isNaN(to.socPercent) ? from.recentSocPercent + change.socPoints : to.socPercent;
            }
            return end;
        }

        private void finish(Point end) {
            next.accept(end);
            if (end.isMarker) {
                next.accept(to);
            }
        }

        private Point withDistance(Point point) {
            point.odometerDistanceKm = change.distanceKm;
            point.speedDistanceKm = isRich ? change.distanceKm : Double.NaN;
            return point;
        }

        private Point withEnergy(Point point) {
            point.addedKwh = change.addedKwh;
            point.chargerKwh = change.chargerKwh;
            return point;
        }

        private static double unmeasured(double socPoints) {
            return Double.isNaN(socPoints) ? 0 : socPoints;
        }
    }
}
