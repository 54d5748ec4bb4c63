package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.physics.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Locale;
import org.apiguardian.api.API;

/** Figures as they are said in a reason. */
@API(status = INTERNAL)
public final class Words {
    private static final double DAYS_PER_MONTH = Units.DAYS_PER_YEAR / 12;

    private Words() {}

    static String percent(double value) {
        return tenths(value) + "%";
    }

    public static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value).replace(".0", "");
    }

    static String chance(double probability) {
        return probability > 0.99 ? "over 99%" : Math.round(100 * probability) + "%";
    }

    static String days(double days) {
        if (days < 2 * DAYS_PER_MONTH) {
            return count(days, "day");
        }
        return days < 2 * Units.DAYS_PER_YEAR
                ? count(days / DAYS_PER_MONTH, "month")
                : tenths(days / Units.DAYS_PER_YEAR) + " years";
    }

    /** To two figures, since a forecast has no more. */
    static String cycles(double cycles) {
        return count(BigDecimal.valueOf(cycles).round(new MathContext(2)).doubleValue(), "cycle");
    }

    public static String count(double number, String unit) {
        long whole = Math.max(1, Math.round(number));
        return String.format(Locale.ROOT, "%,d %s%s", whole, unit, whole == 1 ? "" : "s");
    }

    public static String date(Instant time) {
        return time.atOffset(ZoneOffset.UTC).toLocalDate().toString();
    }
}
