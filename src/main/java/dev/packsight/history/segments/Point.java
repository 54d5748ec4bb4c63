package dev.packsight.history.segments;

/** A sample with readings, and what passed in the interval that ends at it. Unknown numbers are NaN. */
final class Point {

    long micros;
    int ordinal;

    // As in the sample.
    double socPercent;
    double temperatureC;
    double ambientC;
    double chargeCounterAh;
    double dischargeCounterAh;
    String driver = "";

    // As in the sample, or held from a recent one.
    double currentA;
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
    boolean afterSilence;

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
}
