package dev.packsight.ingest.times;

import java.time.LocalDate;
import java.util.stream.IntStream;

/**
 * A time as one cell gives it, before the whole column has settled what it means. It is two numbers, a form and a
 * value, so that it can wait among the other columns. Microseconds since 1970 are exact in a double until 2255.
 */
final class Stamp {
    static final double SECOND = 1e6;
    static final double HOUR = 3600 * SECOND;
    static final double DAY = 24 * HOUR;

    static final int UNREADABLE = -1;
    /** The value is the cell's number. */
    static final int NUMBER = -2;
    /** The value is microseconds. */
    static final int DURATION = -3;
    /** The value is microseconds since 1970 on a wall clock. */
    static final int LOCAL = -4;
    /** The value is microseconds since 1970 in UTC. */
    static final int ZONED = -5;
    /**
     * A positive form is a date as decimal digits, and the value the time of day. Below this it is a month and a day;
     * from here it is a year and two numbers in an order that is not yet known.
     */
    static final int FIRST_WITH_YEAR = 10_000;

    private static final int FIRST_YEAR = 1900;
    private static final int YEARS = 300;

    /** The day since 1970 on which each month starts, and one more. */
    private static final int[] MONTH_STARTS = IntStream.rangeClosed(0, 12 * YEARS)
            .map(months ->
                    (int) LocalDate.of(FIRST_YEAR, 1, 1).plusMonths(months).toEpochDay())
            .toArray();

    double form;
    double value;

    /** Of a date in an order that is not yet known: whether its last number has two digits, and so may be the day. */
    boolean endsShort;

    /** Of such a date. No country writes the month first with dots. */
    boolean hasDots;

    /** Of a duration: whether it is like 12:30, which may be hours or minutes. */
    boolean hasTwoParts;

    void set(double newForm, double newValue) {
        form = Double.isNaN(newValue) ? UNREADABLE : newForm;
        value = newValue;
    }

    /** The midnight that starts the day, or NaN if there is no such day. */
    static double midnight(int year, int month, int day) {
        if (year < FIRST_YEAR || year >= FIRST_YEAR + YEARS || month < 1 || month > 12 || day < 1) {
            return Double.NaN;
        }
        int months = 12 * (year - FIRST_YEAR) + month - 1;
        return day > MONTH_STARTS[months + 1] - MONTH_STARTS[months]
                ? Double.NaN
                : (MONTH_STARTS[months] + day - 1) * DAY;
    }

    static double timeOfDay(long hour, long minute, long second) {
        return hour > 23 || minute > 59 || second > 60
                ? Double.NaN
                : (double) (hour * 3600 + minute * 60 + second) * SECOND;
    }

    static double unordered(double form, DateOrder.First order) {
        int code = (int) form;
        int first = code / 100 % 100;
        return switch (order) {
            case MONTH -> midnight(code / 10_000, first, code % 100);
            case DAY -> midnight(code / 10_000, code % 100, first);
            case YEAR -> midnight(2000 + first, code % 100, code / 10_000 % 100);
        };
    }
}
