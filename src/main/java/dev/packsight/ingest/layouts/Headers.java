package dev.packsight.ingest.layouts;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.SpreadsheetText;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Headers, compared without their case, spaces and punctuation. */
public final class Headers {
    private static final int MAX_LENGTH = 200;
    private static final int FIRST_CYRILLIC = 0x400;
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Set<String> POSITION_WORDS = Set.of("lat", "lon", "lng", "geohash", "coordinates", "coords");
    private static final Pattern POSITION =
            Pattern.compile("latitude|longt?itude|经度|纬度|breitengrad|l(ae|a)?ngengrad|easting|northing"
                    + "|^(gps)?(lat|long?|lng|latlo?ng?|location|position)(deg|degrees|e7|[xy])?$|^gps[xy]?$");

    private Headers() {}

    /** The header's letters and digits in lower case: 'Current / mA' and 'current_ma' are both 'currentma'. */
    public static String key(String header) {
        String plain = Normalizer.normalize(header, Normalizer.Form.NFKC);
        StringBuilder key = new StringBuilder(plain.length());
        for (int at = 0; at < plain.length(); at++) {
            char c = Character.toLowerCase(plain.charAt(at));
            if (c == '\u03bc') {
                key.append('u');
            } else if (c == '\u03b4' || c == '\u2206') {
                key.append("delta");
            } else if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || isOtherScript(c)) {
                key.append(c);
            }
        }
        return key.toString();
    }

    /** Accented Latin letters are left out, since they are what a degree sign becomes in the wrong encoding. */
    private static boolean isOtherScript(char c) {
        return c >= FIRST_CYRILLIC && Character.isLetter(c);
    }

    @API(status = INTERNAL)
    public static String clean(String cell) {
        String header = SpreadsheetText.unguard(cell);
        StringBuilder printable = new StringBuilder();
        header.codePoints()
                .limit(MAX_LENGTH)
                .forEach(c -> printable.appendCodePoint(
                        Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c));
        return printable.toString().strip();
    }

    static boolean isPosition(String header) {
        String key = key(header);
        return POSITION.matcher(key).find()
                || (!key.contains("acc")
                        && WORD_BREAK
                                .splitAsStream(header)
                                .anyMatch(word -> POSITION_WORDS.contains(word.toLowerCase(Locale.ROOT))));
    }

    /** The unit at the end of a header whose name is unknown: the longest that starts at a break between words. */
    static @Nullable Unit trailingUnit(String header, Quantity quantity) {
        Matcher breaks = WORD_BREAK.matcher(header);
        while (breaks.find()) {
            Unit unit = quantity.unitIn(header.substring(breaks.end()));
            if (unit != null) {
                return unit;
            }
        }
        return null;
    }
}
