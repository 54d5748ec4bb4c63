package dev.packsight.ingest.times;

import dev.packsight.ingest.files.Row;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line above a table that says when its elapsed time begins.
 *
 * @param label the words before the time
 * @param time a row whose one cell is the time
 */
record StartLine(String label, Row time) {
    private static final Pattern LABELLED =
            Pattern.compile("(?i)\\W*((?:(?:test|log|logging|recording|measurement|acquisition|experiment)[ _]?)?"
                    + "(?:start(?:ed)?|begin)(?:[ _]?(?:of test|date|time|datetime|and|at|on|/))*|date of test|(?:test|mess)?(?:beginn|startzeit)|date(?= label))"
                    + "(?: label)?[\\s:=]+(\\d.*?|\\p{L}{3,9},? .*\\d.*?)(?: date)?");
    private static final Pattern TIME_BELOW =
            Pattern.compile("(?i)\\W*(?:start[ _]?time|time label)[\\s:=]+(\\d\\d?:[\\d:.]+(?: ?[ap]m)?)(?: time)?");
    private static final int LONGEST_LINE = 200;

    /** The line with the layout's {@code label}, if it has one; else the first that gives a start with its time of day. */
    static Optional<StartLine> find(List<Row> above, @Nullable String label) {
        List<String> lines =
                above.stream().map(row -> String.join(" ", row.texts()).strip()).toList();
        for (int at = 0; at < lines.size(); at++) {
            String line = lines.get(at);
            if (label != null && line.regionMatches(true, 0, label, 0, label.length())) {
                return Optional.of(
                        of(label, above.get(at), line.substring(label.length()).replaceFirst("^[ :]+", "")));
            }
            Matcher start = LABELLED.matcher(label != null || line.length() > LONGEST_LINE ? "" : line);
            Matcher below = TIME_BELOW.matcher(at + 1 < lines.size() ? lines.get(at + 1) : "");
            if (start.matches() && (start.group(2).contains(":") || below.matches())) {
                return Optional.of(of(
                        start.group(1),
                        above.get(at),
                        start.group(2).contains(":") ? start.group(2) : start.group(2) + " " + below.group(1)));
            }
        }
        return Optional.empty();
    }

    private static StartLine of(String label, Row line, String time) {
        return new StartLine(label, Row.of(line.line(), List.of(time)));
    }
}
