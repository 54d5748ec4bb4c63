package dev.packsight.history.segments;

import dev.packsight.platform.Instants;
import java.util.function.Consumer;

/** Marks the points that follow a silence. It judges a gap by its neighbours, so it runs a few points behind. */
final class Silences implements Consumer<Point> {

    /** The intervals on each side of a gap that tell how slow the logger is. */
    static final int NEIGHBOURS = 4;

    private static final long SILENCE_MICROS = 300 * Instants.MICROS_PER_SECOND;
    private static final long SLOWEST_LOGGER_MICROS = 3 * 3600 * Instants.MICROS_PER_SECOND;
    private static final double SLOW_LOGGER_SLACK = 2.5;

    /** Nothing further away than this bears on a point. */
    static final long REACH_MICROS = (NEIGHBOURS + 1) * SLOWEST_LOGGER_MICROS;

    private final Point[] ring = new Point[16];
    private final Consumer<Point> next;
    private long received;
    private long passed;

    Silences(Consumer<Point> next) {
        this.next = next;
    }

    @Override
    public void accept(Point point) {
        ring[(int) (received++ % ring.length)] = point;
        if (received - passed > NEIGHBOURS) {
            pass();
        }
    }

    void finish() {
        while (passed < received) {
            pass();
        }
    }

    private void pass() {
        Point point = at(passed);
        point.afterSilence = passed == 0
                || (gapBefore(passed) > SILENCE_MICROS
                        && !point.steady
                        && !isUsualGap(passed)
                        && !isBridged(at(passed - 1), point));
        passed++;
        next.accept(point);
    }

    /** Whether the lower median of the gaps around it allows it: the first gap between a fast stretch and a slow one is a silence. */
    private boolean isUsualGap(long index) {
        long gap = gapBefore(index);
        int around = 0;
        int tooShort = 0;
        for (int direction : new int[] {-1, 1}) {
            for (int distance = 1; distance <= NEIGHBOURS; distance++) {
                long neighbour = index + (long) direction * distance;
                if (neighbour < 1 || neighbour >= received || gapBefore(neighbour) > SLOWEST_LOGGER_MICROS) {
                    break;
                }
                around++;
                tooShort += gap > SLOW_LOGGER_SLACK * gapBefore(neighbour) ? 1 : 0;
            }
        }
        return around > 0 && gap <= SLOWEST_LOGGER_MICROS && tooShort <= (around - 1) / 2;
    }

    /** A cycler that logs by change may say nothing for long, but its counter runs on through the step. */
    private static boolean isBridged(Point before, Point after) {
        double chargedAh = after.chargeCounterAh - before.chargeCounterAh;
        double dischargedAh = after.dischargeCounterAh - before.dischargeCounterAh;
        boolean counted = (chargedAh >= 0 || dischargedAh >= 0) && !(chargedAh < 0) && !(dischargedAh < 0);
        boolean sameDirection = (chargedAh > 0 && before.currentA > 0 && after.currentA > 0)
                || (dischargedAh > 0 && before.currentA < 0 && after.currentA < 0);
        boolean sameStep =
                before.step == after.step || (Double.isNaN(before.step) && Double.isNaN(after.step) && sameDirection);
        return counted
                && sameStep
                && Double.compare(before.cycle, after.cycle) == 0
                && !after.isVehicle
                && after.micros - before.micros <= REACH_MICROS;
    }

    private long gapBefore(long index) {
        return at(index).micros - at(index - 1).micros;
    }

    private Point at(long index) {
        return ring[(int) (index % ring.length)];
    }
}
