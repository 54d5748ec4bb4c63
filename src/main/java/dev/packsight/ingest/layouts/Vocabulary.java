package dev.packsight.ingest.layouts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A layout's headers, made ready for looking up. A header is a listed name and perhaps a unit, or else is known by its words. */
final class Vocabulary {
    /** In a signature, a header that must be spelled so, but for its case. */
    private static final String LITERAL = "=";
    /** Shorter names in a signature must be the whole header; longer ones may have a unit after them. */
    private static final int SHORTEST_PREFIX = 6;

    private static final int LONGEST_UNIT = 16;

    /** What is left of '(dd/mm/yyyy)' or '[h:min:s.ms]' after the name of a time. */
    private static final Pattern TIME_PATTERN = Pattern.compile("(?:yy|dd|mm|hh|hmin|hmm)(?:min|[ymdhsf]){2,}");

    /** Not t in minutes. */
    private static final Pattern LEAST_TEMPERATURE = Pattern.compile("T[ _.]?(?i:min)");

    /** The generic layout's names are short forms such as 'U', which yield to a header in whole words. */
    private static final int FIRST_GENERIC_RANK = WordRules.FIRST_RANK + 100;

    /** A name, and then a unit in brackets. */
    private static final Pattern BRACKETED = Pattern.compile("(.*\\S)\\s*[(\\[]([^()\\[\\]]+)[)\\]]");

    private final Layout layout;
    private final Map<String, Meaning> names = new HashMap<>();
    private final Map<String, Field> ownNames = new HashMap<>();
    private final Set<String> other;
    private final List<String> prefixes;
    /** For each header of each signature, its spellings. */
    private final List<List<List<String>>> signatures;

    Vocabulary(Layout layout, Layout generic) {
        this.layout = layout;
        other = layout.other().stream().map(Headers::key).collect(Collectors.toSet());
        prefixes = layout.prefixes().stream().map(Headers::key).toList();
        signatures = layout.signatures().stream()
                .map(headers -> headers.stream().map(Vocabulary::spellings).toList())
                .toList();
        if (!layout.isGeneric()) {
            learn(layout, Certainty.LAYOUT);
        }
        learn(generic, Certainty.KNOWN);
        for (String key : generic.columns().keySet()) {
            ownNames.put(key.toLowerCase(Locale.ROOT), Field.byKey(key).orElseThrow());
        }
    }

    Layout layout() {
        return layout;
    }

    /** Whether a table of this content can have the field. */
    boolean knows(Field field) {
        return ownNames.containsValue(field);
    }

    List<String> knownFields() {
        return Arrays.stream(Field.values()).filter(this::knows).map(Field::key).toList();
    }

    boolean recognises(List<String> headers, List<String> keys) {
        return layout.isGeneric()
                || signatures.stream()
                        .anyMatch(all ->
                                all.stream().allMatch(any -> any.stream().anyMatch(name -> has(name, headers, keys))));
    }

    @Nullable
    Meaning meaning(String header, String key) {
        if (other.contains(key)
                || other.contains(Headers.key(withoutUnit(header)))
                || LEAST_TEMPERATURE.matcher(header).matches()) {
            return null;
        }
        Meaning meaning = listed(header, key);
        Field own = ownNames.get(header.toLowerCase(Locale.ROOT));
        if (own == null || (meaning != null && meaning.field() != own && own.isTime())) {
            return meaning != null ? meaning : byWords(header);
        }
        // A header that is the API's own name beats any other for its field, but a cycler's 'Step' may not.
        boolean plainWord = own.key().equals(own.key().toLowerCase(Locale.ROOT));
        boolean yields = plainWord && meaning != null && !header.equals(own.key());
        return yields
                ? meaning
                : new Meaning(own, own == Field.ELAPSED ? own.quantity().unit() : null, true, Certainty.STATED, -1);
    }

    private @Nullable Meaning byWords(String header) {
        Meaning meaning = WordRules.meaning(layout.content(), header);
        // A server's clock is never preferred, so a time in words comes after every listed one.
        if (meaning != null && meaning.field().isTime()) {
            return new Meaning(
                    meaning.field(),
                    meaning.unit(),
                    meaning.unitIsStated(),
                    Certainty.PREFIXED,
                    meaning.rank() + FIRST_GENERIC_RANK);
        }
        return meaning != null && layout.closed() && meaning.certainty().isGuess() ? null : meaning;
    }

    private @Nullable Meaning listed(String header, String key) {
        int nameLength = Headers.key(withoutUnit(header)).length();
        Meaning meaning = lookUpAfterPrefix(key, key.length() - nameLength);
        if (header.contains("%") && (meaning == null || meaning.field().quantity() != Quantity.PERCENT)) {
            // 'Battery (%)' is no id, and 'Capacity (%)' is not in Ah.
            meaning = lookUpAfterPrefix(key + "percent", 0);
        }
        return meaning;
    }

    private static String withoutUnit(String header) {
        Matcher parts = header.endsWith(")") || header.endsWith("]") ? BRACKETED.matcher(header) : null;
        return parts != null && parts.matches() ? parts.group(1) : header;
    }

    private @Nullable Meaning lookUpAfterPrefix(String key, int bracketed) {
        Meaning meaning = lookUp(key, bracketed);
        for (String prefix : prefixes) {
            meaning = meaning == null && key.startsWith(prefix)
                    ? lookUp(key.substring(prefix.length()), bracketed)
                    : meaning;
        }
        return meaning;
    }

    /** The key's last {@code bracketed} characters stood in brackets, so a unit begins there: 'Im [A]' is not I in mA. */
    private @Nullable Meaning lookUp(String key, int bracketed) {
        Meaning whole = names.get(key);
        for (int end = key.length() - 1; whole == null && end > 0 && end >= key.length() - LONGEST_UNIT; end--) {
            Meaning named = names.get(key.substring(0, end));
            if (named == null) {
                continue;
            }
            // 'Voltage in V', but not 'Vin (V)'.
            String rest = key.substring(end > 2 && key.startsWith("in", end) ? end + 2 : end);
            Unit unit = bracketed > 0 && rest.length() > bracketed
                    ? null
                    : named.field().quantity().unitOf(rest);
            if (unit != null) {
                return named.inUnit(unit);
            }
            if (named.field().isTime() && (TIME_PATTERN.matcher(rest).matches() || rest.length() == bracketed)) {
                return new Meaning(named.field(), null, false, named.certainty(), named.rank());
            }
        }
        return whole;
    }

    /** An entry is a name, or a name and after ' in ' the unit that it has where the header gives none. */
    private void learn(Layout source, Certainty certainty) {
        int firstRank = certainty == Certainty.LAYOUT ? 0 : FIRST_GENERIC_RANK;
        source.columns().forEach((key, entries) -> {
            Field field = Field.byKey(key).orElseThrow(() -> new IllegalStateException("No field is called " + key));
            for (String entry : entries) {
                String[] parts = entry.split(" in ", 2);
                Unit unit = parts.length == 1
                        ? null
                        : Objects.requireNonNull(field.quantity().unitIn(parts[1]), entry);
                names.putIfAbsent(
                        Headers.key(parts[0]), new Meaning(field, unit, false, certainty, firstRank + names.size()));
            }
        });
    }

    private static List<String> spellings(String header) {
        return Arrays.stream(header.split("\\|"))
                .map(name -> name.startsWith(LITERAL) ? name : Headers.key(name))
                .toList();
    }

    private static boolean has(String name, List<String> headers, List<String> keys) {
        if (name.startsWith(LITERAL)) {
            return headers.stream().anyMatch(name.substring(1)::equalsIgnoreCase);
        }
        return name.length() < SHORTEST_PREFIX
                ? keys.contains(name)
                : keys.stream().anyMatch(key -> key.startsWith(name));
    }
}
