package dev.packsight.ingest.layouts;

import dev.packsight.history.samples.Channel;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.receipt.Notes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row of headers, understood as one kind of table. */
public final class Columns {
    /** A date with a time, or as many digits as a Unix time has. */
    private static final Pattern CLOCK = Pattern.compile("\\d+[-/.]\\w+[-/.]\\d+\\D+\\d+:\\d|^\\d{10}");

    private final Vocabulary vocabulary;
    private final List<Column> all = new ArrayList<>();
    private final Map<Field, Column> byField = new EnumMap<>(Field.class);
    private final List<String> notFound = new ArrayList<>();

    /** The headers that the user has {@code named} for fields come before anything that a layout says. */
    Columns(Content content, List<String> headers, Map<String, String> named, @Nullable Row first) {
        List<String> keys = headers.stream().map(Headers::key).toList();
        vocabulary = Layouts.recognise(content, headers, keys);
        List<Vocabulary.@Nullable Meaning> meanings = new ArrayList<>();
        for (int cell = 0; cell < headers.size(); cell++) {
            meanings.add(vocabulary.meaning(headers.get(cell), keys.get(cell)));
        }
        Map<Field, Integer> chosen = chooseNamed(named, headers, keys, meanings);
        chooseBest(meanings, chosen, vocabulary.layout().currentSign() != null || chosen.containsKey(Field.POWER));
        if (first != null) {
            takeUnitsFromCells(keys, meanings, first);
            chooseSecondTime(meanings, chosen, first);
        }
        Set<String> taken = new HashSet<>();
        for (int cell = 0; cell < headers.size(); cell++) {
            Column column = column(cell, distinct(headers.get(cell), cell, taken), meanings.get(cell), chosen);
            all.add(column);
            if (column.field() != null) {
                byField.put(column.field(), column);
            }
        }
    }

    public Layout layout() {
        return vocabulary.layout();
    }

    public Content content() {
        return layout().content();
    }

    public List<Column> all() {
        return all;
    }

    public boolean has(Field field) {
        return byField.containsKey(field);
    }

    public Optional<Column> find(Field field) {
        return Optional.ofNullable(byField.get(field));
    }

    /** The field's header, or its own name where it is worked out from others. */
    public String header(Field field) {
        return find(field).map(Column::header).orElse(field.key());
    }

    /** The names of the fields that a table of this content can have. */
    public List<String> knownFields() {
        return Arrays.stream(Field.values())
                .filter(vocabulary::knows)
                .map(Field::key)
                .toList();
    }

    /** How many fields it has, or 0 if it lacks one that is needed. */
    int rank() {
        return notFound.isEmpty() && content().isServedBy(byField.keySet()) ? byField.size() : 0;
    }

    Set<Field> fields() {
        return byField.keySet();
    }

    /** What is wrong with the user's {@code column.} parameters. */
    List<String> notFound() {
        return notFound;
    }

    private Map<Field, Integer> chooseNamed(
            Map<String, String> named,
            List<String> headers,
            List<String> keys,
            List<Vocabulary.@Nullable Meaning> meanings) {
        Map<Field, Integer> chosen = new EnumMap<>(Field.class);
        named.forEach((name, header) -> {
            Field field = Field.byKey(name.equals("start") ? "time" : name)
                    .filter(vocabulary::knows)
                    .orElse(null);
            int cell = headers.contains(header.strip())
                    ? headers.indexOf(header.strip())
                    : keys.indexOf(Headers.key(header));
            if (field == null) {
                notFound.add(Notes.quote("column." + name) + " names no channel. Use one of: "
                        + String.join(", ", knownFields()) + ".");
            } else if (cell < 0) {
                notFound.add("column." + name + " names the header " + Notes.quote(header) + ", which the file lacks.");
            } else if (chosen.containsValue(cell)) {
                notFound.add("The header " + Notes.quote(header) + " is named for two channels. Name it for one.");
            } else {
                Vocabulary.Meaning known = meanings.get(cell);
                Unit unit = known != null && known.field().quantity() == field.quantity()
                        ? known.unit()
                        : Headers.trailingUnit(headers.get(cell), field.quantity());
                meanings.set(cell, new Vocabulary.Meaning(field, unit, Integer.MIN_VALUE));
                chosen.put(field, cell);
            }
        });
        return chosen;
    }

    private static void chooseBest(
            List<Vocabulary.@Nullable Meaning> meanings, Map<Field, Integer> chosen, boolean knownSource) {
        // A time that the user names must not lose to a clock that was merely found.
        boolean elapsedNamed = chosen.containsKey(Field.ELAPSED);
        Map<Field, Integer> ranks = new EnumMap<>(Field.class);
        for (int cell = 0; cell < meanings.size(); cell++) {
            Vocabulary.Meaning meaning = meanings.get(cell);
            if (meaning == null || (elapsedNamed && meaning.field().isTime())) {
                continue;
            }
            if (meaning.rank() < ranks.getOrDefault(meaning.field(), Integer.MAX_VALUE)) {
                ranks.put(meaning.field(), meaning.rank());
                chosen.put(meaning.field(), cell);
            }
        }
        Set<Field> given = Set.copyOf(chosen.keySet());
        chosen.keySet().removeIf(field -> field.feeds() != null && given.contains(field.feeds()));
        // Without a voltage beside it, only a layout can say that 'power' is the battery's.
        if (!given.contains(Field.VOLTAGE) && !knownSource) {
            chosen.remove(Field.POWER);
        }
        if (given.contains(Field.DISCHARGE_COUNTER)) {
            chosen.remove(Field.NET_COUNTER);
        }
        if (given.contains(Field.DISCHARGE_COUNTER)
                || given.contains(Field.NET_COUNTER)
                || !given.contains(Field.CURRENT)) {
            chosen.remove(Field.COUNTER);
        }
    }

    /** Beside 'Odometer' there may be an 'Odometer unit'. */
    private static void takeUnitsFromCells(List<String> keys, List<Vocabulary.@Nullable Meaning> meanings, Row first) {
        for (int cell = 0; cell < keys.size(); cell++) {
            Vocabulary.Meaning meaning = meanings.get(cell);
            if (meaning != null && meaning.unit() == null) {
                int beside = Math.max(keys.indexOf(keys.get(cell) + "unit"), keys.indexOf(keys.get(cell) + "units"));
                Unit unit = beside < 0 ? null : meaning.field().quantity().unitIn(first.text(beside));
                meanings.set(cell, new Vocabulary.Meaning(meaning.field(), unit, meaning.rank()));
            }
        }
    }

    /** Where the column that is best named for the time has no date in it, another that has one is the clock. */
    private static void chooseSecondTime(
            List<Vocabulary.@Nullable Meaning> meanings, Map<Field, Integer> chosen, Row first) {
        Integer time = chosen.get(Field.TIME);
        if (time == null || Objects.requireNonNull(meanings.get(time)).rank() == Integer.MIN_VALUE) {
            return;
        }
        for (int cell = 0; cell < meanings.size() && !chosen.containsKey(Field.DATE); cell++) {
            Vocabulary.Meaning meaning = meanings.get(cell);
            if (cell != time
                    && meaning != null
                    && meaning.field() == Field.TIME
                    && isClock(first, cell)
                    && !isClock(first, time)) {
                meanings.set(cell, new Vocabulary.Meaning(Field.DATE, meaning.unit(), meaning.rank()));
                chosen.put(Field.DATE, cell);
            }
        }
    }

    private static boolean isClock(Row row, int cell) {
        return row.text(cell).length() < 80 && CLOCK.matcher(row.text(cell)).find();
    }

    private static Column column(
            int cell, String header, Vocabulary.@Nullable Meaning meaning, Map<Field, Integer> chosen) {
        if (meaning != null && chosen.getOrDefault(meaning.field(), -1) == cell) {
            return new Column(cell, header, meaning.field(), meaning.unit(), null);
        }
        String dropped = null;
        if (Headers.isPosition(header)) {
            dropped = Column.POSITION;
        } else if (meaning != null
                && (meaning.field().isTime()
                        || meaning.field().quantity() == Quantity.TEXT
                        || Channel.byKey(header).isPresent())) {
            dropped = "another column gives " + meaning.field().key();
        } else if (header.equals(Field.TIME.key()) || Channel.byKey(header).isPresent()) {
            dropped = "its name is a channel's, which it is not read as";
        }
        return new Column(cell, header, null, null, dropped);
    }

    private static String distinct(String header, int cell, Set<String> taken) {
        String name = header.isEmpty() ? "(column " + (cell + 1) + ")" : header;
        for (int copy = 2; !taken.add(name); copy++) {
            name = header + " (" + copy + ")";
        }
        return name;
    }
}
