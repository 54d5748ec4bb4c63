package dev.packsight.history.segments;

import static dev.packsight.history.segments.Throughput.orNull;

import dev.packsight.catalog.BatteryType;
import dev.packsight.platform.Instants;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The running totals of one segment. */
final class SegmentTally {

    private static final int LARGEST_CYCLE_LABEL = 10_000_000;

    /** A cycler may stop a hair above its cut-off. */
    private static final double CUTOFF_TOLERANCE = 1.001;

    /** A charge that only the SoC and the counters show is a rest unless it brings one of these. */
    private static final double LEAST_INFERRED_POINTS = 2;

    private static final double LEAST_INFERRED_KWH = 0.2;

    private static final double STEADY_SHARE = 0.25;

    private static final int SAMPLES_BETWEEN_WAYPOINTS = 256;
    private static final long MICROS_BETWEEN_WAYPOINTS = 3 * Segmenter.STOP_MICROS;

    private final Point first;
    private final BatteryType type;
    private final double cutoffV;
    private final Total inAh = new Total();
    private final Total outAh = new Total();
    private final Total energyWh = new Total();
    private final Total speedDistanceKm = new Total();
    private final Total odometerDistanceKm = new Total();
    private final Total addedKwh = new Total();
    private final Total chargerKwh = new Total();
    private final Total unmeasuredPoints = new Total();
    private final TimeMean soc = new TimeMean();
    private final TimeMean temperature = new TimeMean();
    private final TimeMean ambient = new TimeMean();
    private SegmentKind kind;
    private Point last;
    private @Nullable Point lastTick;
    private int samples;
    private String driver = "";
    private boolean odometerHasDecimals;
    private double toCutoffAh = Double.NaN;
    private double lowestVoltageV = Double.NaN;
    private double nextVoltageV = Double.NaN;
    private double highestVoltageV = Double.NaN;
    private long socChangeMicros;
    private double netAhAtSocChange;

    /** The one before the latest is stored: it is far enough from the end that no appended sample bears on it. */
    private @Nullable Waypoint waypoint;

    private @Nullable Waypoint latestWaypoint;
    private int samplesAtWaypoint;

    SegmentTally(Point first, BatteryType type) {
        this.type = type;
        this.first = first;
        this.last = first;
        this.kind = first.activity;
        this.cutoffV = Objects.requireNonNullElse(type.minVoltageV(), Double.NaN);
        // The segment before has taken the end of its own charge or discharge.
        addCharge(first, !first.endsCharge, !first.endsDischarge);
        addReadings(first, 0);
    }

    /** The tally of a stored rest as it was at its waypoint, which is this point. A rest has no depth to restore. */
    static SegmentTally resumed(SegmentRow rest, Waypoint waypoint, Point at, BatteryType type) {
        Point first = new Point();
        first.micros = rest.position().micros();
        first.ordinal = rest.position().ordinal();
        first.afterSilence = rest.afterSilence();
        first.cycle = rest.cycleLabel() == null ? Double.NaN : rest.cycleLabel();
        first.trip = Objects.requireNonNullElse(rest.segment().trip(), "");
        SegmentTally tally = new SegmentTally(first, type);
        Iterator<Double> totals = waypoint.totals().iterator();
        tally.samples = totals.next().intValue();
        tally.odometerHasDecimals = totals.next() > 0;
        tally.driver = totals.next() > 0 ? Objects.requireNonNull(rest.segment().driver()) : "";
        tally.totals().forEach(total -> total.restore(totals));
        tally.means().forEach(mean -> mean.restore(totals));
        tally.last = at;
        tally.waypoint = waypoint;
        tally.latestWaypoint = waypoint;
        tally.samplesAtWaypoint = tally.samples;
        return tally;
    }

    static @Nullable Integer cycleLabel(Point point) {
        return point.cycle == Math.rint(point.cycle) && point.cycle >= 0 && point.cycle <= LARGEST_CYCLE_LABEL
                ? (int) point.cycle
                : null;
    }

    SegmentKind kind() {
        return kind;
    }

    Point first() {
        return first;
    }

    /** Whether the current that last moved a coarse counter still flows. */
    boolean holdsCurrentAt(Point point) {
        return lastTick != null
                && Double.compare(lastTick.step, point.step) == 0
                && Math.abs(point.currentA / lastTick.currentA - 1) < STEADY_SHARE;
    }

    /** Whether a leap of the SoC only catches up with what has passed since it last changed. */
    boolean explainsSoc(Point point) {
        double points = point.socPercent - soc.last;
        if (kind == SegmentKind.REST) {
            return false;
        }
        if (!inAh.known) {
            double hours = (point.micros - socChangeMicros) / 3.6e9;
            return (points > 0) == (kind == SegmentKind.CHARGE)
                    && Math.abs(points) <= 100 * Intervals.FASTEST_C_RATE * hours;
        }
        double passedPoints = 100 * (inAh.sum - outAh.sum - netAhAtSocChange) / type.ratedCapacityAh();
        return Math.abs(points - passedPoints) <= 1.5 + Math.abs(points) / 4;
    }

    void becomeTrip() {
        kind = SegmentKind.TRIP;
    }

    void add(Point point) {
        if (!point.opensInterval()) {
            addCharge(point, true, true);
            addReadings(point, point.seconds);
        }
    }

    /** For a point that was just added, with none in doubt before it. */
    void considerWaypoint() {
        if (kind != SegmentKind.REST || samples - samplesAtWaypoint < SAMPLES_BETWEEN_WAYPOINTS) {
            return;
        }
        long ageMicros = last.micros - first.micros;
        if (ageMicros - (latestWaypoint == null ? 0 : latestWaypoint.sinceStartMicros()) >= MICROS_BETWEEN_WAYPOINTS) {
            List<Double> saved = new ArrayList<>(
                    List.of((double) samples, odometerHasDecimals ? 1.0 : 0, driver.isEmpty() ? 0 : 1.0));
            totals().forEach(total -> total.save(saved));
            means().forEach(mean -> mean.save(saved));
            waypoint = latestWaypoint;
            latestWaypoint = new Waypoint(ageMicros, last.ordinal, saved);
            samplesAtWaypoint = samples;
        }
    }

    SegmentRow close(@Nullable Point following) {
        if (following != null && !following.afterSilence) {
            addCharge(following, following.endsCharge, following.endsDischarge);
        }
        if (Double.isNaN(toCutoffAh) && lowestVoltageV <= cutoffV * CUTOFF_TOLERANCE) {
            toCutoffAh = outAh.sum;
        }
        if (first.inferred && kind == SegmentKind.CHARGE && !isRealCharge()) {
            kind = SegmentKind.REST;
        }
        Throughput passed = throughput();
        Segment segment = new Segment(
                kind,
                Instants.ofMicros(first.micros),
                Instants.ofMicros(last.micros),
                samples,
                passed.netAh(),
                passed.inAh(),
                passed.outAh(),
                passed.netKwh(),
                distanceKm(),
                orNull(soc.first),
                orNull(soc.last),
                soc.value(),
                temperature.value(),
                ambient.value(),
                first.trip.isEmpty() ? null : first.trip,
                driver.isEmpty() ? null : driver,
                passed.basis(),
                passed.chargerKwh());
        Depth depth = kind == SegmentKind.DISCHARGE && passed.outAh() != null
                ? new Depth(orNull(toCutoffAh), orNull(lowestVoltageV), orNull(nextVoltageV))
                : Depth.UNKNOWN.afterChargeTo(kind == SegmentKind.CHARGE ? orNull(highestVoltageV) : null);
        return new SegmentRow(
                segment,
                new Extent(new Position(first.micros, first.ordinal), new Position(last.micros, last.ordinal)),
                first.afterSilence,
                cycleLabel(first),
                depth,
                waypoint);
    }

    private boolean isRealCharge() {
        double fullKwh = Objects.requireNonNullElse(type.energyWhenNewKwh(), Double.POSITIVE_INFINITY);
        return soc.last - soc.first >= LEAST_INFERRED_POINTS
                || Math.max(addedKwh.sum, chargerKwh.sum) >= Math.min(LEAST_INFERRED_KWH, fullKwh / 100);
    }

    private Throughput throughput() {
        boolean hasCurrent = inAh.known || outAh.known;
        double meteredKwh = kind == SegmentKind.CHARGE ? chargerKwh.orNaN() : Double.NaN;
        if (kind == SegmentKind.CHARGE
                && (addedKwh.sum > 0 || meteredKwh > 0)
                && (!hasCurrent || unmeasuredPoints.known)) {
            return Throughput.ofEnergy(
                    SegmentBasis.ENERGY,
                    new ChargingEnergy(type),
                    addedKwh.orNaN(),
                    meteredKwh,
                    (last.micros - first.micros) / 3.6e9,
                    soc.first,
                    soc.last,
                    null);
        }
        if (!hasCurrent) {
            return new Throughput(SegmentBasis.READINGS, null, null, null, orNull(meteredKwh));
        }
        // Across a gap, the SoC stands in for the current.
        double gapAh = unmeasuredPoints.sum * type.ratedCapacityAh() / 100;
        double gapWh = gapAh == 0 ? 0 : gapAh * Objects.requireNonNullElse(type.ratingVoltageV(), last.voltageV);
        return new Throughput(
                unmeasuredPoints.known ? SegmentBasis.READINGS : SegmentBasis.CURRENT,
                inAh.sum + Math.max(0, gapAh),
                outAh.sum + Math.max(0, -gapAh),
                orNull((energyWh.orNaN() + gapWh) / 1000),
                orNull(meteredKwh));
    }

    /** Waypoints are stored, so the order of these and of the means is fixed. */
    private List<Total> totals() {
        return List.of(inAh, outAh, energyWh, speedDistanceKm, odometerDistanceKm);
    }

    private List<TimeMean> means() {
        return List.of(soc, temperature, ambient);
    }

    private void addCharge(Point point, boolean takesIn, boolean takesOut) {
        double in = takesIn ? point.inAh : Double.NaN;
        double out = takesOut ? point.outAh : Double.NaN;
        inAh.add(in);
        outAh.add(out);
        energyWh.add(in * point.meanVoltageV);
        energyWh.add(-out * point.meanVoltageV);
    }

    private void addReadings(Point point, double seconds) {
        samples++;
        addedKwh.add(point.addedKwh);
        chargerKwh.add(point.chargerKwh);
        unmeasuredPoints.add(point.unmeasuredPoints);
        if (!Double.isNaN(point.socPercent) && point.socPercent != soc.last) {
            socChangeMicros = point.micros;
            netAhAtSocChange = inAh.sum - outAh.sum;
        }
        if (point.voltageV > highestVoltageV || Double.isNaN(highestVoltageV)) {
            highestVoltageV = point.voltageV;
        }
        speedDistanceKm.add(point.speedDistanceKm);
        odometerDistanceKm.add(point.odometerDistanceKm);
        odometerHasDecimals |= point.odometerKm > 0 && point.odometerKm != Math.rint(point.odometerKm);
        soc.add(point.socPercent, seconds);
        temperature.add(point.temperatureC, seconds);
        ambient.add(point.ambientC, seconds);
        if (driver.isEmpty()) {
            driver = point.driver;
        }
        if (point.voltageV < lowestVoltageV || Double.isNaN(lowestVoltageV)) {
            lowestVoltageV = point.voltageV;
            nextVoltageV = last.currentA < 0 && last.voltageV > point.voltageV
                    ? 2 * point.voltageV - last.voltageV
                    : point.voltageV;
        }
        if (Double.isNaN(toCutoffAh) && point.voltageV <= cutoffV) {
            toCutoffAh = outAh.sum;
        }
        lastTick = point.ticksCounter && point.activity == kind ? point : lastTick;
        last = point;
    }

    /** Speed resolves short trips, and the odometer bounds its error, unless the odometer is plainly stuck. */
    private @Nullable Double distanceKm() {
        if (!speedDistanceKm.known) {
            return odometerDistanceKm.known ? odometerDistanceKm.sum : null;
        }
        if (odometerDistanceKm.sum <= speedDistanceKm.sum / 2) {
            return speedDistanceKm.sum;
        }
        double resolutionKm = odometerHasDecimals ? 0.1 : 1;
        return Math.max(
                odometerDistanceKm.sum - resolutionKm,
                Math.min(odometerDistanceKm.sum + resolutionKm, speedDistanceKm.sum));
    }
}
