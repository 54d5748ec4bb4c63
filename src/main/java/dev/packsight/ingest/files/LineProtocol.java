package dev.packsight.ingest.files;

import dev.packsight.platform.Problem;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** InfluxDB's line protocol, such as {@code car,vin=V1 soc=80,speed=0i 1782892800000000000}, as the table that InfluxDB exports. */
final class LineProtocol implements Rows {
    private static final Pattern START = Pattern.compile(
            "(?:\\s*+#.*+\\R)*+\\s*+(?:[^\\s\\\\]|\\\\.){1,1000}+ [^\\s=]++=\\S.* \\d{10,19}\\s*?(?:\\R|$)");
    private static final Pattern INTEGER = Pattern.compile("-?\\d+[iu]");
    private static final List<String> HEADERS =
            List.of("_time", "battery", "_measurement", "entity_id", "_field", "_value");
    private static final List<String> BATTERY_TAGS = List.of("battery", "vin", "vehicle", "vehicle_id");

    private final Text text;
    private final BufferedReader lines;
    private final Deque<Row> due = new ArrayDeque<>(List.of(Row.of(0, HEADERS)));
    private long line;

    private LineProtocol(Text text) {
        this.text = text;
        lines = new BufferedReader(text);
    }

    static boolean begins(String head) {
        return START.matcher(head).lookingAt();
    }

    static Table table(String name, Text text) {
        return new Table(name, Table.Syntax.CSV, new LineProtocol(text));
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (due.isEmpty()) {
            String point = readLine();
            if (point == null) {
                return null;
            }
            if (!point.isBlank() && !point.startsWith("#")) {
                read(split(point.strip(), ' '));
            }
        }
        return due.remove();
    }

    @Override
    public boolean endedMidLine() {
        return text.endedMidLine();
    }

    private void read(List<String> parts) {
        if (parts.size() != 3) {
            throw Problem.badRequest(
                    "Line " + line
                            + " is not a measurement, its fields and a timestamp, as InfluxDB's line protocol has them. Nothing was stored; correct that line.");
        }
        List<String> series = split(parts.get(0), ',');
        Map<String, String> tags = pairs(series.subList(1, series.size()));
        String battery = BATTERY_TAGS.stream()
                .filter(tags::containsKey)
                .map(tags::get)
                .findFirst()
                .orElse("");
        pairs(split(parts.get(1), ','))
                .forEach((field, value) -> due.add(Row.of(
                        line,
                        List.of(
                                parts.get(2),
                                battery,
                                plain(series.get(0)),
                                tags.getOrDefault("entity_id", ""),
                                field,
                                INTEGER.matcher(value).matches() ? value.substring(0, value.length() - 1) : value))));
    }

    private @Nullable String readLine() throws IOException {
        StringBuilder point = new StringBuilder();
        line++;
        int next = lines.read();
        for (; next >= 0 && next != '\n'; next = lines.read()) {
            if (point.append((char) next).length() > Limits.LINE_CHARACTERS) {
                throw Row.tooLong(line);
            }
        }
        return next < 0 && point.isEmpty() ? null : point.toString();
    }

    private static Map<String, String> pairs(List<String> texts) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String text : texts) {
            List<String> sides = split(text, '=');
            pairs.put(plain(sides.get(0)), sides.size() > 1 ? plain(sides.get(1)) : "");
        }
        return pairs;
    }

    /** A separator does not count in quotes, or after a backslash. */
    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int from = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            quoted ^= c == '"' && !escaped;
            if (c == separator && !quoted && !escaped) {
                parts.add(text.substring(from, at));
                from = at + 1;
            }
            escaped = c == '\\' && !escaped;
        }
        parts.add(text.substring(from));
        return parts;
    }

    private static String plain(String text) {
        return text.replaceAll("^\"|\"$|\\\\(?=[ ,=\"])", "");
    }
}
