package dev.packsight.ingest.layouts;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.ListChannel;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses a column for each field from the headers, the user's parameters and the first row of data. */
final class ColumnChoice {

    /** A date with a time, or as many digits as a Unix time has. */
    private static final Pattern CLOCK =
            Pattern.compile("\\d+[-/.]\\p{Alnum}+\\.?[-/.]\\d+\\D+\\d+:\\d|^\\d{10}|\\p{L}{3} \\d.* \\d\\d?:\\d\\d");

    private static final Pattern ISO_CLOCK = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d.*");

    private static final int RIVAL_CLOCKS = 3;

    private final Vocabulary vocabulary;
    private final List<String> headers;
    private final List<String> keys;
    private final List<String> names = new ArrayList<>();
    private final List<@Nullable Meaning> meanings = new ArrayList<>();
    private final Map<Field, Integer> chosen = new EnumMap<>(Field.class);
    private final List<NumberedColumns> lists = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final List<String> absent = new ArrayList<>();
    private final Map<Field, List<Candidate>> candidates = new EnumMap<>(Field.class);

    /** A {@code sparse} table is made of messages, each of which may lack any signal. */
    ColumnChoice(
            Vocabulary vocabulary,
            List<String> headers,
            List<String> keys,
            UploadOptions options,
            boolean sparse,
            @Nullable Row first) {
        this.vocabulary = vocabulary;
        this.headers = headers;
        this.keys = keys;
        Set<String> taken = new HashSet<>();
        for (int cell = 0; cell < headers.size(); cell++) {
            meanings.add(vocabulary.meaning(headers.get(cell), keys.get(cell)));
            names.add(distinct(headers.get(cell), cell, taken));
        }
        if (vocabulary.layout().content() == Content.SAMPLES) {
            findLists(options.columns());
            keepTrueClocks(first);
        }
        options.columns().forEach((name, header) -> takeNamed(name, header, sparse));
        if (first != null) {
            takeUnitsFromCells(first);
        }
        options.units().forEach(this::takeUnit);
        chooseBest();
        if (first != null) {
            chooseSecondTime(first);
        }
    }

    List<Column> columns() {
        return IntStream.range(0, headers.size()).mapToObj(this::column).toList();
    }

    List<Candidate> candidates(Field field) {
        return candidates.computeIfAbsent(
                field,
                absentField -> IntStream.range(0, meanings.size())
                        .boxed()
                        .filter(cell ->
                                meanings.get(cell) != null && meaning(cell).field() == field)
                        .sorted(Comparator.comparingInt(cell -> meaning(cell).rank()))
                        .map(cell -> new Candidate(
                                new Column(
                                        cell,
                                        names.get(cell),
                                        field,
                                        meaning(cell).unit(),
                                        null),
                                meaning(cell).certainty(),
                                meaning(cell).unitIsStated()))
                        .toList());
    }

    /** The other columns that may hold a clock. None is looked for where the user has named a time. */
    List<Column> rivalClocks() {
        if (meanings.stream()
                .anyMatch(meaning ->
                        meaning != null && meaning.field().isTime() && meaning.rank() == Integer.MIN_VALUE)) {
            return List.of();
        }
        return candidates(Field.TIME).stream()
                .map(Candidate::column)
                .filter(column -> !chosen.containsValue(column.cell()))
                .limit(RIVAL_CLOCKS)
                .toList();
    }

    List<NumberedColumns> lists() {
        return lists;
    }

    List<String> faults() {
        return faults;
    }

    List<String> absent() {
        return absent;
    }

    private Meaning meaning(int cell) {
        return Objects.requireNonNull(meanings.get(cell));
    }

    private void forget(Predicate<Meaning> wrong) {
        meanings.replaceAll(meaning -> meaning != null && wrong.test(meaning) ? null : meaning);
    }

    /** One cell of many is not the pack, though its header has the same words. */
    private void findLists(Map<String, String> named) {
        lists.addAll(NumberedColumns.find(names, named));
        Set<String> listed =
                lists.stream().flatMap(list -> list.headers().values().stream()).collect(Collectors.toSet());
        for (int cell = 0; cell < names.size(); cell++) {
            if (listed.contains(names.get(cell))
                    && meanings.get(cell) != null
                    && meaning(cell).certainty().isGuess()) {
                meanings.set(cell, null);
            }
        }
    }

    /** Many headers have the word 'time'. One that is not listed counts if it holds a clock, or if there is no other. */
    private void keepTrueClocks(@Nullable Row first) {
        IntPredicate holdsClock = cell -> first != null && isClock(first, cell);
        IntPredicate isTime =
                cell -> meanings.get(cell) != null && meaning(cell).field().isTime();
        boolean hasBetter = IntStream.range(0, meanings.size())
                .anyMatch(isTime.and(cell -> holdsClock.test(cell)
                        || (!meaning(cell).certainty().isGuess()
                                && meaning(cell).field() != Field.DATE)));
        for (int cell = 0; cell < meanings.size(); cell++) {
            boolean lacksDigits = first != null && !first.hasDigit(cell);
            if ((hasBetter || lacksDigits)
                    && isTime.test(cell)
                    && meaning(cell).certainty().isGuess()
                    && !holdsClock.test(cell)) {
                // A GPS clock is blank until it has a fix.
                boolean isBlank = first != null && first.text(cell).matches("-?");
                meanings.set(cell, isBlank ? meaning(cell).neverFirst() : null);
            }
        }
        if (first != null && IntStream.range(0, meanings.size()).noneMatch(isTime)) {
            int[] clocks = IntStream.range(0, meanings.size())
                    .filter(cell -> ISO_CLOCK.matcher(first.text(cell)).matches())
                    .toArray();
            if (clocks.length == 1) {
                meanings.set(
                        clocks[0], new Meaning(Field.TIME, null, false, Certainty.DOUBTFUL, Integer.MAX_VALUE - 1));
            }
        }
    }

    /** The header that the user names for a field comes before anything that a layout says. */
    private void takeNamed(String name, String header, boolean sparse) {
        Field field = field(name);
        int cell = cellOf(header);
        boolean isList = vocabulary.layout().content() == Content.SAMPLES
                && ListChannel.byKey(name).isPresent();
        if (field == null && !isList) {
            faults.add(namesNoChannel("column." + name));
        } else if (field == null
                ? lists.stream().noneMatch(list -> list.list().key().equals(name))
                : cell < 0) {
            (sparse ? absent : faults)
                    .add("column." + name + " names the header " + Notes.quote(header) + ", which the "
                            + (sparse ? "data" : "file") + " lacks.");
            forget(meaning -> meaning.field() == field && meaning.certainty() != Certainty.STATED);
        } else if (field != null && meanings.get(cell) != null && meaning(cell).rank() == Integer.MIN_VALUE) {
            faults.add("The header " + Notes.quote(header) + " is named for two channels. Name it for one.");
        } else if (field != null) {
            Meaning known = meanings.get(cell);
            Meaning alike = known != null && known.field().quantity() == field.quantity() ? known : null;
            Unit unit = alike != null ? alike.unit() : Headers.trailingUnit(headers.get(cell), field.quantity());
            boolean unitIsStated = alike != null ? alike.unitIsStated() : (unit != null);
            meanings.set(cell, new Meaning(field, unit, unitIsStated, Certainty.STATED, Integer.MIN_VALUE));
        }
    }

    /** A signal in rows is named without the unit that its column is given. */
    private int cellOf(String header) {
        if (headers.contains(header.strip())) {
            return headers.indexOf(header.strip());
        }
        int cell = keys.indexOf(Headers.key(header));
        return cell >= 0
                ? cell
                : IntStream.range(0, headers.size())
                        .filter(each -> headers.get(each).startsWith(header.strip() + " ["))
                        .findFirst()
                        .orElse(-1);
    }

    private void takeUnit(String name, String text) {
        Field field = field(name);
        ListChannel list = ListChannel.byKey(name).orElse(null);
        Quantity quantity = field != null ? field.quantity() : list != null ? NumberedColumns.quantity(list) : null;
        Unit unit = quantity == null ? null : quantity.scaledUnitIn(text);
        if (quantity == null) {
            faults.add(namesNoChannel("unit." + name));
        } else if (unit == null) {
            faults.add("unit." + name + " is " + Notes.quote(text) + ", but "
                    + (quantity.unit().label().isEmpty()
                            ? name + " has no unit."
                            : "must be one of: " + quantity.labels() + "."));
        } else {
            // A column called 'Time' may turn out to hold either.
            meanings.replaceAll(meaning -> meaning != null
                            && (meaning.field() == field
                                    || (field == Field.ELAPSED && meaning.field() == Field.TIME && !has(Field.ELAPSED)))
                    ? meaning.inUnit(unit)
                    : meaning);
            lists.replaceAll(each -> each.list() == list ? each.inUnit(unit) : each);
        }
    }

    private boolean has(Field field) {
        return meanings.stream().anyMatch(meaning -> meaning != null && meaning.field() == field);
    }

    private @Nullable Field field(String name) {
        return Field.byKey(name.equals("start") ? "time" : name)
                .filter(vocabulary::knows)
                .orElse(null);
    }

    private String namesNoChannel(String parameter) {
        return Notes.quote(parameter) + " names no channel. Use one of: " + String.join(", ", vocabulary.knownFields())
                + ".";
    }

    private void chooseBest() {
        // A time that the user names must not lose to a clock that was merely found.
        if (meanings.stream()
                .anyMatch(meaning ->
                        meaning != null && meaning.field() == Field.ELAPSED && meaning.rank() == Integer.MIN_VALUE)) {
            meanings.replaceAll(
                    meaning -> meaning != null && meaning.field().isTime() && meaning.rank() != Integer.MIN_VALUE
                            ? meaning.neverFirst()
                            : meaning);
        }
        for (int cell = 0; cell < meanings.size(); cell++) {
            Meaning meaning = meanings.get(cell);
            if (meaning != null && meaning.rank() != Integer.MAX_VALUE) {
                chosen.merge(
                        meaning.field(),
                        cell,
                        (best, next) -> meaning.rank() < meaning(best).rank() ? next : best);
            }
        }
        dropWeakGuesses();
        Set<Field> given = Set.copyOf(chosen.keySet());
        boolean readsBoth = vocabulary.layout().powerSign() != null;
        chosen.keySet()
                .removeIf(field ->
                        field.feeds() != null && given.contains(field.feeds()) && !(field == Field.POWER && readsBoth));
        if (given.contains(Field.DISCHARGE_COUNTER)) {
            chosen.remove(Field.NET_COUNTER);
        }
        if (given.contains(Field.DISCHARGE_COUNTER)
                || given.contains(Field.NET_COUNTER)
                || !given.contains(Field.CURRENT)) {
            chosen.remove(Field.COUNTER);
        }
        // A cycler's Wh repeat what its current and voltage say, and reset by its own rules.
        if (given.contains(Field.CURRENT) && (given.contains(Field.STEP) || given.contains(Field.CYCLE))) {
            chosen.entrySet()
                    .removeIf(entry -> entry.getKey().quantity() == Quantity.ENERGY
                            && meaning(entry.getValue()).certainty() != Certainty.STATED);
        }
    }

    /** Ah follow the counters, so a guess must not displace a column that is known to give them, or the current. */
    private void dropWeakGuesses() {
        Set<Field> known = chosen.keySet().stream()
                .filter(field -> !meaning(Objects.requireNonNull(chosen.get(field)))
                        .certainty()
                        .isGuess())
                .collect(Collectors.toSet());
        boolean hasCounter = known.stream().anyMatch(field -> field.quantity() == Quantity.CHARGE);
        chosen.entrySet().removeIf(entry -> {
            Certainty certainty = meaning(entry.getValue()).certainty();
            return entry.getKey().quantity() == Quantity.CHARGE
                    ? certainty == Certainty.DOUBTFUL || (certainty.isGuess() && hasCounter)
                    : entry.getKey() == Field.CURRENT && certainty == Certainty.DOUBTFUL && known.contains(Field.POWER);
        });
    }

    /** Beside 'Odometer' or 'odometer.value' there may be an 'Odometer unit'. */
    private void takeUnitsFromCells(Row first) {
        for (int cell = 0; cell < keys.size(); cell++) {
            Meaning meaning = meanings.get(cell);
            if (meaning != null && meaning.unit() == null) {
                String name = keys.get(cell).endsWith("value")
                        ? keys.get(cell).substring(0, keys.get(cell).length() - "value".length())
                        : keys.get(cell);
                int beside = Math.max(keys.indexOf(name + "unit"), keys.indexOf(name + "units"));
                Unit unit = beside < 0 ? null : meaning.field().quantity().unitIn(first.text(beside));
                meanings.set(cell, unit == null ? meaning : meaning.inUnit(unit));
            }
        }
    }

    /** Where the column that is best named for the time has no date in it, another that has one is the clock. */
    private void chooseSecondTime(Row first) {
        Integer time = chosen.get(Field.TIME);
        if (time == null || meaning(time).rank() == Integer.MIN_VALUE) {
            return;
        }
        Integer date = chosen.get(Field.DATE);
        if (date != null && meaning(time).certainty().isGuess() && isClock(first, date)) {
            chosen.remove(Field.TIME);
        }
        if (date == null && !isClock(first, time)) {
            IntStream.range(0, meanings.size())
                    .filter(cell ->
                            meanings.get(cell) != null && meaning(cell).field() == Field.TIME && isClock(first, cell))
                    .boxed()
                    .min(Comparator.comparingInt(cell -> meaning(cell).rank()))
                    .ifPresent(cell -> {
                        meanings.set(cell, meaning(cell).as(Field.DATE));
                        chosen.put(Field.DATE, cell);
                    });
        }
    }

    private static boolean isClock(Row row, int cell) {
        return row.text(cell).length() < 80
                && CLOCK.matcher(Normalizer.normalize(row.text(cell), Normalizer.Form.NFKC))
                        .find();
    }

    private Column column(int cell) {
        String header = names.get(cell);
        Meaning meaning = meanings.get(cell);
        if (meaning != null && chosen.getOrDefault(meaning.field(), -1) == cell) {
            return new Column(cell, header, meaning.field(), meaning.unit(), null);
        }
        String dropped = null;
        if (Headers.isPosition(header)) {
            dropped = Column.POSITION;
        } else if (meaning != null
                && ((meaning.field().isTime() && !meaning.certainty().isGuess())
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
