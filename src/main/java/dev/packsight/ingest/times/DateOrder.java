package dev.packsight.ingest.times;

import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Problem;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out from a whole column whether its dates have the day, the month or a year of two digits first. */
final class DateOrder {

    /** A recording that runs through midnight shows the order: read another way, it would leap by a month or more. */
    private static final double ACROSS_MIDNIGHT = 3 * Stamp.HOUR;

    /** Dates that lie this many times further apart in one order than in another are not in that order. */
    private static final double FAR_APART = 10;

    /** A first number below 10 is far more likely a day or a month than a year. */
    private static final double EARLIEST_YEAR_FIRST = Stamp.midnight(2010, 1, 1);

    private static final Pattern ORDER_IN_HEADER =
            Pattern.compile("(?i)\\b(yy[-/.]m|(?<!y[-/.])(dd?[-/.]m|mm?[-/.]d))");

    enum First {
        DAY,
        MONTH,
        YEAR
    }

    /** The column's dates, as they are in one order. */
    private static final class Reading {
        private final First order;
        private double date = Double.NaN;
        private double travelled;
        private boolean crossesMidnight;

        Reading(First order) {
            this.order = order;
        }

        void add(double form, double timeStep) {
            double next = Stamp.unordered(form, order);
            travelled += Double.isNaN(next - date) ? 0 : Math.abs(next - date);
            crossesMidnight |= Math.abs(next - date + timeStep) < ACROSS_MIDNIGHT;
            date = next;
        }

        boolean isDate() {
            return !Double.isNaN(date);
        }
    }

    private final Reading day = new Reading(First.DAY);
    private final Reading month = new Reading(First.MONTH);
    private final Reading year = new Reading(First.YEAR);
    private final List<Reading> readings = List.of(day, month, year);
    private boolean onlyMonthFirst;
    private boolean onlyDayFirst;
    private boolean matters;
    private boolean allEndShort = true;
    private boolean allFitYearFirst = true;
    private double lastForm = Double.NaN;
    private double lastTime;

    void add(Stamp stamp) {
        if (stamp.form != lastForm) {
            readings.forEach(reading -> reading.add(stamp.form, stamp.value - lastTime));
            onlyMonthFirst |= !stamp.hasDots && month.isDate() && !day.isDate();
            onlyDayFirst |= stamp.hasDots || (day.isDate() && !month.isDate());
            matters |= Math.abs(month.date - day.date) > 0;
            allEndShort &= stamp.endsShort;
            allFitYearFirst &= year.date >= EARLIEST_YEAR_FIRST;
        }
        lastForm = stamp.form;
        lastTime = stamp.value;
    }

    /** The order that the header names or the dates show, else the layout's usual one; else refuses the column. */
    First settle(String header, Layout layout, String example, Notes notes) {
        First named = namedIn(header);
        if (named != null && fits(named)) {
            return named;
        }
        First shown = shown();
        if (shown != null) {
            if (isYearInDoubt()) {
                notes.warn(
                        "date-order-assumed",
                        example + ", whose year may stand at either end. It was taken to come "
                                + (shown == First.YEAR ? "first" : "last")
                                + ". Say otherwise with timeFormat, such as yy/MM/dd HH:mm:ss or dd/MM/yy HH:mm:ss.");
            }
            return shown;
        }
        String remedy = " with timeFormat, such as dd/MM/yyyy HH:mm:ss or MM/dd/yyyy HH:mm:ss.";
        if (!layout.monthFirst() || isMixed()) {
            throw Problem.unprocessable(example + ", and the dates in that column "
                    + (isMixed()
                            ? "have now the day and now the month first"
                            : "can be read with the day or the month first")
                    + ". Say which it is" + remedy);
        }
        notes.warn(
                "date-order-assumed",
                example + ", which is ambiguous. The month was taken to come first, as is"
                        + " usual in this format. Say otherwise" + remedy);
        return First.MONTH;
    }

    private static @Nullable First namedIn(String header) {
        Matcher named = ORDER_IN_HEADER.matcher(header);
        if (!named.find()) {
            return null;
        }
        return switch (Character.toLowerCase(named.group().charAt(0))) {
            case 'y' -> First.YEAR;
            case 'd' -> First.DAY;
            default -> First.MONTH;
        };
    }

    /** A spreadsheet rewrites the dates and leaves the header as it was. */
    private boolean fits(First order) {
        return switch (order) {
            case YEAR -> allEndShort;
            case DAY -> !onlyMonthFirst;
            case MONTH -> !onlyDayFirst;
        };
    }

    private boolean isMixed() {
        return onlyMonthFirst && onlyDayFirst;
    }

    boolean hasShortYears() {
        return allEndShort;
    }

    /** Null if the column does not tell. */
    private @Nullable First shown() {
        if (mayHaveYearFirst() && FAR_APART * year.travelled < travelledYearLast()) {
            return First.YEAR;
        }
        if (isMixed()) {
            return null;
        }
        if (onlyMonthFirst || onlyDayFirst || !matters) {
            return onlyMonthFirst ? First.MONTH : First.DAY;
        }
        return month.crossesMidnight == day.crossesMidnight ? null : month.crossesMidnight ? First.MONTH : First.DAY;
    }

    /** Whether nothing firmly settles at which end the year stands. */
    private boolean isYearInDoubt() {
        return mayHaveYearFirst()
                && readings.stream().noneMatch(reading -> reading.crossesMidnight)
                && FAR_APART * travelledYearLast() >= year.travelled;
    }

    private boolean mayHaveYearFirst() {
        return allEndShort && allFitYearFirst;
    }

    private double travelledYearLast() {
        return onlyDayFirst ? day.travelled : Math.min(day.travelled, month.travelled);
    }
}
