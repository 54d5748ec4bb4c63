package dev.packsight.ingest.times;

import java.text.Normalizer;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which dates, times and durations are written. */
final class Spellings {
    private static final String CLOCK =
            "(?<h>\\d{1,6})[:.](?<m>\\d{1,2})(?:[:.](?<s>\\d{1,2})(?<f>[.,]\\d+)?)?\\s*(?:(?<half>[ap])\\.?m\\.?)?";
    private static final String PART = "(\\d{1,4}|\\p{L}{3,9})(?:st|nd|rd|th)?";
    private static final Pattern DURATION = Pattern.compile(
            "(?:(?<d>\\d{1,5})(?:\\s*d(?:ays?)?[ ,]*|\\.(?=\\d+:\\d+:)|:(?=\\d+:\\d+:\\d\\d(?!\\d))))?(?=\\d+:)"
                    + CLOCK);
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d{1,6}):(\\d\\d[.,]\\d+)");
    private static final Pattern DATE = Pattern.compile("(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?" + PART
            + "([-/. 年]+)" + PART + "[-/., 月]+" + PART + "[日.]?(?:(?:[t_-]|,? +|, ?)" + CLOCK + ")?"
            + "\\s*(?<zone>z|utc|gmt)?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?(?:\\[.*\\])?");
    private static final Map<String, Integer> MONTHS =
            months("en", "de", "de-AT", "fr", "es", "pt", "it", "nl", "sv", "nb", "da", "tr");
    private static final int ISO_LENGTH = "2026-07-01T08:00:00".length();

    private Spellings() {}

    /** Reads the usual ISO 8601 without allocating, and says whether it was that. */
    static boolean readIso(char[] text, int start, int end, Stamp stamp) {
        if (end - start < ISO_LENGTH
                || text[start + 4] != '-'
                || text[start + 7] != '-'
                || text[start + 13] != ':'
                || text[start + 16] != ':'
                || (text[start + 10] != 'T' && text[start + 10] != ' ')) {
            return false;
        }
        double micros = Stamp.midnight(digits(text, start, 4), digits(text, start + 5, 2), digits(text, start + 8, 2))
                + Stamp.timeOfDay(
                        digits(text, start + 11, 2), digits(text, start + 14, 2), digits(text, start + 17, 2));
        if (Double.isNaN(micros)) {
            return false;
        }
        int at = start + ISO_LENGTH;
        if (at < end && text[at] == '.') {
            int weight = 100_000;
            for (at++; at < end && text[at] >= '0' && text[at] <= '9'; at++, weight /= 10) {
                micros += (double) weight * (text[at] - '0');
            }
        }
        if (at == end || (at + 1 == end && text[at] == 'Z')) {
            stamp.set(at == end ? Stamp.LOCAL : Stamp.ZONED, micros);
        } else if (at + 6 == end && (text[at] == '+' || text[at] == '-') && text[at + 3] == ':') {
            double offset = Stamp.timeOfDay(digits(text, at + 1, 2), digits(text, at + 4, 2), 0);
            stamp.set(Stamp.ZONED, text[at] == '+' ? micros - offset : micros + offset);
        } else {
            return false;
        }
        return true;
    }

    /** Reads any other spelling, and says whether it was a date or a duration at all. */
    static boolean read(String cell, Stamp stamp) {
        if (cell.length() > 80) {
            return false;
        }
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Matcher duration = DURATION.matcher(text);
        if (duration.matches()) {
            stamp.set(Stamp.DURATION, duration(text, duration));
            stamp.hasTwoParts = duration.group("s") == null && duration.group("half") == null;
            return true;
        }
        Matcher date = DATE.matcher(text);
        boolean isDate = date.matches()
                || Respellings.mend(text, mended -> date.reset(mended).matches());
        if (isDate) {
            readDate(date, stamp);
        }
        return isDate;
    }

    private static double duration(String text, Matcher parts) {
        Matcher minutes = MINUTES_AND_SECONDS.matcher(text);
        if (minutes.matches()) {
            double seconds = Double.parseDouble(minutes.group(2).replace(',', '.'));
            return Math.rint((Integer.parseInt(minutes.group(1)) * 60.0 + seconds) * Stamp.SECOND);
        }
        return number(parts, "d") * Stamp.DAY + clock(parts);
    }

    private static void readDate(Matcher parts, Stamp stamp) {
        String first = parts.group(1);
        String second = parts.group(3);
        String third = parts.group(4);
        double time = parts.group("h") == null ? 0 : clock(parts);
        boolean zoned = parts.group("zone") != null || parts.group("offset") != null;
        boolean hasDots = parts.group(2).startsWith(".");
        double midnight;
        if (time > Stamp.DAY) {
            midnight = Double.NaN;
        } else if (isWord(first)) {
            midnight = Stamp.midnight(year(third), month(first), number(second));
        } else if (first.length() == 4) {
            midnight = Stamp.midnight(year(first), month(second), number(third));
        } else if (isWord(second) || (hasDots && third.length() != 2)) {
            midnight = Stamp.midnight(year(third), month(second), number(first));
        } else if (number(first) > 31 || number(second) > 31 || year(third) < 1900 || year(third) > 2199) {
            midnight = Double.NaN;
        } else {
            double code = year(third) * 10_000.0 + number(first) * 100 + number(second);
            // The offset cannot wait for the order, so a half marks a time that is already in UTC.
            stamp.set(zoned ? code + 0.5 : code, time - offset(parts.group("offset")));
            stamp.endsShort = third.length() == 2;
            stamp.hasDots = hasDots;
            return;
        }
        stamp.set(zoned ? Stamp.ZONED : Stamp.LOCAL, midnight + time - offset(parts.group("offset")));
    }

    private static double clock(Matcher parts) {
        int hour = number(parts, "h");
        String half = parts.group("half");
        if (half != null) {
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        String fraction = parts.group("f");
        return hour * Stamp.HOUR
                + Stamp.timeOfDay(0, number(parts, "m"), number(parts, "s"))
                + (fraction == null ? 0 : Math.rint(Double.parseDouble(fraction.replace(',', '.')) * Stamp.SECOND));
    }

    private static double offset(@Nullable String text) {
        if (text == null) {
            return 0;
        }
        String digits = text.substring(1).replace(":", "");
        int packed = Integer.parseInt(digits) * (digits.length() > 2 ? 1 : 100);
        return (text.startsWith("-") ? -1 : 1) * Stamp.timeOfDay(packed / 100, packed % 100, 0);
    }

    private static int year(String text) {
        int year = number(text);
        return text.length() != 2 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private static int month(String text) {
        if (!isWord(text)) {
            return number(text);
        }
        return MONTHS.getOrDefault(text, MONTHS.getOrDefault(text.substring(0, 3), 0));
    }

    /** The names of the months in these languages, in full and short. The first language to have a name keeps it. */
    private static Map<String, Integer> months(String... languages) {
        Map<String, Integer> months = new HashMap<>();
        for (String language : languages) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    months.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                }
            }
        }
        return Map.copyOf(months);
    }

    private static boolean isWord(String part) {
        return !Character.isDigit(part.charAt(0));
    }

    private static int number(Matcher parts, String group) {
        return parts.group(group) == null ? 0 : number(parts.group(group));
    }

    private static int number(String part) {
        return isWord(part) ? 0 : Integer.parseInt(part);
    }

    /** Too large for any field if a character is no digit. */
    private static int digits(char[] text, int start, int count) {
        int value = 0;
        for (int at = start; at < start + count; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return 9999;
            }
            value = value * 10 + (text[at] - '0');
        }
        return value;
    }
}
