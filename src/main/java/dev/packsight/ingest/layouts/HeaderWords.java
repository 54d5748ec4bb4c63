package dev.packsight.ingest.layouts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A header cut into words.
 *
 * @param concepts for each word in turn its concept in {@code words.yaml}, {@link #UNKNOWN} or {@link #NUMBER}
 * @param unit the unit that the header names, which is none of the words
 */
record HeaderWords(List<String> concepts, @Nullable Unit unit) {

    static final String UNKNOWN = "?";
    static final String NUMBER = "#";
    static final String OTHER = "other";

    private static final int LONGEST_PHRASE = 4;
    private static final int LONGEST_WORD = 24;
    private static final int SHORTEST_PART = 3;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\p{N}%]+|(?<=\\p{Ll})(?=\\p{Lu})|(?=%)"
            + "|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})");

    /** Cuts a header whose unit, if it has one, is of this quantity. Any other quantity's unit is the concept 'other'. */
    static HeaderWords of(String header, Quantity quantity, Map<String, String> dictionary) {
        Unit unit = null;
        boolean foreign = false;
        StringBuilder name = new StringBuilder();
        Matcher brackets = BRACKETS.matcher(header.replace("A/C", "aircon"));
        while (brackets.find()) {
            Unit inside = quantity.scaledUnitIn(brackets.group(1));
            unit = inside == null ? unit : inside;
            // (min) is a least value more often than minutes.
            foreign |= inside == null
                    && isUnit(brackets.group(1).replaceFirst("^[\\d.]+", ""))
                    && !dictionary.containsKey(Headers.key(brackets.group(1)));
            brackets.appendReplacement(name, inside == null ? " $1 " : " ");
        }
        List<String> words = new ArrayList<>();
        BREAK.splitAsStream(brackets.appendTail(name))
                .map(word -> word.startsWith("%") ? "percent" : Headers.key(word))
                .filter(word -> !word.isEmpty())
                .forEach(word -> words.addAll(parts(word, dictionary)));
        for (int from = Math.max(1, words.size() - LONGEST_PHRASE); unit == null && from < words.size(); from++) {
            unit = quantity.unitOf(String.join("", words.subList(from, words.size())));
            if (unit != null) {
                // In 'Pack Volts' the unit is the name too, and in 'Spannung in V' it follows an 'in'.
                boolean isName = dictionary.containsKey(words.get(from))
                        && from == words.size() - 1
                        && !words.get(from).equals("min");
                words.subList(
                                isName ? from + 1 : words.get(from - 1).equals("in") && from > 1 ? from - 1 : from,
                                words.size())
                        .clear();
            }
        }
        List<String> concepts = concepts(words, dictionary);
        if (foreign
                || (unit == null
                        && concepts.size() > 1
                        && concepts.get(concepts.size() - 1).equals(UNKNOWN)
                        && endsInUnit(words))) {
            concepts.add(OTHER);
        }
        return new HeaderWords(concepts, unit);
    }

    private static boolean endsInUnit(List<String> words) {
        String last = words.get(words.size() - 1);
        return isUnit(last) || isUnit(words.get(words.size() - 2) + last);
    }

    private static boolean isUnit(String text) {
        return Arrays.stream(Quantity.values())
                .anyMatch(quantity -> quantity != Quantity.COUNT && quantity.unitIn(text) != null);
    }

    /** The longest phrase counts, so that 'state of charge' is neither a state nor a charge. */
    private static List<String> concepts(List<String> words, Map<String, String> dictionary) {
        List<String> concepts = new ArrayList<>();
        for (int from = 0; from < words.size(); ) {
            int to = Math.min(words.size(), from + LONGEST_PHRASE);
            while (to > from + 1 && !dictionary.containsKey(String.join("", words.subList(from, to)))) {
                to--;
            }
            String phrase = String.join("", words.subList(from, to));
            concepts.add(dictionary.getOrDefault(phrase, Character.isDigit(phrase.charAt(0)) ? NUMBER : UNKNOWN));
            from = to;
        }
        return concepts;
    }

    /** Splits a compound such as 'batteriespannung', 'packvoltagemv' or '电池总电压', if all of its parts are known. */
    private static List<String> parts(String word, Map<String, String> dictionary) {
        if (dictionary.containsKey(word) || word.length() > 2 * LONGEST_WORD) {
            return List.of(word);
        }
        boolean unspaced = Character.isIdeographic(word.charAt(0)) || word.charAt(0) >= '\u3040';
        for (int end = Math.min(word.length() - 1, LONGEST_WORD); end >= (unspaced ? 1 : 2); end--) {
            String first = word.substring(0, end);
            if (dictionary.containsKey(first) && (unspaced || end >= SHORTEST_PART || first.equals("hv"))) {
                List<String> rest = parts(word.substring(end), dictionary);
                boolean endsWell = dictionary.containsKey(rest.get(0))
                        ? rest.get(0).length() >= SHORTEST_PART
                        : end > SHORTEST_PART && isUnit(rest.get(0));
                if (unspaced || endsWell) {
                    return Stream.concat(Stream.of(first), rest.stream()).toList();
                }
                // German joins some words with an s.
                if (word.charAt(end) == 's' && dictionary.containsKey(word.substring(end + 1))) {
                    return List.of(first, word.substring(end + 1));
                }
            }
        }
        return unspaced && word.length() > 1
                ? Stream.concat(Stream.of(word.substring(0, 1)), parts(word.substring(1), dictionary).stream())
                        .toList()
                : List.of(word);
    }
}
