package dev.packsight.ingest.times;

import org.jspecify.annotations.Nullable;

/** Works out from a whole column whether its dates have the day or the month first. */
final class DateOrder {
    /** A recording that runs through midnight shows the order: read the other way, it would leap by a month. */
    private static final double ACROSS_MIDNIGHT = 3 * Stamp.HOUR;

    private long onlyMonthFirst;
    private long onlyDayFirst;
    private long monthFirstMidnights;
    private long dayFirstMidnights;
    private boolean matters;
    private double lastForm = Double.NaN;
    private double lastTime;

    void add(Stamp stamp) {
        if (stamp.form != lastForm) {
            double monthFirst = Stamp.unordered(stamp.form, true);
            double dayFirst = Stamp.unordered(stamp.form, false);
            onlyMonthFirst += Double.isNaN(dayFirst) && !Double.isNaN(monthFirst) ? 1 : 0;
            onlyDayFirst += Double.isNaN(monthFirst) && !Double.isNaN(dayFirst) ? 1 : 0;
            matters |= Math.abs(monthFirst - dayFirst) > 0;
            monthFirstMidnights += follows(monthFirst + stamp.value, true) ? 1 : 0;
            dayFirstMidnights += follows(dayFirst + stamp.value, false) ? 1 : 0;
        }
        lastForm = stamp.form;
        lastTime = stamp.value;
    }

    boolean isMixed() {
        return onlyMonthFirst > 0 && onlyDayFirst > 0;
    }

    /** Null if the column does not tell. */
    @Nullable
    Boolean monthFirst() {
        if (onlyMonthFirst > 0 || onlyDayFirst > 0 || !matters) {
            return onlyMonthFirst > 0;
        }
        return (monthFirstMidnights > 0) == (dayFirstMidnights > 0) ? null : monthFirstMidnights > 0;
    }

    private boolean follows(double time, boolean monthFirst) {
        return !Double.isNaN(lastForm)
                && Math.abs(time - Stamp.unordered(lastForm, monthFirst) - lastTime) < ACROSS_MIDNIGHT;
    }
}
