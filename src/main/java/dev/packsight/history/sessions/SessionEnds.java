package dev.packsight.history.sessions;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.platform.Instants;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Finds the SoC before and after a session in the samples around it. */
final class SessionEnds {
    /** A vehicle that has stood still keeps its SoC well enough for this long. */
    static final Duration SEARCHED = Duration.ofHours(24);

    private static final double AT_THE_END_S = 90;

    /** With no odometer, an older reading may have a trip after it. */
    private static final double NEAR_S = 1800;

    private static final double FURTHEST_KM = 15;
    private static final double STILL_POINTS = 2;

    /** How far the usual use of SoC in driving is from a vehicle's own. */
    private static final double DRIVING_ERROR = 0.35;

    /**
     * What the samples show.
     *
     * @param searchedUntil no later sample bears on it
     */
    record Found(
            @Nullable Double socStartPercent,
            @Nullable Double socEndPercent,
            double errorPoints,
            @Nullable Double odometerKm,
            Instant searchedUntil) {}

    private record End(double socPercent, double errorPoints) {
        static final End UNKNOWN = new End(Double.NaN, 0);
    }

    private final ChargingSession session;
    private final BatteryType type;
    private final long[] times;
    private final double[] soc;
    private final double[] odometer;
    private final int firstInside;
    private final int firstAfter;
    private final double parkedKm;

    /** The samples reach neither into the session before nor into the one after. */
    SessionEnds(ChargingSession session, Samples samples, BatteryType type) {
        this.session = session;
        this.type = type;
        times = samples.timesMicros();
        soc = samples.numbers(Channel.SOC_PERCENT);
        odometer = samples.numbers(Channel.ODOMETER_KM);
        firstInside = samples.countUntil(Instants.toMicros(session.start()));
        firstAfter = Math.max(firstInside, samples.countBefore(Instants.toMicros(session.end())));
        parkedKm = session.odometerKm() != null ? session.odometerKm() : parkedKm();
    }

    Found find() {
        int after = nearest(soc, firstAfter, 1);
        End start = session.socStartPercent() != null
                ? End.UNKNOWN
                : end(session.start(), nearest(soc, firstInside - 1, -1), nearest(soc, firstInside, 1));
        End end = session.socEndPercent() != null
                ? End.UNKNOWN
                : end(session.end(), after, nearest(soc, firstAfter - 1, -1));
        boolean isSettled = after >= 0 && !Double.isNaN(odometer[after]);
        return new Found(
                orNull(start.socPercent),
                orNull(end.socPercent),
                Math.hypot(start.errorPoints, end.errorPoints),
                orNull(parkedKm),
                isSettled ? Instants.ofMicros(times[after]) : session.end().plus(SEARCHED));
    }

    /** From the nearest reading outside the session, or one just inside it. Either row is -1 if there is none. */
    private End end(Instant time, int outside, int inside) {
        boolean isInside = inside >= firstInside && inside < firstAfter;
        double outsideS = outside < 0 ? Double.POSITIVE_INFINITY : seconds(time, outside);
        if (isInside && seconds(time, inside) <= Math.min(AT_THE_END_S, outsideS)) {
            return new End(soc[inside], 0);
        }
        if (outside < 0) {
            return End.UNKNOWN;
        }
        double drivenKm = parkedKm - odometer[outside];
        if (Double.isNaN(drivenKm)) {
            boolean stoodStill = isInside && Math.abs(soc[inside] - soc[outside]) <= STILL_POINTS;
            return outsideS <= NEAR_S || stoodStill
                    ? new End(soc[outside], outsideS <= AT_THE_END_S ? 0 : 1)
                    : End.UNKNOWN;
        }
        double drivenPoints = drivenKm * type.usualPointsPerKm();
        return Math.abs(drivenKm) <= FURTHEST_KM
                ? new End(
                        Math.max(0, Math.min(100, soc[outside] - drivenPoints)), DRIVING_ERROR * Math.abs(drivenPoints))
                : End.UNKNOWN;
    }

    /** The odometer during the session; or on both sides of it, where it lies between readings that are close. */
    private double parkedKm() {
        int inside = nearest(odometer, firstInside, 1);
        if (inside >= 0 && inside < firstAfter) {
            return odometer[inside];
        }
        int before = nearest(odometer, firstInside - 1, -1);
        if (before < 0 || inside < 0) {
            return Double.NaN;
        }
        double beforeS = seconds(session.start(), before);
        double share = beforeS / Math.max(1, beforeS + seconds(session.end(), inside));
        return odometer[before] + share * (odometer[inside] - odometer[before]);
    }

    private double seconds(Instant time, int row) {
        return Math.abs(times[row] - Instants.toMicros(time)) / 1e6;
    }

    private static int nearest(double[] column, int from, int direction) {
        for (int row = from; row >= 0 && row < column.length; row += direction) {
            if (!Double.isNaN(column[row])) {
                return row;
            }
        }
        return -1;
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : Math.rint(10 * value) / 10;
    }
}
