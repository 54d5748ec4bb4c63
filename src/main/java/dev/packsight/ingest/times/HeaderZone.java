package dev.packsight.ingest.times;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRulesProvider;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The time zone that a header names, as in 'Time (UTC+2)', 'Timestamp [Europe/Oslo]' or 'Date CET'. */
final class HeaderZone {
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:utc|gmt) ?([-+])(\\d\\d?)(?::?(\\d\\d))?(?!\\d)");
    private static final Pattern REGION = Pattern.compile("[A-Z][a-z]+/[A-Z][A-Za-z_/-]+");
    private static final Pattern LAST_WORD = Pattern.compile("(?i)[^a-z]([a-z]{3,4})[)\\]]?$");

    /** A header keeps its abbreviation all year, so each stands for the whole zone. CST, IST and BST each name several. */
    private static final Map<Set<String>, String> ABBREVIATIONS = Map.of(
            Set.of("CET", "CEST", "MEZ", "MESZ"), "Europe/Berlin",
            Set.of("EET", "EEST"), "Europe/Helsinki",
            Set.of("EST", "EDT"), "America/New_York",
            Set.of("MDT"), "America/Denver",
            Set.of("PST", "PDT"), "America/Los_Angeles",
            Set.of("JST"), "Asia/Tokyo",
            Set.of("KST"), "Asia/Seoul");

    private HeaderZone() {}

    static @Nullable ZoneId of(String header) {
        Matcher offset = OFFSET.matcher(header);
        Matcher region = REGION.matcher(header);
        Matcher word = LAST_WORD.matcher(header);
        if (offset.find()) {
            int minutes = 60 * Integer.parseInt(offset.group(2))
                    + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
            return minutes > 14 * 60
                    ? null
                    : ZoneOffset.ofTotalSeconds((offset.group(1).equals("-") ? -60 : 60) * minutes);
        }
        if (region.find() && ZoneRulesProvider.getAvailableZoneIds().contains(region.group())) {
            return ZoneId.of(region.group());
        }
        String name = word.find() ? word.group(1).toUpperCase(Locale.ROOT) : "";
        return ABBREVIATIONS.entrySet().stream()
                .filter(zone -> zone.getKey().contains(name))
                .map(zone -> ZoneId.of(zone.getValue()))
                .findFirst()
                .orElse(null);
    }
}
