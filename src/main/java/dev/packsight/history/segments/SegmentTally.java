package dev.packsight.history.segments;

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

    private static final double STEADY_SHARE = 0.25;

    private static final int SAMPLES_BETWEEN_WAYPOINTS = 256;
    private static final long MICROS_BETWEEN_WAYPOINTS = 3 * Segmenter.STOP_MICROS;

    private final Point first;
    private final double cutoffV;
    private final Total inAh = new Total();
    private final Total outAh = new Total();
    private final Total energyWh = new Total();
    private final Total speedDistanceKm = new Total();
    private final Total odometerDistanceKm = new Total();
    private final Mean soc = new Mean();
    private final Mean temperature = new Mean();
    private final Mean ambient = new Mean();
    private SegmentKind kind;
    private Point last;
    private @Nullable Point lastTick;
    private int samples;
    private String driver = "";
    private boolean odometerHasDecimals;
    private double toCutoffAh = Double.NaN;
    private double lowestVoltageV = Double.NaN;
    private double nextVoltageV = Double.NaN;

    /** The one before the latest is stored: it is far enough from the end that no appended sample bears on it. */
    private @Nullable Waypoint waypoint;

    private @Nullable Waypoint latestWaypoint;
    private int samplesAtWaypoint;

    SegmentTally(Point first, @Nullable Double cutoffV) {
        this.first = first;
        this.last = first;
        this.kind = first.activity;
        this.cutoffV = cutoffV == null ? Double.NaN : cutoffV;
        // The segment before has taken the end of its own charge or discharge.
        addCharge(first, !first.endsCharge, !first.endsDischarge);
        addReadings(first, 0);
    }

    /** The tally of a stored rest as it was at its waypoint, which is this point. A rest has no depth to restore. */
    static SegmentTally resumed(SegmentRow rest, Waypoint waypoint, Point at, @Nullable Double cutoffV) {
        Point first = new Point();
        first.micros = rest.position().micros();
        first.ordinal = rest.position().ordinal();
        first.afterSilence = rest.afterSilence();
        first.cycle = rest.cycleLabel() == null ? Double.NaN : rest.cycleLabel();
        first.trip = Objects.requireNonNullElse(rest.segment().trip(), "");
        SegmentTally tally = new SegmentTally(first, cutoffV);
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

    void becomeTrip() {
        kind = SegmentKind.TRIP;
    }

    void add(Point point) {
        addCharge(point, true, true);
        addReadings(point, point.seconds);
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
        boolean hasCharge = inAh.known || outAh.known;
        Segment segment = new Segment(
                kind,
                Instants.ofMicros(first.micros),
                Instants.ofMicros(last.micros),
                samples,
                hasCharge ? inAh.sum - outAh.sum : null,
                hasCharge ? inAh.sum : null,
                hasCharge ? outAh.sum : null,
                energyWh.known ? energyWh.sum / 1000 : null,
                distanceKm(),
                orNull(soc.first),
                orNull(soc.last),
                soc.value(),
                temperature.value(),
                ambient.value(),
                first.trip.isEmpty() ? null : first.trip,
                driver.isEmpty() ? null : driver);
        Depth depth = kind == SegmentKind.DISCHARGE && hasCharge
                ? new Depth(orNull(toCutoffAh), orNull(lowestVoltageV), orNull(nextVoltageV))
                : Depth.UNKNOWN;
        return new SegmentRow(
                segment,
                new Extent(new Position(first.micros, first.ordinal), new Position(last.micros, last.ordinal)),
                first.afterSilence,
                cycleLabel(first),
                depth,
                waypoint);
    }

    /** Waypoints are stored, so the order of these and of the means is fixed. */
    private List<Total> totals() {
        return List.of(inAh, outAh, energyWh, speedDistanceKm, odometerDistanceKm);
    }

    private List<Mean> means() {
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

    private static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static final class Total {
        private double sum;
        private boolean known;

        void add(double value) {
            if (Double.isFinite(value)) {
                sum += value;
                known = true;
            }
        }

        void save(List<Double> to) {
            to.add(known ? sum : Double.NaN);
        }

        void restore(Iterator<Double> from) {
            double saved = from.next();
            known = !Double.isNaN(saved);
            sum = known ? saved : 0;
        }
    }

    /** The trapezoid mean over time of a channel that some samples lack. */
    private static final class Mean {
        private double first = Double.NaN;
        private double last = Double.NaN;
        private double integral;
        private double seconds;
        private double secondsSinceLast;

        void add(double value, double intervalS) {
            secondsSinceLast += intervalS;
            if (Double.isNaN(value)) {
                return;
            }
            if (Double.isNaN(first)) {
                first = value;
            } else {
                integral += (last + value) / 2 * secondsSinceLast;
                seconds += secondsSinceLast;
            }
            last = value;
            secondsSinceLast = 0;
        }

        @Nullable
        Double value() {
            return orNull(seconds > 0 ? integral / seconds : first);
        }

        void save(List<Double> to) {
            to.addAll(List.of(first, last, integral, seconds, secondsSinceLast));
        }

        void restore(Iterator<Double> from) {
            first = from.next();
            last = from.next();
            integral = from.next();
            seconds = from.next();
            secondsSinceLast = from.next();
        }
    }
}
