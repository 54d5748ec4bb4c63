package dev.packsight.history.samples;

import java.util.BitSet;

/** An odometer never falls. Where it does, the values on one side of the fall are false. */
final class OdometerGlitches {
    /** An odometer that reads more soon after a zero was not at zero. */
    private static final double NEW_VEHICLE_KM = 100;

    /** Some step back by a few tenths when the vehicle reverses. */
    private static final double JITTER_KM = 0.25;

    private static final double FASTEST_KMH = 300;

    private final Glitches window;
    private final Signal odometer;

    OdometerGlitches(Glitches window) {
        this.window = window;
        odometer = window.odometer;
    }

    /** Many vehicles report zero while they are off, for however long that is. */
    BitSet falseZeros() {
        BitSet zeros = new BitSet();
        for (int row = 0; row < odometer.size(); row++) {
            if (odometer.at(row) == 0 && !startsCounting(row)) {
                zeros.set(row);
            }
        }
        return zeros;
    }

    /** Stale values and the range in the odometer's place. A fall that lasts is a new odometer, and stays. */
    BitSet excursions() {
        BitSet rows = new BitSet();
        int high = -1;
        for (int row = 0; row < odometer.size(); row++) {
            if (odometer.has(row)) {
                if (high >= 0 && row - high <= Glitches.RUN_ROWS && odometer.at(row) < odometer.at(high) - JITTER_KM) {
                    markShorterSide(high, row, rows);
                }
                high = row;
            }
        }
        return rows;
    }

    private boolean startsCounting(int zero) {
        for (int row = zero + 1; row <= Math.min(odometer.size() - 1, zero + Glitches.NEAR_ROWS); row++) {
            if (odometer.at(row) > 0) {
                return odometer.at(row) <= Math.min(NEW_VEHICLE_KM, 1 + FASTEST_KMH * window.hours(zero, row));
            }
        }
        return false;
    }

    private void markShorterSide(int high, int low, BitSet rows) {
        int first = low - Glitches.RUN_ROWS;
        int last = low + Glitches.RUN_ROWS;
        int higherBefore = odometer.count(first, high, row -> odometer.at(row) > odometer.at(low));
        int lowerAfter = odometer.count(
                low, last, row -> odometer.at(row) >= odometer.at(low) && odometer.at(row) < odometer.at(high));
        if (lowerAfter <= higherBefore) {
            int end = low;
            while (end <= last && end < odometer.size() && !(odometer.at(end) >= odometer.at(high))) {
                end++;
            }
            if (end <= last) {
                rows.set(low, end);
            }
        } else {
            int before = high;
            while (before >= Math.max(0, first) && !(odometer.at(before) <= odometer.at(low))) {
                before--;
            }
            if (before >= first) {
                rows.set(before + 1, high + 1);
            }
        }
    }
}
