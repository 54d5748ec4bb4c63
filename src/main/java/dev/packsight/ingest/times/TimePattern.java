package dev.packsight.ingest.times;

import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The user's {@code timeFormat}, where it is a Java pattern. */
final class TimePattern {
    private final String pattern;
    private final DateTimeFormatter format;

    private TimePattern(String pattern) {
        this.pattern = pattern;
        format = new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .parseDefaulting(ChronoField.ERA, 1)
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    static @Nullable TimePattern of(@Nullable String timeFormat) {
        if (timeFormat == null || NumericTimes.isKeyword(timeFormat)) {
            return null;
        }
        try {
            return new TimePattern(timeFormat);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("timeFormat " + Notes.quote(timeFormat) + " is no Java pattern (" + e.getMessage()
                    + "). Write it like dd/MM/yyyy HH:mm:ss, or give unix, excel or elapsed.");
        }
    }

    /** What it has first, for dates that differ from it in other ways; null if it lacks the day or the month. */
    DateOrder.@Nullable First first(boolean yearsAreShort) {
        int month = pattern.indexOf('M');
        int day = pattern.indexOf('d');
        if (month < 0 || day < 0) {
            return null;
        }
        if (yearsAreShort && pattern.startsWith("y")) {
            return DateOrder.First.YEAR;
        }
        return month < day ? DateOrder.First.MONTH : DateOrder.First.DAY;
    }

    /** Says whether the text fits. */
    boolean read(String text, Stamp stamp) {
        try {
            ParsePosition position = new ParsePosition(0);
            if (format.parseUnresolved(text, position) == null || position.getIndex() < text.length()) {
                return false;
            }
            return read(format.parse(text), stamp);
        } catch (DateTimeException | ArithmeticException e) {
            return false;
        }
    }

    private boolean read(TemporalAccessor parsed, Stamp stamp) {
        LocalDate date = parsed.query(TemporalQueries.localDate());
        LocalTime time = parsed.query(TemporalQueries.localTime());
        if (time == null && parsed.isSupported(ChronoField.MINUTE_OF_HOUR)) {
            throw Problem.badRequest("timeFormat " + Notes.quote(pattern)
                    + " does not give the hour of the day. Write HH for 0 to 23, or add a for AM and PM.");
        }
        double micros = time == null ? 0 : (double) time.getLong(ChronoField.MICRO_OF_DAY);
        if (date != null) {
            double local = Stamp.midnight(date.getYear(), date.getMonthValue(), date.getDayOfMonth()) + micros;
            boolean zoned = parsed.isSupported(ChronoField.INSTANT_SECONDS) && !Double.isNaN(local);
            stamp.set(
                    zoned ? Stamp.ZONED : Stamp.LOCAL,
                    zoned ? (double) Instants.toMicros(Instant.from(parsed)) : local);
        } else if (parsed.isSupported(ChronoField.MONTH_OF_YEAR) && parsed.isSupported(ChronoField.DAY_OF_MONTH)) {
            if (pattern.contains("Y")) {
                throw Problem.badRequest("timeFormat " + Notes.quote(pattern) + " has Y, the year of a week. Write y.");
            }
            stamp.set(parsed.get(ChronoField.MONTH_OF_YEAR) * 100.0 + parsed.get(ChronoField.DAY_OF_MONTH), micros);
        } else if (time != null) {
            stamp.set(Stamp.DURATION, micros);
        } else {
            return false;
        }
        return true;
    }
}
