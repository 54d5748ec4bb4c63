package dev.packsight.ingest.layouts;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.history.samples.ListChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Columns that differ only in a number, and may be the pack's cells or its temperature probes: {@code V_1} to
 * {@code V_96}, or {@code cellVoltagesV.1} and on.
 *
 * @param list the name under which they are stored, before the number
 * @param headers the header of each number, counted from 1
 * @param unit the unit that the headers give
 * @param isStated whether they have the API's names, or the user named them
 */
@API(status = INTERNAL)
public record NumberedColumns(
        ListChannel list,
        SortedMap<Integer, String> headers,
        @Nullable Unit unit,
        boolean isStated) {

    private static final int FEWEST = 3;

    /** The last number of a header, and what stands before and after it. */
    private static final Pattern NUMBERED = Pattern.compile("(.*\\D)(\\d{1,4})(\\D*)");

    /** Torque puts a number before each name, which differs within one list. */
    private static final Pattern GROUP_NUMBER = Pattern.compile("^\\d+_");

    private static final Pattern SHORT_VOLTAGE =
            Pattern.compile("(?i)(?:.*[^a-z])?(?:[vu]|cp|cv|vc|[vu]_?cell|cell_?[vu])[^a-z]*");
    private static final Pattern SHORT_TEMPERATURE =
            Pattern.compile("(?i)(?:.*[^a-z])?(?:t|ts|tc|t_?cell|cell_?t)[^a-z]*");
    private static final Set<String> NOT_OF_A_CELL =
            Set.of("other", "min", "max", "mean", "ambient", "charger", "current", "soc", "status", "total");

    /** The best series for each list. Those that the user has {@code named} are given by what stands before the number. */
    static List<NumberedColumns> find(List<String> headers, Map<String, String> named) {
        Map<List<String>, SortedMap<Integer, String>> series = new LinkedHashMap<>();
        for (String header : headers) {
            Matcher parts = header.chars().anyMatch(Character::isDigit) ? NUMBERED.matcher(header) : null;
            if (parts != null && parts.matches()) {
                series.computeIfAbsent(
                                List.of(GROUP_NUMBER.matcher(parts.group(1)).replaceFirst(""), parts.group(3)),
                                absent -> new TreeMap<>())
                        .putIfAbsent(Integer.parseInt(parts.group(2)), header);
            }
        }
        List<NumberedColumns> found = new ArrayList<>();
        for (ListChannel list : series.isEmpty() ? new ListChannel[0] : ListChannel.values()) {
            series.entrySet().stream()
                    .map(each -> of(
                            list, each.getKey().get(0), each.getKey().get(1), each.getValue(), named.get(list.key())))
                    .flatMap(Optional::stream)
                    .min(Comparator.comparing((NumberedColumns each) -> !each.isStated())
                            .thenComparing(each -> -each.headers().size())
                            .thenComparing(
                                    each -> each.unit() == null || each.unit().converts()))
                    .ifPresent(found::add);
        }
        return found;
    }

    public static Quantity quantity(ListChannel list) {
        return list == ListChannel.CELL_VOLTAGES_V ? Quantity.VOLTAGE : Quantity.TEMPERATURE;
    }

    NumberedColumns inUnit(Unit stated) {
        return new NumberedColumns(list, headers, stated, isStated);
    }

    private static Optional<NumberedColumns> of(
            ListChannel list, String before, String after, SortedMap<Integer, String> headers, @Nullable String named) {
        String stem = Headers.key(before);
        boolean isOwn =
                stem.equals(Headers.key(list.key())) && Headers.key(after).isEmpty();
        boolean isNamed = named != null
                && (stem.equals(Headers.key(named)) || (stem + Headers.key(after)).equals(Headers.key(named)));
        HeaderWords words = WordRules.words(before + " " + after, quantity(list));
        if (!isOwn && !isNamed && (named != null || headers.size() < FEWEST || !fits(list, before, words))) {
            return Optional.empty();
        }
        SortedMap<Integer, String> fromOne = new TreeMap<>();
        headers.forEach((number, header) -> fromOne.put(number + (headers.firstKey() == 0 ? 1 : 0), header));
        return Optional.of(
                new NumberedColumns(list, fromOne, isOwn ? quantity(list).unit() : words.unit(), isOwn || isNamed));
    }

    private static boolean fits(ListChannel list, String before, HeaderWords words) {
        List<String> concepts = words.concepts();
        if (concepts.stream().anyMatch(NOT_OF_A_CELL::contains)) {
            return false;
        }
        boolean saysTemperature = concepts.contains("temperature")
                || SHORT_TEMPERATURE.matcher(before).matches();
        if (list == ListChannel.PROBE_TEMPERATURES_C) {
            return saysTemperature
                    || (words.unit() != null && (concepts.contains("probe") || concepts.contains("cell")));
        }
        return !saysTemperature
                && (concepts.contains("voltage")
                        || concepts.contains("cell")
                        || SHORT_VOLTAGE.matcher(before).matches());
    }
}
