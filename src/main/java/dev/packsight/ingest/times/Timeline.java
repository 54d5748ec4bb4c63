package dev.packsight.ingest.times;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.ingest.files.Numbers;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Column;
import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.layouts.Layout;
import dev.packsight.ingest.receipt.ColumnReading;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** How a table's columns of dates, times and durations add up to the time of each row. */
public final class Timeline {
    private final Layout layout;
    private final UploadOptions options;
    private final Notes notes;
    private final @Nullable TimeColumn clock;
    private final @Nullable TimeColumn timeOfDay;
    private final @Nullable TimeColumn elapsed;

    /** Settles the columns, which must have read all their cells. */
    public Timeline(List<TimeColumn> columns, Layout layout, UploadOptions options, Notes notes) {
        this.layout = layout;
        this.options = options;
        this.notes = notes;
        columns.forEach(column -> column.settle(layout, options, notes));
        List<TimeColumn> unused = new ArrayList<>(columns);
        unused.sort(Comparator.comparing(TimeColumn::isDayNumber)
                .thenComparing(TimeColumn::isDateOnly)
                .thenComparing(column -> column.column().field()));
        clock = take(unused, column -> column.kind() == TimeColumn.Kind.CLOCK);
        boolean dateOnly = clock != null && clock.isDateOnly();
        boolean mayBeTimeOfDay = !layout.elapsedFromDate() && !"elapsed".equals(options.timeFormat());
        timeOfDay = take(
                unused,
                column -> dateOnly
                        && column.column().field() == Field.TIME
                        && (column.isDurations() || (mayBeTimeOfDay && column.settleAsTimeOfDay())));
        unused.sort(Comparator.comparing(column -> column.column().field() != Field.ELAPSED));
        elapsed = take(unused, column -> column.kind() == TimeColumn.Kind.ELAPSED);
        describe(clock, "time", null);
        describe(timeOfDay, "time", "the time of day");
        describe(
                elapsed,
                "elapsedS",
                clock == null || countsFromDate() ? null : "spaces the rows within one tick of the clock");
        for (TimeColumn column : unused) {
            String why = column.kind() == TimeColumn.Kind.EMPTY ? "it is empty" : "another column gives the time";
            notes.column(new ColumnReading(column.column().header(), null, null, why));
        }
        warnOfAssumptions();
    }

    private void warnOfAssumptions() {
        if (clock == null && elapsed != null && elapsed.mayBeMinutes()) {
            notes.warn(
                    "hours-assumed",
                    Notes.quote(header())
                            + " was read as hours and minutes. If it is minutes and seconds, add ' (mm:ss)' to its header.");
        }
        if (countsOwnDays() && options.start() == null) {
            notes.warn(
                    "day-one-assumed",
                    Notes.quote(header())
                            + " counts days from one that the file does not name, so day 1 was taken to be 1970-01-01. Send it with start=<the instant at which day 1 begins> to give it its true time.");
        } else if (clock != null && options.start() != null && !countsOwnDays()) {
            notes.warn(
                    "start-unused",
                    "start was not used, since " + Notes.quote(clock.column().header()) + " gives the time.");
        }
        if (assumesSeconds()) {
            notes.warn(
                    "seconds-assumed",
                    Notes.quote(header())
                            + " names no unit, and was read as elapsed seconds. If it is a clock, say which kind with timeFormat.");
        }
    }

    /** Whether the times are elapsed ones, in a unit that nothing gives. */
    @API(status = INTERNAL)
    public boolean assumesSeconds() {
        return clock == null
                && elapsed != null
                && elapsed.column().statedUnit() == null
                && !elapsed.isDurations()
                && layout.currentSign() == null;
    }

    public boolean hasClock() {
        return clock != null;
    }

    public boolean countsFromDate() {
        return layout.elapsedFromDate() && clock != null && (countsOwnDays() || !layout.lacksDayOne());
    }

    public boolean hasElapsed() {
        return elapsed != null;
    }

    /** Whether elapsed times are written like 23:59:58, and so may be times of day. */
    public boolean mayWrapAtMidnight() {
        return elapsed != null && elapsed.isDurations() && elapsed.column().field() == Field.TIME;
    }

    public String header() {
        TimeColumn main = clock == null ? elapsed : clock;
        return main == null ? Field.TIME.key() : main.column().header();
    }

    /** The instant of elapsed time zero, from the user or from the lines above the table. */
    public OptionalLong startMicros(Table table, List<Row> above) {
        if (options.start() != null) {
            if (options.startIsAssumedUtc()) {
                warnOfUtc("start");
            }
            return OptionalLong.of(Instants.toMicros(options.start()));
        }
        StartLine line = StartLine.find(above, layout.startLabel()).orElse(null);
        try {
            return line == null ? OptionalLong.empty() : read(table, line);
        } catch (Problem unreadable) {
            if (layout.startLabel() != null) {
                throw unreadable;
            }
            notes.warn("start-unread", "The start above the table was not used. " + unreadable.detail());
            return OptionalLong.empty();
        }
    }

    private OptionalLong read(Table table, StartLine line) {
        TimeColumn start = new TimeColumn(
                new Column(0, line.label(), Field.TIME, null, null), 0, table, new Numbers(table, '.'), options);
        double[] slots = new double[TimeColumn.SLOTS];
        start.read(line.time(), slots, 0);
        Timeline alone = new Timeline(List.of(start), layout, options, notes);
        Reader reader = alone.reader();
        double micros = alone.hasClock() ? reader.read(slot -> new double[] {slots[slot]})[0] : Double.NaN;
        reader.report();
        return Double.isFinite(micros) ? OptionalLong.of((long) micros) : OptionalLong.empty();
    }

    /** For each row of a block, whether its clock is in UTC and not on a wall. */
    IntPredicate zoned(IntFunction<double[]> block) {
        TimeColumn main = Objects.requireNonNull(clock);
        return countsOwnDays() || main.saysUtc() || (timeOfDay != null && timeOfDay.saysUtc())
                ? row -> true
                : main.zoned(block);
    }

    /** The zone of local times: the user's, else the one that their columns show. */
    private @Nullable ZoneId zone() {
        return Stream.of(
                        options.timeZone(),
                        clock == null ? null : clock.zone(),
                        timeOfDay == null ? null : timeOfDay.zone())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Reads one recording's blocks, in order. */
    public Reader reader() {
        return new Reader();
    }

    /** Such days are periods of 24 hours from the start, whatever the wall clock does. */
    private boolean countsOwnDays() {
        return clock != null && clock.isDayNumber() && layout.lacksDayOne();
    }

    private void warnOfUtc(String what) {
        if (zone() == null) {
            notes.warn(
                    "utc-assumed",
                    what + " names no time zone, and was read as UTC. If it is local time, send it with"
                            + " timeZone, such as timeZone=Europe/Berlin.");
        }
    }

    private void describe(@Nullable TimeColumn time, String channel, @Nullable String note) {
        if (time != null) {
            String unit = time.kind() == TimeColumn.Kind.ELAPSED && !time.isDurations() && time != timeOfDay
                    ? time.column().unit().label()
                    : time.spelling();
            notes.column(new ColumnReading(time.column().header(), channel, unit, note));
        }
    }

    private static @Nullable TimeColumn take(List<TimeColumn> columns, Predicate<TimeColumn> wanted) {
        Optional<TimeColumn> found = columns.stream().filter(wanted).findFirst();
        found.ifPresent(columns::remove);
        return found.orElse(null);
    }

    /** Times are microseconds: NaN where a row has none, and infinite where it has one that cannot be read. */
    public final class Reader {
        private final Years years = new Years(Objects.requireNonNullElse(options.year(), 1970));
        private final WallClock wall = new WallClock(Objects.requireNonNullElse(zone(), ZoneOffset.UTC));
        private boolean hasLocal;
        private double tick = Double.NaN;
        private double elapsedAtTick = Double.NaN;
        private double lastElapsed = Double.NaN;
        private double last = Double.NaN;
        private @Nullable Tick firstTick;
        private long ticks;
        private boolean ticksAreShared;
        private boolean datesAreShared;

        private Reader() {}

        /** The times as written, which is enough to tell which way they run. */
        public double[] asWritten(IntFunction<double[]> block) {
            if (clock == null) {
                return Objects.requireNonNull(elapsed).micros(block, years);
            }
            double[] times = clock.micros(block, years);
            if (timeOfDay != null) {
                double[] withinDay = timeOfDay.micros(block, years);
                Arrays.setAll(times, row -> times[row] + withinDay[row]);
            }
            return times;
        }

        /** The times since 1970, or with no clock the elapsed times. */
        public double[] read(IntFunction<double[]> block) {
            double[] times = asWritten(block);
            if (clock == null) {
                return times;
            }
            IntPredicate zoned = zoned(block);
            double[] fine = elapsed == null ? null : elapsed.micros(block, years);
            boolean fromDate = countsFromDate();
            boolean datesAlone = clock.isDateOnly() && timeOfDay == null && elapsed == null;
            for (int row = 0; row < times.length; row++) {
                double passed = fine == null ? Double.NaN : fine[row];
                if (Double.isFinite(times[row]) && !zoned.test(row)) {
                    hasLocal = true;
                    times[row] = wall.instant(times[row], fromDate ? Double.NaN : passed);
                }
                if (datesAlone && row > 0 && times[row] == times[row - 1]) {
                    datesAreShared = true;
                }
                if (fine != null) {
                    times[row] = fromDate ? times[row] + passed : withinTick(times[row], passed);
                }
            }
            return times;
        }

        /** After the last block: the clock's first tick, if the test time shows the clock to be the coarser. */
        public @Nullable Tick firstTick() {
            return firstTick != null && (ticksAreShared || Math.abs(firstTick.lagMicros()) > Stamp.SECOND / 1000)
                    ? firstTick
                    : null;
        }

        /** After the last block: whether local times were read as UTC. */
        @API(status = INTERNAL)
        public boolean assumesUtc() {
            return hasLocal && zone() == null;
        }

        /** Notes what was assumed and changed, after the last block. */
        public void report() {
            wall.report(header(), notes);
            if (datesAreShared && layout.content() == Content.SAMPLES) {
                notes.warn(
                        "date-only",
                        Notes.quote(header())
                                + " has no time of day, so each day's rows were all put at its midnight. If another column has the time, name it with column.time=<header>.");
            }
            if (hasLocal) {
                warnOfUtc(Notes.quote(header()));
            }
        }

        /**
         * The clock gives the time, so that a row has the same one in whichever file it comes. The elapsed time only
         * spaces the rows that share a reading of the clock, and stands in where that is missing or is just a date.
         */
        private double withinTick(double time, double passed) {
            boolean coarse = clock != null && clock.isDateOnly() && timeOfDay == null;
            boolean goesOn = passed >= lastElapsed && Double.isFinite(passed);
            boolean sameTick = time == tick || Double.isNaN(time) || (coarse && Double.isFinite(time));
            lastElapsed = passed;
            if (goesOn && sameTick && !Double.isNaN(tick)) {
                ticksAreShared |= time == tick;
                last = Math.max(last, tick + passed - elapsedAtTick);
                return last;
            }
            if (!Double.isFinite(time)) {
                return time;
            }
            if (++ticks == 2 && goesOn && time > tick) {
                firstTick = new Tick((long) tick, (long) time, (long) (passed - elapsedAtTick));
            }
            // A row must not fall before one that was spaced past the end of its tick.
            last = time >= tick && time < last && !coarse ? last : time;
            tick = time;
            elapsedAtTick = Double.isFinite(passed) ? passed : Double.NaN;
            lastElapsed = elapsedAtTick;
            return last;
        }
    }
}
