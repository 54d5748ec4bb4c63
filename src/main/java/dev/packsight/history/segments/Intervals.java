package dev.packsight.history.segments;

import dev.packsight.catalog.BatteryType;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works out what passed between each point and the one before, and what the battery was doing. */
final class Intervals implements Consumer<Point> {

    private static final double MOVING_KMH = 1;
    private static final double FASTEST_KMH = 300;
    private static final double SOC_JUMP_POINTS = 5;
    private static final double ROUNDING_AH = 1e-9;

    /** Without a current, this rate is taken to explain a change of SoC. */
    static final double FASTEST_C_RATE = 4;

    /** A current starts a charge or discharge at the first rate, and keeps it going down to the second. */
    private static final double STARTING_C_RATE = 1.0 / 150;

    private static final double CONTINUING_C_RATE = 1.0 / 500;

    /** A parked vehicle that says it is not charging is believed up to this rate. */
    private static final double UNDENIABLE_C_RATE = 1.0 / 20;

    private final double ratedAh;
    private final double nominalV;
    private final Consumer<Point> next;
    private final AhCounter charged = new AhCounter();
    private final AhCounter discharged = new AhCounter();
    private @Nullable Point previous;
    private @Nullable Point lastWithSoc;
    private double netSinceSocAh;

    Intervals(BatteryType type, Consumer<Point> next) {
        ratedAh = type.ratedCapacityAh();
        nominalV = Objects.requireNonNullElse(type.nominalVoltageV(), Double.NaN);
        this.next = next;
    }

    @Override
    public void accept(Point point) {
        Point before = previous == null || point.afterSilence ? point : previous;
        point.seconds = (point.micros - before.micros) / 1e6;
        measureCharge(before, point);
        measureDistance(before, point);
        classify(point);
        point.socJumps = socJumps(before, point);
        point.breaks = point.afterSilence
                || !point.trip.equals(before.trip)
                || !Objects.equals(SegmentTally.cycleLabel(point), SegmentTally.cycleLabel(before));
        point.endsCharge = before.currentA > CONTINUING_C_RATE * ratedAh && point.leaning != SegmentKind.CHARGE;
        point.endsDischarge = before.currentA < -CONTINUING_C_RATE * ratedAh && point.leaning != SegmentKind.DISCHARGE;
        previous = point;
        next.accept(point);
    }

    private void measureCharge(Point before, Point point) {
        double hours = point.seconds / 3600;
        boolean stepChanged =
                Double.compare(before.step, point.step) != 0 || Double.compare(before.cycle, point.cycle) != 0;
        double mostAh = Math.max(Math.abs(before.currentA), Math.abs(point.currentA)) * hours;
        double chargeRiseAh = point.chargeCounterAh - before.chargeCounterAh;
        double dischargeRiseAh = point.dischargeCounterAh - before.dischargeCounterAh;
        if (isHandedOver(before.chargeCounterAh, point.chargeCounterAh, dischargeRiseAh, mostAh)) {
            discharged.takeOver(before.chargeCounterAh);
        } else if (isHandedOver(before.dischargeCounterAh, point.dischargeCounterAh, chargeRiseAh, mostAh)) {
            charged.takeOver(before.dischargeCounterAh);
        }
        double endA = point.steady ? before.currentA : point.currentA;
        point.inAh = charged.advance(
                point,
                point.chargeCounterAh,
                positivePart(before.currentA, endA) * hours,
                Math.max(0, point.currentA) * hours,
                stepChanged);
        point.outAh = discharged.advance(
                point,
                point.dischargeCounterAh,
                positivePart(-before.currentA, -endA) * hours,
                Math.max(0, -point.currentA) * hours,
                stepChanged);
        double meanVoltageV = (before.voltageV + point.voltageV) / 2;
        point.meanVoltageV = Double.isNaN(meanVoltageV) ? nominalV : meanVoltageV;
    }

    /**
     * Whether one counter falls to zero while the other leaps by as much. So do the two that were split from a cycler's
     * one, where a later piece of its file came first and all that had been counted went to one direction.
     */
    private static boolean isHandedOver(double fromAh, double toAh, double otherRiseAh, double mostAh) {
        return toAh == 0
                && fromAh > 2 * mostAh
                && otherRiseAh - fromAh > -ROUNDING_AH
                && otherRiseAh - fromAh <= 2 * mostAh + ROUNDING_AH;
    }

    /** The mean of max(0, x) along the straight line from one value to the other. */
    private static double positivePart(double from, double to) {
        double high = Math.max(from, to);
        double low = Math.min(from, to);
        if (low >= 0) {
            return (from + to) / 2;
        }
        return high <= 0 ? 0 : high * high / (2 * (high - low));
    }

    private static void measureDistance(Point before, Point point) {
        double hours = point.seconds / 3600;
        point.speedDistanceKm = (before.speedKmh + point.speedKmh) / 2 * hours;
        double riseKm = point.odometerKm - before.odometerKm;
        // A held or whole-kilometre odometer catches up in one step; anything larger is a glitch.
        point.odometerDistanceKm =
                riseKm >= 0 && riseKm <= FASTEST_KMH * Math.max(hours, 1.0 / 12) ? riseKm : Double.NaN;
    }

    private void classify(Point point) {
        double currentA = Double.isNaN(point.currentA) ? netAh(point) * 3600 / point.seconds : point.currentA;
        double cRate = Math.abs(currentA) / ratedAh;
        SegmentKind direction = currentA > 0 ? SegmentKind.CHARGE : SegmentKind.DISCHARGE;
        point.leaning = cRate > CONTINUING_C_RATE ? direction : SegmentKind.REST;
        if (Double.isNaN(point.speedKmh) ? point.odometerDistanceKm > 0 : point.speedKmh > MOVING_KMH) {
            point.activity = SegmentKind.TRIP;
        } else if (point.charging > 0 && (point.isVehicle || Double.isNaN(currentA))) {
            point.activity = SegmentKind.CHARGE;
        } else if (point.isVehicle) {
            double neededCRate = point.charging == 0 ? UNDENIABLE_C_RATE : STARTING_C_RATE;
            point.activity = currentA > 0 && cRate > neededCRate ? SegmentKind.CHARGE : SegmentKind.REST;
        } else if (cRate > STARTING_C_RATE || counterConfirms(point, currentA)) {
            point.activity = direction;
            point.leaning = direction;
            point.ticksCounter = cRate <= STARTING_C_RATE && isOneDigit(currentA > 0 ? point.inAh : point.outAh);
        }
    }

    private static boolean isOneDigit(double riseAh) {
        double decade = Math.log10(riseAh);
        return Math.abs(decade - Math.rint(decade)) < 1e-6;
    }

    /** A cycler counts only while it drives a current, however small. */
    private static boolean counterConfirms(Point point, double currentA) {
        return currentA > 0
                ? point.inAh > 0 && !Double.isNaN(point.chargeCounterAh)
                : currentA < 0 && point.outAh > 0 && !Double.isNaN(point.dischargeCounterAh);
    }

    private boolean socJumps(Point before, Point point) {
        netSinceSocAh += netAh(point);
        if (Double.isNaN(point.socPercent)) {
            return false;
        }
        Point last = lastWithSoc;
        double explainedPoints = 100 * netSinceSocAh / ratedAh;
        lastWithSoc = point;
        netSinceSocAh = 0;
        if (last == null
                || point.micros - last.micros > Math.max(PointReader.HOLD_MICROS, point.micros - before.micros)) {
            return false;
        }
        double change = point.socPercent - last.socPercent;
        return Double.isNaN(explainedPoints)
                ? Math.abs(change) > SOC_JUMP_POINTS + 100 * FASTEST_C_RATE * (point.micros - last.micros) / 3.6e9
                : Math.abs(change - explainedPoints) > SOC_JUMP_POINTS;
    }

    private static double netAh(Point point) {
        return point.inAh - point.outAh;
    }
}
