package dev.packsight.history.segments;

/** The charge that passed in one direction: by the instrument's counter where there is one, else by the current. */
final class AhCounter {

    /** A rise of this many times what the current explains needs another explanation. */
    private static final double LEAP = 5;

    private double lastAh = Double.NaN;
    private long lastMicros;

    /** What the current accounted for since the last reading, which the next reading replaces. */
    private double integratedAh;

    private boolean readAtLastPoint;

    /** The reading before the last, if the last fell to zero within a step; else NaN. */
    private double beforeZeroAh = Double.NaN;

    /**
     * The charge in the interval that ends at this point, or NaN if nothing tells.
     *
     * @param trapezoidAh the integral of the current in this direction
     * @param atPresentCurrentAh the charge that the point's own current would have passed
     * @param stepChanged whether the interval crosses into another step, where counters tend to reset
     */
    double advance(Point point, double readingAh, double trapezoidAh, double atPresentCurrentAh, boolean stepChanged) {
        if (point.afterSilence || (!readAtLastPoint && point.micros - lastMicros > PointReader.HOLD_MICROS)) {
            lastAh = Double.NaN;
        }
        readAtLastPoint = !Double.isNaN(readingAh);
        if (!readAtLastPoint) {
            integratedAh += Double.isNaN(trapezoidAh) ? 0 : trapezoidAh;
            return trapezoidAh;
        }
        if (!stepChanged && comesBack(readingAh, Math.max(trapezoidAh, atPresentCurrentAh) + integratedAh)) {
            lastAh = beforeZeroAh;
        }
        beforeZeroAh = readingAh == 0 && lastAh > 0 && !stepChanged ? lastAh : Double.NaN;
        double passedAh = Double.isNaN(lastAh)
                ? trapezoidAh
                : increment(readingAh, atPresentCurrentAh + integratedAh, stepChanged) - integratedAh;
        lastAh = readingAh;
        lastMicros = point.micros;
        integratedAh = 0;
        return passedAh;
    }

    /** Takes up charge that the other direction's counter had been holding. */
    void takeOver(double ah) {
        lastAh += ah;
    }

    /** Whether the zero before this reading was a dropout, and no reset. */
    private boolean comesBack(double readingAh, double expectedAh) {
        return lastAh == 0
                && readingAh >= beforeZeroAh
                && readingAh > LEAP * expectedAh
                && readingAh - beforeZeroAh <= LEAP * expectedAh;
    }

    private double increment(double readingAh, double expectedAh, boolean stepChanged) {
        double riseAh = readingAh - lastAh;
        // After a reset the reading is itself the increment. A small dip is rounding, and a rise may hide a reset.
        boolean resetFitsBetter = Math.abs(readingAh - expectedAh) < Math.abs(riseAh - expectedAh);
        if (riseAh < 0) {
            return resetFitsBetter || readingAh < lastAh / 2 ? Math.max(0, readingAh) : riseAh;
        }
        return stepChanged && riseAh > 0 && resetFitsBetter && readingAh <= 1.05 * expectedAh ? readingAh : riseAh;
    }
}
