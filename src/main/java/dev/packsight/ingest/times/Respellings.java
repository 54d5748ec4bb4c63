package dev.packsight.ingest.times;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the rarer spellings of a date, in lower case, into those that {@link Spellings} reads. */
final class Respellings {

    /** BST, CST and IST each name several zones. */
    private static final Map<String, String> OFFSETS = Map.ofEntries(
            Map.entry("wet", "+00"),
            Map.entry("west", "+01"),
            Map.entry("cet", "+01"),
            Map.entry("cest", "+02"),
            Map.entry("eet", "+02"),
            Map.entry("eest", "+03"),
            Map.entry("jst", "+09"),
            Map.entry("kst", "+09"),
            Map.entry("aest", "+10"),
            Map.entry("aedt", "+11"),
            Map.entry("edt", "-04"),
            Map.entry("est", "-05"),
            Map.entry("mdt", "-06"),
            Map.entry("mst", "-07"),
            Map.entry("pdt", "-07"),
            Map.entry("pst", "-08"));

    private record Rule(Pattern pattern, Function<MatchResult, String> replacement) {
        static Rule of(String pattern, String replacement) {
            return new Rule(Pattern.compile(pattern), found -> replacement);
        }
    }

    private static final List<Rule> RULES = List.of(
            // 20260701T080000
            Rule.of("^(\\d{4})(\\d\\d)(\\d\\d)[t _-](\\d\\d):?(\\d\\d):?(\\d\\d)", "$1-$2-$3 $4:$5:$6"),
            // 2026_07_01_08_00_00
            Rule.of("^(\\d{4})[-_](\\d\\d)[-_](\\d\\d)[t _-](\\d\\d)[-_](\\d\\d)[-_](\\d\\d)", "$1-$2-$3 $4:$5:$6"),
            // A month alone: 2026-07, 07/2026, Jul 2026
            Rule.of("^(\\d{4})[-/](\\d\\d)$", "$1-$2-01"),
            Rule.of("^(\\d\\d?|\\p{L}{3,9})[-/ ](\\d{4})$", "$2-$1-01"),
            // The zone's name after its offset
            Rule.of("([-+]\\d\\d:?\\d\\d) (?:\\(.*\\)|[a-z]{3,4})$", "$1"),
            // Wed Jul  1 08:00:00 UTC 2026
            Rule.of("^[a-z]{3} ([a-z]{3}) +(\\d\\d?) (\\d.*) (\\d{4})$", "$4-$1-$2 $3"),
            // The time before the date
            Rule.of("^(\\d\\d?:[\\d:.]+(?: ?[ap]m)?),? +(\\d+[-/.]\\w+[-/.]\\d+)$", "$2 $1"),
            // Milliseconds after a colon
            Rule.of("( \\d\\d?:\\d\\d:\\d\\d):(\\d{3})$", "$1.$2"),
            // July 1, 2026 at 8:00, and 01/Jul/2026:08:00:00
            Rule.of("(\\d{4})(?: at |:)(?=\\d\\d?:)", "$1 "),
            Rule.of("(\\d+)[时時](\\d+)分(\\d+)秒", "$1:$2:$3"),
            Rule.of(" ?(?:上午|午前|오전) ?([\\d:]+)$", " $1 am"),
            Rule.of(" ?(?:下午|午後|오후) ?([\\d:]+)$", " $1 pm"),
            new Rule(Pattern.compile(" ([a-z]{3,4})$"), found -> OFFSETS.getOrDefault(found.group(1), "$0")));

    private Respellings() {}

    /** Applies one rule after another until the text {@code isRead}, and says whether it came to that. */
    static boolean mend(String text, Predicate<String> isRead) {
        String mended = text;
        for (Rule rule : RULES) {
            Matcher matcher = rule.pattern().matcher(mended);
            if (matcher.find()) {
                mended = matcher.replaceFirst(rule.replacement());
                if (isRead.test(mended)) {
                    return true;
                }
            }
        }
        return false;
    }
}
