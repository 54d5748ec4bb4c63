package dev.packsight.history.checkups;

import dev.packsight.catalog.BatteryType;
import dev.packsight.history.WriteOutcome;
import dev.packsight.platform.Problem;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Merges the readings of one upload into those stored, by the rule for samples. */
final class ReadingMerge {

    /** A state of health rounded to whole percent still agrees with the capacity that it came from. */
    private static final double ROUNDING_PERCENT = 0.5;

    private static final int MOST_AT_ONE_PLACE = 100;

    /** A value of one measure, which either leads its reading or follows a more telling one. */
    private record Place(ReadingField axis, Object value, boolean leads) {}

    private final BatteryType type;
    private final boolean overwrite;
    private final SortedMap<Integer, Reading> known = new TreeMap<>();
    private final Map<Place, Set<Integer>> numbersAt = new HashMap<>();
    private final SortedMap<Integer, Reading> changed = new TreeMap<>();

    /** The check-ups that a row of this upload has been matched with. Another row at their place is kept beside them. */
    private final Set<Integer> claimed = new HashSet<>();

    private final WriteOutcome.Counter counter = new WriteOutcome.Counter();

    ReadingMerge(BatteryType type, Map<Integer, Reading> stored, boolean overwrite) {
        this.type = type;
        this.overwrite = overwrite;
        stored.forEach(this::remember);
    }

    void add(Reading incoming) {
        Optional<String> fault = incoming.fault(type);
        if (fault.isPresent()) {
            counter.rejected(() -> "%s cannot be stored: %s.".formatted(describe(incoming), fault.orElseThrow()));
            return;
        }
        List<Integer> same = sameCheckups(incoming);
        for (int number : same) {
            if (contradiction(stored(number), incoming).isEmpty()) {
                merge(number, incoming);
                return;
            }
        }
        if (same.size() >= MOST_AT_ONE_PLACE) {
            throw Problem.tooLarge("%s has over %d rows. Give each its own time, ageDays or cycle."
                    .formatted(describe(incoming), MOST_AT_ONE_PLACE));
        }
        Integer rival = same.stream()
                .filter(number -> !claimed.contains(number))
                .findFirst()
                .orElse(null);
        if (rival == null) {
            store(known.isEmpty() ? 1 : known.lastKey() + 1, incoming);
        } else if (overwrite) {
            merge(rival, incoming);
            counter.overwrote();
        } else {
            counter.rejected(() -> "%s contradicts a stored one: %s"
                    .formatted(
                            describe(incoming),
                            contradiction(stored(rival), incoming).orElseThrow()));
        }
    }

    /** The new and the altered readings, by their numbers. */
    SortedMap<Integer, Reading> changed() {
        return changed;
    }

    WriteOutcome outcome() {
        return counter.outcome();
    }

    /** Two readings are of one check-up if they agree on the leading measure of either, and on the cycle. */
    private List<Integer> sameCheckups(Reading incoming) {
        Set<Integer> near = new TreeSet<>();
        ReadingField leading = ReadingField.leadingAxis(incoming).orElseThrow();
        for (ReadingField axis : ReadingField.axes()) {
            Object value = axis.of(incoming);
            if (value != null) {
                near.addAll(numbersAt.getOrDefault(new Place(axis, value, true), Set.of()));
                if (axis == leading) {
                    near.addAll(numbersAt.getOrDefault(new Place(axis, value, false), Set.of()));
                }
            }
        }
        return near.stream().filter(number -> isSame(stored(number), incoming)).toList();
    }

    private static boolean isSame(Reading stored, Reading incoming) {
        return ReadingField.axes().stream()
                        .filter(axis -> axis.of(stored) != null && axis.of(incoming) != null)
                        .findFirst()
                        .filter(axis -> !differ(axis, stored, incoming))
                        .filter(axis -> axis == ReadingField.leadingAxis(stored).orElseThrow()
                                || axis == ReadingField.leadingAxis(incoming).orElseThrow())
                        .isPresent()
                && !differ(ReadingField.CYCLE, stored, incoming);
    }

    private static boolean differ(ReadingField field, Reading stored, Reading incoming) {
        Object old = field.of(stored);
        Object given = field.of(incoming);
        return old != null && given != null && !old.equals(given);
    }

    private Optional<String> contradiction(Reading stored, Reading incoming) {
        for (ReadingField field : ReadingField.values()) {
            if (differ(field, stored, incoming)) {
                return Optional.of(
                        "%s is %s, but %s is stored".formatted(field.key(), field.of(incoming), field.of(stored)));
            }
        }
        boolean shareAFigure = (stored.capacityAh() != null && incoming.capacityAh() != null)
                || (stored.sohPercent() != null && incoming.sohPercent() != null);
        return shareAFigure || agreeOnCapacity(stored, incoming)
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "its capacity is %.5g Ah, but %.5g Ah is stored",
                        incoming.capacityAh(type),
                        stored.capacityAh(type)));
    }

    private boolean agreeOnCapacity(Reading stored, Reading incoming) {
        return Math.abs(stored.capacityAh(type) - incoming.capacityAh(type))
                <= ROUNDING_PERCENT / 100 * type.ratedCapacityAh();
    }

    private void merge(int number, Reading incoming) {
        Reading stored = stored(number);
        Map<ReadingField, Object> before = values(stored);
        Map<ReadingField, Object> after = new EnumMap<>(before);
        if (differ(ReadingField.CAPACITY_AH, stored, incoming)
                || differ(ReadingField.SOH_PERCENT, stored, incoming)
                || (contradiction(stored, incoming).isPresent() && !agreeOnCapacity(stored, incoming))) {
            // Either figure would go on speaking for the capacity that is overwritten.
            after.remove(ReadingField.CAPACITY_AH);
            after.remove(ReadingField.SOH_PERCENT);
        }
        after.putAll(values(incoming));
        if (after.equals(before)) {
            claimed.add(number);
            counter.duplicate();
        } else {
            store(number, ReadingField.reading(after));
        }
    }

    private void store(int number, Reading reading) {
        remember(number, reading);
        changed.put(number, reading);
        claimed.add(number);
        counter.stored(1);
    }

    private void remember(int number, Reading reading) {
        known.put(number, reading);
        ReadingField leading = ReadingField.leadingAxis(reading).orElseThrow();
        for (ReadingField axis : ReadingField.axes()) {
            Object value = axis.of(reading);
            if (value != null) {
                numbersAt
                        .computeIfAbsent(new Place(axis, value, axis == leading), absent -> new TreeSet<>())
                        .add(number);
            }
        }
    }

    private Reading stored(int number) {
        return Objects.requireNonNull(known.get(number));
    }

    private static Map<ReadingField, Object> values(Reading reading) {
        Map<ReadingField, Object> values = new EnumMap<>(ReadingField.class);
        for (ReadingField field : ReadingField.values()) {
            Object value = field.of(reading);
            if (value != null) {
                values.put(field, value);
            }
        }
        return values;
    }

    private static String describe(Reading reading) {
        return ReadingField.leadingAxis(reading)
                .map(axis -> "The check-up at " + axis.key() + " " + axis.of(reading))
                .orElse("A check-up");
    }
}
