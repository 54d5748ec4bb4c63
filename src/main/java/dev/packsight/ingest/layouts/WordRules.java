package dev.packsight.ingest.layouts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.ingest.files.Descriptions;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what a header means from its words, by the rules of {@code words.yaml}. */
final class WordRules {

    /** Ranks of headers whose words are all known start here, after those that a layout lists. */
    static final int FIRST_RANK = 1000;

    private static final int RANKS_PER_CERTAINTY = 2000;
    private static final String UNIT = "unit";
    private static final String FILLER = "filler";
    private static final String SYMBOL = "symbol";
    private static final Set<String> OF_THE_BATTERY = Set.of("battery", "traction", "pack", "cell", "probe");

    /** What Grafana adds to the name of a series: its aggregate, and its labels in braces. */
    private static final Pattern QUERY_PARTS = Pattern.compile("\\.(mean|last|median)(?= ?\\{|$)| ?\\{.*}$");

    /** Words that no other part of a vehicle has a use for. */
    private static final Set<String> UNMISTAKABLE =
            Set.of("soc", "soh", "odometer", "altitude", "ambient", "charging", "charger", "added", "time", "vin");

    /**
     * @param alone whether, among unknown words, the header must also name the battery
     * @param last whether its headers come after those of the field's other rules
     */
    private record Rule(
            String field, List<String> needs, List<String> allows, List<String> order, boolean alone, boolean last) {}

    private record Described(Map<String, List<String>> concepts, Map<String, List<Rule>> rules) {}

    private record Question(Content content, String header) {}

    private static final Described DESCRIBED = Descriptions.load("words.yaml", Described.class);
    private static final Map<String, String> DICTIONARY = dictionary();

    /** A live feed sends the same headers with every message. */
    private static final Cache<Question, Optional<Meaning>> ANSWERS =
            Caffeine.newBuilder().maximumSize(20_000).build();

    private WordRules() {}

    static @Nullable Meaning meaning(Content content, String header) {
        return ANSWERS.get(new Question(content, header), WordRules::answer).orElse(null);
    }

    static boolean namesTheBattery(String header) {
        return words(header, Quantity.TEXT).concepts().stream().anyMatch(OF_THE_BATTERY::contains);
    }

    static HeaderWords words(String header, Quantity quantity) {
        return HeaderWords.of(header, quantity, DICTIONARY);
    }

    private static Optional<Meaning> answer(Question question) {
        List<Rule> rules = DESCRIBED.rules().getOrDefault(question.content().route(), List.of());
        String series = QUERY_PARTS.matcher(question.header()).replaceAll("");
        return series.equals(question.header())
                ? answer(rules, series)
                : answer(rules, series).or(() -> answer(rules, question.header()));
    }

    /** Of a path such as {@code charge_state.battery_level}, the groups in front may be left out, but not 'motor.'. */
    private static Optional<Meaning> answer(List<Rule> rules, String header) {
        Optional<Meaning> found = firstFit(rules, header, false);
        for (int at = 1; found.isEmpty() && at < header.length() - 1; at++) {
            if (".:/".indexOf(header.charAt(at)) >= 0) {
                if (words(header.substring(0, at), Quantity.TEXT).concepts().contains(HeaderWords.OTHER)) {
                    break;
                }
                found = firstFit(rules, header.substring(at + 1), true);
            }
        }
        return found;
    }

    private static Optional<Meaning> firstFit(List<Rule> rules, String header, boolean prefixed) {
        Map<Quantity, HeaderWords> cut = new EnumMap<>(Quantity.class);
        for (Rule rule : rules) {
            Field field = Field.byKey(rule.field()).orElseThrow();
            HeaderWords words = cut.computeIfAbsent(field.quantity(), quantity -> words(header, quantity));
            Certainty certainty = certainty(rule, words);
            if (certainty != null) {
                certainty = prefixed && certainty == Certainty.KNOWN ? Certainty.PREFIXED : certainty;
                int rank = FIRST_RANK
                        + RANKS_PER_CERTAINTY
                                * (certainty == Certainty.KNOWN ? 0 : certainty == Certainty.PREFIXED ? 1 : 2)
                        + place(rule, words);
                return Optional.of(new Meaning(field, words.unit(), words.unit() != null, certainty, rank));
            }
        }
        return Optional.empty();
    }

    /** Null if the rule does not fit. */
    private static @Nullable Certainty certainty(Rule rule, HeaderWords words) {
        List<String> concepts = words.concepts();
        Set<String> needed = new HashSet<>();
        for (String need : rule.needs()) {
            List<String> either = List.of(need.split("\\|"));
            if (either.stream().noneMatch(one -> one.equals(UNIT) ? words.unit() != null : concepts.contains(one))) {
                return null;
            }
            needed.addAll(either);
        }
        int lastNeeded = -1;
        int lastUnknown = -1;
        for (int at = 0; at < concepts.size(); at++) {
            String concept = concepts.get(at);
            if (needed.contains(concept)) {
                lastNeeded = at;
            } else if (concept.equals(HeaderWords.UNKNOWN)
                    || concept.startsWith(SYMBOL)
                    || (concept.equals(HeaderWords.NUMBER) && at > 0)) {
                lastUnknown = at;
            } else if (!List.of(FILLER, HeaderWords.NUMBER).contains(concept)
                    && !rule.allows().contains(concept)
                    && !rule.order().contains(concept)) {
                return null;
            }
        }
        if (lastUnknown < 0) {
            return Certainty.KNOWN;
        }
        boolean ofTheBattery = concepts.stream().anyMatch(OF_THE_BATTERY::contains);
        boolean unmistakable = concepts.stream().anyMatch(UNMISTAKABLE::contains);
        if (rule.alone() && !ofTheBattery) {
            return null;
        }
        if (lastUnknown < lastNeeded) {
            return ofTheBattery || unmistakable ? Certainty.PREFIXED : Certainty.DOUBTFUL;
        }
        // The last word of a name says what it is: 'current gear' is a gear.
        boolean endsUnknown = !concepts.get(lastUnknown).equals(HeaderWords.NUMBER);
        return words.unit() != null
                        || ofTheBattery
                        || concepts.contains("soc")
                        || concepts.contains("odometer")
                        || !endsUnknown
                ? Certainty.DOUBTFUL
                : null;
    }

    private static int place(Rule rule, HeaderWords words) {
        int place = IntStream.range(0, rule.order().size())
                .filter(at -> words.concepts().contains(rule.order().get(at)))
                .findFirst()
                .orElse(Math.max(0, rule.order().indexOf("plain")));
        // A figure for the driver's display comes after the BMS's own, whatever else its header says.
        return place + (rule.last() ? 20 : 0) + (words.concepts().contains("shown") ? 10 : 0);
    }

    private static Map<String, String> dictionary() {
        Map<String, String> dictionary = new HashMap<>();
        DESCRIBED
                .concepts()
                .forEach((concept, words) -> words.forEach(word -> dictionary.putIfAbsent(Headers.key(word), concept)));
        return Map.copyOf(dictionary);
    }
}
