package dev.packsight.platform;

import dev.packsight.physics.Units;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Instants as the API spells them, and as history counts them: in microseconds since 1970. */
public final class Instants {

    public static final long MICROS_PER_SECOND = 1_000_000;

    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

    /** Recordings with no clock are laid out from 1970; no battery was logged before this. */
    private static final Instant EARLIEST_CLOCK_TIME = Instant.parse("1980-01-01T00:00:00Z");

    private Instants() {}

    /** Reads an ISO 8601 date, or date and time. Without an offset it is UTC. */
    public static Instant parse(String text) {
        // An unescaped plus sign in a query arrives as a space.
        String iso = text.strip().replaceFirst("^(.{10}) ", "$1T").replace(' ', '+');
        Instant instant;
        if (iso.indexOf('T') < 0) {
            instant = LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC);
        } else if (iso.matches(".*T[0-9:.]*")) {
            instant = LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
        } else {
            instant = OffsetDateTime.parse(iso).toInstant();
        }
        if (instant.isBefore(EARLIEST) || instant.isAfter(LATEST)) {
            throw new DateTimeException("The year of " + text + " is not from 1 to 9999");
        }
        return instant.truncatedTo(ChronoUnit.MICROS);
    }

    public static long toMicros(Instant instant) {
        return instant.getEpochSecond() * MICROS_PER_SECOND + instant.getNano() / 1000;
    }

    public static Instant ofMicros(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    /** By whole seconds; negative if the second is the earlier. */
    public static double daysBetween(Instant from, Instant to) {
        return (to.getEpochSecond() - from.getEpochSecond()) / Units.SECONDS_PER_DAY;
    }

    public static Instant plusDays(Instant time, double days) {
        return time.plusSeconds(Math.round(days * Units.SECONDS_PER_DAY));
    }

    /** Whether the instant is a real date, and not just the place given to a recording that had none. */
    public static boolean isClockTime(Instant instant) {
        return !instant.isBefore(EARLIEST_CLOCK_TIME);
    }

    /** Now, at the precision that the database keeps. */
    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }

    /** The time if it is a real date, else null. */
    public static @Nullable Instant clockTime(@Nullable Instant time) {
        return time != null && isClockTime(time) ? time : null;
    }
}
