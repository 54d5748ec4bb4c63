package dev.packsight.ingest.times;

import dev.packsight.ingest.layouts.Column;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Headers;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.layouts.Unit;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.util.Set;

/** Works out what a column of plain numbers means as times. */
final class NumericTimes {
    /** Unix times from 1990 to 2198. */
    private static final double FIRST_UNIX_S = 6.3e8;

    private static final double LAST_UNIX_S = 7.2e9;
    /** Spreadsheet days from 1990 to 2099. */
    private static final double FIRST_SERIAL = 32_874;

    private static final double LAST_SERIAL = 73_050;
    private static final double SERIAL_OF_1970 = 25_569;

    enum Meaning {
        ELAPSED("elapsed time"),
        UNIX("Unix time"),
        SERIAL("spreadsheet dates"),
        DAY_NUMBER("day numbers"),
        DIGITS_WITH_YEAR("yyyyMMddHHmmss"),
        DIGITS_WITHOUT_YEAR("MddHHmmss"),
        FRACTION_OF_DAY("fractions of a day"),
        DIGITS_OF_DAY("HHmmss");

        final String label;

        Meaning(String label) {
            this.label = label;
        }
    }

    private final Column column;
    private long count;
    private long unix;
    private long serial;
    private long oddFractions;
    private long withYear;
    private long withoutYear;
    private long large;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private boolean allWithinADay = true;
    private boolean allDigitsOfDay = true;
    private boolean hasHourDigits;
    private Meaning meaning = Meaning.ELAPSED;
    private double dayOneMicros;

    NumericTimes(Column column) {
        this.column = column;
    }

    static boolean isKeyword(String timeFormat) {
        return Set.of("unix", "excel", "elapsed").contains(timeFormat);
    }

    void add(double value) {
        count++;
        allWithinADay &= value >= 0 && value < 1;
        if (allDigitsOfDay) {
            allDigitsOfDay = !Double.isNaN(digitsOfDay(value));
            hasHourDigits |= value >= 10_000;
        }
        if (value >= 1e7) {
            large += value >= 1e8 ? 1 : 0;
            unix += Double.isNaN(unixMicros(value)) ? 0 : 1;
            withYear += Double.isNaN(digitsWithYear(value)) ? 0 : 1;
            withoutYear += value < 2e9 && !Double.isNaN(digits(2000, value)) ? 1 : 0;
        } else if (value >= FIRST_SERIAL && value <= LAST_SERIAL) {
            serial++;
            oddFractions += Math.abs(value * 1000 - Math.rint(value * 1000)) > 1e-3 ? 1 : 0;
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
    }

    Meaning settle(Layout layout, UploadOptions options, String example) {
        boolean mayBeClock = column.field() != Field.ELAPSED;
        if (layout.dayOne() != null && column.field() == Field.DATE) {
            dayOneMicros = layout.lacksDayOne() && options.start() != null
                    ? Instants.toMicros(options.start())
                    : layout.dayOne().toEpochDay() * Stamp.DAY;
            meaning = Meaning.DAY_NUMBER;
        } else if (mayBeClock && options.timeFormat() != null && isKeyword(options.timeFormat())) {
            meaning = switch (options.timeFormat()) {
                case "unix" -> Meaning.UNIX;
                case "excel" -> Meaning.SERIAL;
                default -> Meaning.ELAPSED;
            };
        } else if (!mayBeClock || column.statedUnit() != null) {
            meaning = 2 * unix > count && column.statedUnit() != null ? Meaning.UNIX : Meaning.ELAPSED;
        } else {
            meaning = guess(layout, options, example);
        }
        return meaning;
    }

    /** Beside a date, numbers that passed for elapsed seconds may be the time of day. */
    Meaning settleBesideDate() {
        if (column.statedUnit() == null && (allWithinADay || (allDigitsOfDay && hasHourDigits))) {
            meaning = allWithinADay ? Meaning.FRACTION_OF_DAY : Meaning.DIGITS_OF_DAY;
        }
        return meaning;
    }

    /** Microseconds: since 1970, since the start, or, with no year, since 1970 in the given one. */
    double micros(double value, int year) {
        return switch (meaning) {
            case ELAPSED -> Math.rint(value * column.unit().factor() * Stamp.SECOND);
            case UNIX -> unix == 0 ? Math.rint(value * column.unit().factor() * Stamp.SECOND) : unixMicros(value);
            case SERIAL -> value < 1 ? Double.NaN : serialMicros(value);
            case DAY_NUMBER -> dayOneMicros + Math.rint((value - 1) * 86_400_000) * 1000;
            case DIGITS_WITH_YEAR -> digitsWithYear(value);
            case DIGITS_WITHOUT_YEAR -> digits(year, value);
            case FRACTION_OF_DAY -> serialMicros(value) + SERIAL_OF_1970 * Stamp.DAY;
            case DIGITS_OF_DAY -> digitsOfDay(value);
        };
    }

    private Meaning guess(Layout layout, UploadOptions options, String example) {
        String name = Headers.key(column.header());
        boolean saysUnix = name.contains("unix") || name.contains("epoch") || name.contains("utc");
        boolean saysDate = name.contains("date")
                || name.contains("stamp")
                || column.field() == Field.DATE
                || layout.content() != Content.SAMPLES;
        if (withoutYear >= 0.95 * count && !saysUnix) {
            if (options.year() == null) {
                throw Problem.unprocessable(example + ", which looks like a month, a day and a time with no year. Add"
                        + " timeFormat=MddHHmmss&year=<the year>, or timeFormat=unix if it is a Unix time after all.");
            }
            return Meaning.DIGITS_WITHOUT_YEAR;
        }
        if (2 * withYear > count && (2 * large > count || saysDate)) {
            return Meaning.DIGITS_WITH_YEAR;
        }
        if (2 * unix > count || (saysUnix && 2 * large > count)) {
            return Meaning.UNIX;
        }
        if (2 * large > count && options.start() == null) {
            throw Problem.unprocessable(
                    example + ", which is no Unix time since 1990 and too large for elapsed"
                            + " seconds. Say what it is with timeFormat: a pattern such as MddHHmmss with year, unix or elapsed.");
        }
        // As seconds, such values would be a log that starts nine hours in and has several samples a second.
        boolean dense = (most - least) / (double) Math.max(1, serial - 1) < (2 * oddFractions > serial ? 0.9 : 0.09);
        return 2 * serial > count && (saysDate || (dense && options.start() == null))
                ? Meaning.SERIAL
                : Meaning.ELAPSED;
    }

    /** The size tells seconds from their thousandths, and so on, where the header does not. */
    private double unixMicros(double value) {
        Unit stated = column.statedUnit();
        for (double perSecond = 1; perSecond <= 1e9 && value >= FIRST_UNIX_S * perSecond; perSecond *= 1000) {
            boolean allowed = stated == null || Math.abs(stated.factor() * perSecond - 1) < 1e-9;
            if (allowed && value <= LAST_UNIX_S * perSecond) {
                return Math.rint(perSecond > Stamp.SECOND ? value / 1000 : value * (Stamp.SECOND / perSecond));
            }
        }
        return Double.NaN;
    }

    /** A whole second that was written with few decimals is that second again. */
    private static double serialMicros(double days) {
        double seconds = Math.rint(days * 86_400);
        for (double scale = 1e5; scale <= 1e7; scale *= 10) {
            if (Math.rint(seconds / 86_400 * scale) / scale == days) {
                return seconds * Stamp.SECOND - SERIAL_OF_1970 * Stamp.DAY;
            }
        }
        return Math.rint((days - SERIAL_OF_1970) * 86_400_000) * 1000;
    }

    private static double digitsWithYear(double value) {
        double full = value < 1e8 ? value * 1e6 : value;
        return full < 1.99e13 || full > 2.2e13 ? Double.NaN : digits((int) (full / 1e10), full % 1e10);
    }

    private static double digitsOfDay(double value) {
        int digits = (int) value;
        return digits != value || digits < 0
                ? Double.NaN
                : Stamp.timeOfDay(digits / 10_000, digits / 100 % 100, digits % 100);
    }

    private static double digits(int year, double value) {
        int digits = (int) value;
        if (digits != value || value < 0 || value > 2e9) {
            return Double.NaN;
        }
        return Stamp.timeOfDay(digits / 10_000 % 100, digits / 100 % 100, digits % 100)
                + Stamp.midnight(year, digits / 100_000_000, digits / 1_000_000 % 100);
    }
}
