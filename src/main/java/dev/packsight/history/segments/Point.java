package dev.packsight.history.segments;

/** A sample with readings, and what passed in the interval that ends at it. Unknown numbers are NaN. */
final class Point implements Cloneable {

    long micros;
    int ordinal;

    /** Its row among those that were read. Only differences mean anything. */
    long row;

    // As in the sample.
    double socPercent;
    double temperatureC;
    double ambientC;
    double chargeCounterAh;
    double dischargeCounterAh;
    String driver = "";

    // As in the sample, or held from a recent one.
    double currentA;
    double recentSocPercent;
    double addedCounterKwh = Double.NaN;
    double chargerCounterKwh = Double.NaN;
    double chargerPowerKw = Double.NaN;
    double voltageV;
    double speedKmh;
    double odometerKm;
    double charging;
    double step;
    double cycle;
    String trip = "";
    boolean isVehicle;

    // The interval since the point before.
    double seconds;
    double inAh = Double.NaN;
    double outAh = Double.NaN;
    double meanVoltageV = Double.NaN;
    double speedDistanceKm = Double.NaN;
    double odometerDistanceKm = Double.NaN;
    double addedKwh = Double.NaN;
    double chargerKwh = Double.NaN;
    boolean afterSilence;

    /** Its time since the point before, even across a silence. */
    double sincePreviousS;

    /** Of a trip's or charge's interval that no current measures, the change of SoC; else NaN. */
    double unmeasuredPoints = Double.NaN;

    /** Whether the current of the point before flowed all through the interval. */
    boolean steady;

    /** Whether the interval is long, and read from the states at its ends. */
    boolean isSparse;

    /** Whether it is no sample, but stands for the start or end of an interval. */
    boolean isMarker;

    /** Whether only a rise of SoC or of an energy counter speaks of a charge. */
    boolean inferred;

    /** Whether the SoC has moved by more than the interval explains. */
    boolean socJumps;

    /** Whether a segment must start here, whatever the battery is doing. */
    boolean breaks;

    /** Whether the charge, or discharge, of the interval is the end of what the point before was doing. */
    boolean endsCharge;

    boolean endsDischarge;

    SegmentKind activity = SegmentKind.REST;

    /** Whether a weak current has just moved its counter by one last digit, and so will not at every point. */
    boolean ticksCounter;

    /** The direction of a current too weak to start a segment, but enough to continue one. */
    SegmentKind leaning = SegmentKind.REST;

    boolean hasFlow() {
        return !Double.isNaN(currentA) || !Double.isNaN(inAh) || !Double.isNaN(outAh);
    }

    boolean hasEnergy() {
        return !Double.isNaN(addedCounterKwh) || !Double.isNaN(chargerCounterKwh) || !Double.isNaN(chargerPowerKw);
    }

    /** Whether it shows by itself what the battery is doing. */
    boolean isRich() {
        return hasFlow() || !Double.isNaN(speedKmh);
    }

    boolean isLaboratory() {
        return !isVehicle && (!Double.isNaN(step) || !Double.isNaN(cycle));
    }

    /** Whether it is the marker at the start of an interval, which only a segment's first point has any use for. */
    boolean opensInterval() {
        return isMarker && ordinal >= 0;
    }

    Point copy() {
        try {
            return (Point) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** The marker, just after this point and with its readings, of the interval that ends at another. */
    Point marker(Point end) {
        Point marker = copy();
        marker.forgetInterval();
        marker.ordinal++;
        marker.isMarker = true;
        marker.socPercent = recentSocPercent;
        marker.charging = end.charging;
        marker.activity = end.activity;
        marker.isSparse = end.isSparse;
        marker.inferred = end.inferred;
        marker.trip = end.trip;
        marker.driver = end.driver;
        return marker;
    }

    void forgetInterval() {
        seconds = 0;
        inAh = Double.NaN;
        outAh = Double.NaN;
        speedDistanceKm = Double.NaN;
        odometerDistanceKm = Double.NaN;
        addedKwh = Double.NaN;
        chargerKwh = Double.NaN;
        unmeasuredPoints = Double.NaN;
        afterSilence = false;
        breaks = false;
        socJumps = false;
        endsCharge = false;
        endsDischarge = false;
        ticksCounter = false;
        leaning = SegmentKind.REST;
    }
}
