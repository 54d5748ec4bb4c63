package dev.packsight.history.samples;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** A vehicle's SoC that reads zero while it sleeps, or that leaves its neighbours and returns with no cause. */
final class SocGlitches {
    /** A pack that is really empty was seen at this level or less just before or after. */
    private static final double NEARLY_EMPTY_PERCENT = 5;

    /** Rounding and a BMS's own corrections move the SoC by this much. */
    private static final double NOISE_POINTS = 2.5;

    private static final double FASTEST_POINTS_PER_HOUR = 400;

    /** What heating or a socket takes from a standing vehicle. */
    private static final double STANDING_POINTS_PER_HOUR = 8;

    private static final double MOST_STANDING_POINTS = 20;

    /** The hardest driving, against the usual. */
    private static final double HARDEST_DRIVING = 4;

    private static final int BRIEF_READINGS = 3;

    private final Glitches window;
    private final Signal soc;

    SocGlitches(Glitches window) {
        this.window = window;
        soc = window.soc;
    }

    BitSet falseZeros() {
        BitSet zeros = new BitSet();
        IntPredicate nearlyEmpty = row -> soc.at(row) > 0 && soc.at(row) <= NEARLY_EMPTY_PERCENT;
        for (int row = 0; row < soc.size(); row++) {
            if (soc.at(row) == 0
                    && !window.isLaboratory(row)
                    && soc.count(row - Glitches.NEAR_ROWS, row + Glitches.NEAR_ROWS, nearlyEmpty) == 0) {
                zeros.set(row);
            }
        }
        return zeros;
    }

    /** Dips and spikes. Each has a fall at one end, so the search starts from the falls. */
    BitSet excursions() {
        BitSet rows = new BitSet();
        int high = -1;
        for (int row = 0; row < soc.size(); row++) {
            if (soc.has(row)) {
                if (high >= 0
                        && row - high <= Glitches.RUN_ROWS
                        && soc.at(high) - soc.at(row) > NOISE_POINTS
                        && !window.isLaboratory(row)) {
                    new Fall(high, row).mark(rows);
                }
                high = row;
            }
        }
        return rows;
    }

    private boolean isInstant(int from, int to) {
        return Math.abs(soc.at(to) - soc.at(from)) > NOISE_POINTS + FASTEST_POINTS_PER_HOUR * window.hours(from, to);
    }

    /** From one reading down to the next. */
    private final class Fall {
        private final int high;
        private final int low;
        private final int first;
        private final int last;
        private final double points;
        private final double middlePercent;

        Fall(int high, int low) {
            this.high = high;
            this.low = low;
            first = low - Glitches.RUN_ROWS;
            last = low + Glitches.RUN_ROWS;
            points = soc.at(high) - soc.at(low);
            middlePercent = soc.at(low) + points / 2;
        }

        /** Between two dips the true values look like a spike, so the side with more readings is the true one. */
        void mark(BitSet rows) {
            int spike = startOfSpike();
            if (spike >= 0
                    && soc.count(first, high, row -> soc.at(row) > middlePercent)
                            < soc.count(low, last, row -> soc.at(row) < middlePercent)) {
                rows.set(spike, high + 1);
                return;
            }
            int back = endOfDip();
            if (back >= 0) {
                rows.set(low, back);
            }
        }

        /** The reading at which the SoC leaps back, or -1. */
        private int endOfDip() {
            int inside = low;
            int back = soc.next(low, last);
            while (back >= 0 && soc.at(back) < middlePercent) {
                inside = back;
                back = soc.next(back, last);
            }
            if (back < 0 || soc.at(back) - soc.at(inside) < points / 2) {
                return -1;
            }
            boolean blinks = isBrief(low, inside) && isInstant(high, low) && isInstant(inside, back);
            return blinks || (isUnexplained() && chargedPoints(low, back) < points / 2) ? back : -1;
        }

        /** The reading to which the SoC had leapt up, or -1. */
        private int startOfSpike() {
            int inside = high;
            int before = soc.previous(high, first);
            while (before >= 0 && soc.at(before) > middlePercent) {
                inside = before;
                before = soc.previous(before, first);
            }
            if (before < 0 || soc.at(inside) - soc.at(before) < points / 2) {
                return -1;
            }
            boolean brief = isBrief(inside, high);
            boolean leaps = isInstant(before, inside);
            return ((brief || leaps) && isUnexplained()) || (brief && leaps && isInstant(high, low)) ? inside : -1;
        }

        private boolean isBrief(int from, int to) {
            return soc.count(from, to, soc::has) <= BRIEF_READINGS;
        }

        /** Counted from when the higher value was first reported, since a SoC may be refreshed only now and then. */
        private boolean isUnexplained() {
            int since = high;
            for (int row = soc.previous(high, first);
                    row >= 0 && soc.at(row) == soc.at(high);
                    row = soc.previous(row, first)) {
                since = row;
            }
            double hours = window.hours(since, low);
            double km = window.odometer.at(low) - window.odometer.at(since);
            double mostPoints = FASTEST_POINTS_PER_HOUR * hours;
            if (km >= 0) {
                double drivenPoints = HARDEST_DRIVING * window.type.usualPointsPerKm() * (km + 1);
                mostPoints = Math.min(
                        mostPoints, drivenPoints + Math.min(MOST_STANDING_POINTS, STANDING_POINTS_PER_HOUR * hours));
            }
            return points > NOISE_POINTS + mostPoints;
        }

        private double chargedPoints(int from, int to) {
            double ah = 0;
            for (int row = from; row < to; row++) {
                ah += window.current.has(row) ? window.current.at(row) * window.hours(row, row + 1) : 0;
            }
            return 100 * ah / window.type.ratedCapacityAh();
        }
    }
}
