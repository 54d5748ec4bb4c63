package dev.packsight.ingest.times;

/** The years of rows that give none: January after December is in the next. */
final class Years {
    private int year;
    private int lastMonth;

    Years(int firstYear) {
        year = firstYear;
    }

    int of(int month) {
        if (month >= 1 && month <= 12) {
            if (lastMonth > 0 && Math.abs(month - lastMonth) > 8) {
                year += month < lastMonth ? 1 : -1;
            }
            lastMonth = month;
        }
        return year;
    }
}
