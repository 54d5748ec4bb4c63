package dev.packsight.ingest.times;

import dev.packsight.ingest.receipt.Notes;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one recording's wall-clock times into instants, in order, so that an hour that comes twice is kept. */
final class WallClock {
    /** Smaller steps back are a logger's jitter. */
    private static final double JITTER = 120 * Stamp.SECOND;

    private static final Set<Month> CHANGE_MONTHS =
            EnumSet.of(Month.MARCH, Month.APRIL, Month.SEPTEMBER, Month.OCTOBER, Month.NOVEMBER);

    private final ZoneRules rules;
    private double last = Double.NaN;
    private double lastElapsed = Double.NaN;
    private double lastStep;
    /** The offset holds for wall-clock times from here... */
    private double offsetFrom;
    /** ...to before here. */
    private double offsetUntil;

    private double offset;
    private @Nullable ZoneOffsetTransition repeating;
    private boolean secondPass;
    private double shift;
    private long shiftedRows;
    private long repeatedRows;

    WallClock(ZoneId zone) {
        rules = zone.getRules();
    }

    /** The elapsed time may be NaN. */
    double instant(double local, double elapsed) {
        double step = local - last;
        boolean lostAnHour = Math.abs(elapsed - lastElapsed - step - Stamp.HOUR) < JITTER;
        if (local < offsetFrom || local >= offsetUntil) {
            findOffset(local, lostAnHour || step < -JITTER || (step == 0 && lastStep >= Stamp.HOUR));
        }
        if (rules.isFixedOffset()) {
            followUnknownZone(local, step, lostAnHour);
        }
        lastStep = step > 0 ? step : lastStep;
        last = local;
        lastElapsed = elapsed;
        return local - offset + shift;
    }

    void report(String header, Notes notes) {
        notes.correct(
                "repeated-hour",
                header,
                repeatedRows,
                "The clocks went back, and the repeated hour was kept in order.");
        if (shiftedRows > 0) {
            notes.correct(
                    "clock-change",
                    header,
                    shiftedRows,
                    "The clock goes back an hour, as when summer time ends. From there to the next long pause the times"
                            + " were moved an hour on, to keep them in order. Give the local timeZone for true instants.");
        }
    }

    private void findOffset(double local, boolean wentBack) {
        LocalDateTime time = dateTime(local);
        ZoneOffsetTransition change = rules.getTransition(time);
        if (change == null) {
            ZoneOffset found = rules.getOffset(time);
            ZoneOffsetTransition next = rules.nextTransition(time.toInstant(found));
            offset = found.getTotalSeconds() * Stamp.SECOND;
            offsetFrom = local;
            offsetUntil =
                    next == null ? Double.POSITIVE_INFINITY : (double) next.toEpochSecond() * Stamp.SECOND - Stamp.DAY;
            repeating = null;
            return;
        }
        secondPass =
                change.isOverlap() && (change.equals(repeating) ? secondPass || wentBack : wentBack && local > last);
        repeating = change;
        repeatedRows += secondPass ? 1 : 0;
        offset = (secondPass ? change.getOffsetAfter() : change.getOffsetBefore()).getTotalSeconds() * Stamp.SECOND;
        offsetUntil = offsetFrom;
    }

    /** With no zone to say when clocks change, it is a step back of about an hour in the small hours of a Sunday. */
    private void followUnknownZone(double local, double step, boolean lostAnHour) {
        if (step > 2 * Stamp.HOUR) {
            shift = 0;
        } else if (shift == 0 && step < -JITTER && step >= -Stamp.HOUR) {
            LocalDateTime time = dateTime(local).plusHours(1);
            boolean isTheNight = time.getDayOfWeek() == DayOfWeek.SUNDAY
                    && time.getHour() <= 4
                    && CHANGE_MONTHS.contains(time.getMonth());
            if (lostAnHour || (isTheNight && lastStep - step >= Stamp.HOUR / 2)) {
                shift = Stamp.HOUR;
            }
        }
        shiftedRows += shift > 0 ? 1 : 0;
    }

    private static LocalDateTime dateTime(double local) {
        return LocalDateTime.ofEpochSecond((long) Math.floor(local / Stamp.SECOND), 0, ZoneOffset.UTC);
    }
}
