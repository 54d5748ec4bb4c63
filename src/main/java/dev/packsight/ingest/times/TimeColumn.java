package dev.packsight.ingest.times;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Column;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Headers;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.layouts.Unit;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Problem;
import java.time.ZoneId;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A column of times. Its cells are read as they come, and given their meaning when all have been seen. */
public final class TimeColumn {
    /** The slots that it fills in a row of numbers. */
    public static final int SLOTS = 2;

    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\s*(\\p{L}+)");

    /** Of a header's key; 'UTC+2' is not it. */
    private static final Pattern UTC_IN_HEADER = Pattern.compile("^utc(?!\\d)|(utc|gmt)$");

    private static final Pattern MINUTES_IN_HEADER = Pattern.compile("(?i)[(\\[ ](mm?|min):s");

    enum Kind {
        EMPTY,
        CLOCK,
        ELAPSED
    }

    private final Column column;
    private final int slot;
    private final Table table;
    private final Numbers numbers;
    private final @Nullable TimePattern pattern;
    private final Stamp stamp = new Stamp();
    private final NumericTimes numeric;
    private final boolean saysMinutes;
    private final DateOrder order = new DateOrder();
    private long numberCells;
    private long durationCells;
    private long dateCells;
    private long unreadableCells;
    private boolean patternFits;
    private boolean hasUnordered;
    private boolean lacksYear;
    private boolean hasTimeOfDay;
    private @Nullable String example;
    private @Nullable String firstUnreadable;

    private Kind kind = Kind.EMPTY;
    private NumericTimes.@Nullable Meaning meaning;
    private DateOrder.First first = DateOrder.First.DAY;
    private boolean allHaveTwoParts = true;
    private @Nullable ZoneId zone;

    public TimeColumn(Column column, int slot, Table table, Numbers numbers, UploadOptions options) {
        this.column = column;
        this.slot = slot;
        this.table = table;
        this.numbers = numbers;
        pattern = column.field() == Field.ELAPSED ? null : TimePattern.of(options.timeFormat());
        numeric = new NumericTimes(column);
        zone = HeaderZone.of(column.header());
        saysMinutes = MINUTES_IN_HEADER.matcher(column.header()).find();
    }

    /** Reads its cell of the row into its slots of the numbers that start at {@code offset}. */
    public void read(Row row, double[] target, int offset) {
        int cell = column.cell();
        if (row.isEmpty(cell)) {
            stamp.form = Double.NaN;
        } else if (pattern != null || !Spellings.readIso(row.chars(), row.start(cell), row.end(cell), stamp)) {
            parse(row, cell);
        }
        count(row);
        target[offset + slot] = stamp.form;
        target[offset + slot + 1] = stamp.value;
    }

    @API(status = INTERNAL)
    public Column column() {
        return column;
    }

    Kind kind() {
        return kind;
    }

    boolean isDateOnly() {
        return kind == Kind.CLOCK
                && !hasTimeOfDay
                && (meaning == null
                        || meaning == NumericTimes.Meaning.DIGITS_WITH_YEAR
                        || meaning == NumericTimes.Meaning.SERIAL);
    }

    boolean isDayNumber() {
        return meaning == NumericTimes.Meaning.DAY_NUMBER;
    }

    boolean isDurations() {
        return kind == Kind.ELAPSED && meaning == null;
    }

    /** Beside a date: whether this is the time of day, be it in plain numbers. */
    boolean settleAsTimeOfDay() {
        if (meaning == NumericTimes.Meaning.ELAPSED) {
            meaning = numeric.settleBesideDate();
        }
        return kind == Kind.ELAPSED && meaning != NumericTimes.Meaning.ELAPSED;
    }

    /** Whether it was read as hours and minutes, though it may be minutes and seconds. */
    boolean mayBeMinutes() {
        return isDurations()
                && allHaveTwoParts
                && pattern == null
                && !column.header().contains(":");
    }

    /** The zone of its local times, if its header or another clock shows it. */
    @Nullable
    ZoneId zone() {
        return zone;
    }

    void lieIn(ZoneId shown) {
        zone = zone == null ? shown : zone;
    }

    boolean saysUtc() {
        return UTC_IN_HEADER.matcher(Headers.key(column.header())).find();
    }

    String spelling() {
        return meaning == null ? (kind == Kind.CLOCK ? "dates and times" : "durations") : meaning.label;
    }

    /** Decides what the column is, or refuses it. */
    void settle(Layout layout, UploadOptions options, Notes notes) {
        long readable = numberCells + durationCells + dateCells;
        if (unreadableCells > readable) {
            throw Problem.unprocessable(firstUnreadable + ", which is not a time"
                    + (pattern == null ? "" : " in timeFormat " + Notes.quote(String.valueOf(options.timeFormat())))
                    + ". Give the times' pattern with timeFormat (such as dd/MM/yyyy HH:mm:ss), or name another"
                    + " column with column.time.");
        }
        if (firstUnreadable != null) {
            notes.warn("unreadable-time", firstUnreadable + ", which is not a time.");
        }
        if (readable == 0) {
            return;
        }
        if (numberCells > durationCells + dateCells) {
            settleNumbers(layout, options, notes);
        } else {
            kind = dateCells >= durationCells ? Kind.CLOCK : Kind.ELAPSED;
        }
        if (lacksYear && options.year() == null) {
            throw Problem.unprocessable(example + ", which has no year. Add year=<the year of the first row>.");
        }
        if (hasUnordered && meaning == null) {
            DateOrder.First stated = pattern == null ? null : pattern.first(order.hasShortYears());
            first = stated != null ? stated : order.settle(column.header(), layout, String.valueOf(example), notes);
        }
    }

    /** The times of a block of rows in microseconds: NaN where there is none, and infinite where it is unreadable. */
    double[] micros(IntFunction<double[]> block, Years years) {
        double[] forms = block.apply(slot);
        double[] times = block.apply(slot + 1);
        for (int row = 0; row < times.length; row++) {
            double time = micros(forms[row], times[row], years);
            times[row] =
                    Double.isNaN(forms[row]) ? Double.NaN : Math.abs(time) < 7.3e15 ? time : Double.POSITIVE_INFINITY;
        }
        return times;
    }

    /** For each row, whether its time is in UTC and not on a wall clock. */
    IntPredicate zoned(IntFunction<double[]> block) {
        if (meaning != null) {
            return row -> meaning == NumericTimes.Meaning.UNIX;
        }
        double[] forms = block.apply(slot);
        return row -> forms[row] == Stamp.ZONED || (forms[row] > 0 && forms[row] != Math.rint(forms[row]));
    }

    private double micros(double form, double value, Years years) {
        if (meaning != null) {
            return form != Stamp.NUMBER
                    ? Double.NaN
                    : numeric.micros(value, lacksYear ? years.of((int) (value / 1e8)) : 0);
        }
        if (kind == Kind.ELAPSED) {
            return form == Stamp.DURATION ? value : Double.NaN;
        }
        if (form >= Stamp.FIRST_WITH_YEAR) {
            return Stamp.unordered(form, first) + value;
        }
        if (form > 0) {
            int month = (int) form / 100;
            return Stamp.midnight(years.of(month), month, (int) form % 100) + value;
        }
        return form == Stamp.LOCAL || form == Stamp.ZONED ? value : Double.NaN;
    }

    private void parse(Row row, int cell) {
        stamp.hasTwoParts = false;
        if (pattern != null && pattern.read(row.text(cell), stamp)) {
            patternFits = true;
            return;
        }
        double number = numbers.read(row, cell);
        if (Double.isNaN(number)) {
            stamp.form = Double.NaN;
        } else if (number == Numbers.UNREADABLE) {
            if (!Spellings.read(row.text(cell), stamp)) {
                stamp.set(Stamp.DURATION, withUnit(row.text(cell), row.line()));
            }
        } else if (pattern != null
                && number == Math.rint(number)
                && (pattern.read(String.valueOf((long) number), stamp) || pattern.read("0" + (long) number, stamp))) {
            // A spreadsheet writes digits as a number, with an exponent or without the leading zero.
            patternFits = true;
        } else {
            stamp.set(Stamp.NUMBER, number);
        }
    }

    private double withUnit(String text, long line) {
        Matcher parts = WITH_UNIT.matcher(text.length() > 80 ? "" : text);
        Unit unit = parts.matches() ? Quantity.TIME.unitIn(parts.group(2)) : null;
        double number = unit == null ? Numbers.UNREADABLE : numbers.read(parts.group(1), line);
        return unit == null || !Double.isFinite(number) ? Double.NaN : Math.rint(number * unit.factor() * Stamp.SECOND);
    }

    private void count(Row row) {
        if (stamp.form == Stamp.UNREADABLE) {
            firstUnreadable = unreadableCells++ == 0 ? describe(row) : firstUnreadable;
            return;
        }
        if (stamp.form == Stamp.NUMBER) {
            numberCells++;
            numeric.add(stamp.value);
            hasTimeOfDay |= stamp.value != Math.rint(stamp.value) || stamp.value >= 1e8;
        } else if (stamp.form == Stamp.DURATION) {
            durationCells++;
            allHaveTwoParts &= stamp.hasTwoParts;
            stamp.value = saysMinutes && stamp.hasTwoParts ? stamp.value / 60 : stamp.value;
        } else if (!Double.isNaN(stamp.form)) {
            dateCells++;
            hasTimeOfDay = hasTimeOfDay || stamp.value % Stamp.DAY != 0;
            lacksYear |= stamp.form > 0 && stamp.form < Stamp.FIRST_WITH_YEAR;
            if (stamp.form >= Stamp.FIRST_WITH_YEAR) {
                hasUnordered = true;
                order.add(stamp);
            }
        }
        example = example == null && !Double.isNaN(stamp.form) ? describe(row) : example;
    }

    private void settleNumbers(Layout layout, UploadOptions options, Notes notes) {
        boolean isDayNumber = layout.dayOne() != null && column.field() == Field.DATE;
        if (pattern != null && column.statedUnit() == null && !isDayNumber) {
            throw Problem.unprocessable(example + ", but " + (patternFits ? "most" : "its")
                    + " values do not fit timeFormat " + Notes.quote(String.valueOf(options.timeFormat()))
                    + ". Correct the pattern, or leave it out.");
        }
        meaning = numeric.settle(layout, options, String.valueOf(example));
        kind = meaning == NumericTimes.Meaning.ELAPSED ? Kind.ELAPSED : Kind.CLOCK;
        lacksYear = meaning == NumericTimes.Meaning.DIGITS_WITHOUT_YEAR;
        if (meaning == NumericTimes.Meaning.SERIAL && options.timeFormat() == null) {
            notes.correct(
                    "serial-date",
                    column.header(),
                    numberCells,
                    "The numbers were read as spreadsheet dates. If they are seconds, add timeFormat=elapsed.");
        }
    }

    private String describe(Row row) {
        return table.place(row.line()) + " has " + Notes.quote(row.text(column.cell())) + " under "
                + Notes.quote(column.header());
    }
}
