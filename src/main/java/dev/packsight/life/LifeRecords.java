package dev.packsight.life;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Retirement;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.checkups.Reading;
import dev.packsight.history.checkups.Source;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.segments.Extent;
import dev.packsight.life.model.CapacityReadings;
import dev.packsight.life.model.Lens;
import dev.packsight.life.model.Rest;
import dev.packsight.life.model.Sighting;
import dev.packsight.life.training.Life;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.platform.Instants;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads what the life model needs from a battery's history. */
@Component
class LifeRecords {
    /** A sample with more current than this share of the rated capacity an hour is not at rest. */
    private static final double RESTING_C_RATE = 0.1;

    /** A capacity outside these percentages of the rated one is a failed measurement. */
    private static final double LEAST_PERCENT = 1;

    private static final double MOST_PERCENT = 200;

    /**
     * A battery as it was known before one cycle's discharge.
     *
     * @param sightings its first usable rests, and its latest
     * @param rests how many rests were looked at, usable or not
     * @param endedAt the cycle in which its life had ended, if it had
     */
    record Past(
            int cycle,
            List<Sighting> sightings,
            int rests,
            CapacityReadings capacities,
            @Nullable Integer endedAt) {}

    private final CycleHistory history;
    private final CheckupHistory checkups;

    LifeRecords(CycleHistory history, CheckupHistory checkups) {
        this.history = history;
        this.checkups = checkups;
    }

    /** How a battery has fared, without its rests. */
    Life fate(Battery battery) {
        List<Cycle> cycles = history.cycles(battery);
        CycleCalendar calendar = new CycleCalendar(cycles, true);
        CapacityReadings capacities = capacities(battery, cycles, calendar);
        CapacityReadings measured = capacities.cycles().length > 0 ? capacities : fromCharging(battery, calendar);
        int last = Math.max(
                cycles.isEmpty() ? 0 : cycles.get(cycles.size() - 1).cycle(),
                Arrays.stream(measured.cycles()).max().orElse(0));
        Retirement retired = retirement(battery);
        if (retired != null) {
            // After the last dated cycle, it follows all that is known, which may be more.
            Integer cycle = new CycleCalendar(cycles, false).cycleOf(retired.cycle(), retired.time());
            last = Objects.requireNonNullElse(cycle, last);
        }
        int end = measured.before(Integer.MAX_VALUE).endOfLife().orElse(Integer.MAX_VALUE);
        return new Life(battery.id(), List.of(), capacities, Math.min(end, last), end <= last || hasFailed(battery));
    }

    /** The fate with the usable rests up to its last cycle. */
    Life withRests(Battery battery, Life fate) {
        return new Life(
                fate.battery(),
                usable(battery, rests(battery, 0, fate.lastCycle())),
                fate.capacities(),
                fate.lastCycle(),
                fate.dead());
    }

    /** The rests as they were recorded, usable or not. */
    SortedMap<Integer, Samples> rests(Battery battery, int first, int last) {
        return history.openings(battery, Phase.REST, first, last, Duration.ofSeconds(Rest.LONGEST_S));
    }

    /** As of this cycle, or of the latest. */
    Past past(Battery battery, @Nullable Integer atCycle, Lens lens) {
        List<Cycle> all = history.cycles(battery);
        int cycle = cycleAsked(battery, all, atCycle);
        List<Cycle> begun = all.stream().filter(one -> one.cycle() <= cycle).toList();
        CycleCalendar calendar = new CycleCalendar(begun, false);
        // Read again: where discharges end is judged without this cycle's and later ones.
        CapacityReadings capacities =
                capacities(battery, history.cycles(battery, 0, cycle - 1, Integer.MAX_VALUE), calendar);
        int lastRest = restFollowsDischarge(battery, cycle) ? cycle - 1 : cycle;
        int[] numbers = begun.stream()
                .mapToInt(Cycle::cycle)
                .filter(number -> number <= lastRest)
                .toArray();
        SortedMap<Integer, Sighting> seen = new TreeMap<>();
        int rests = 0;
        int unread = numbers.length;
        for (int count = Lens.RECENT_RESTS; unread > 0 && seen.size() < Lens.RECENT_RESTS; count *= 2) {
            int from = Math.max(0, unread - count);
            rests += sight(battery, numbers[from], numbers[unread - 1], lens, seen);
            unread = from;
        }
        int wanted = seen.size() + Lens.FIRST_RESTS;
        for (int from = 0, count = Lens.FIRST_RESTS; from < unread && seen.size() < wanted; from += count, count *= 2) {
            rests += sight(battery, numbers[from], numbers[Math.min(unread, from + count) - 1], lens, seen);
        }
        OptionalInt worn = capacities.before(cycle).endOfLife();
        Integer endedAt = worn.isPresent()
                ? Integer.valueOf(worn.getAsInt())
                : failedAt(battery, calendar, cycle, atCycle == null);
        return new Past(cycle, List.copyOf(seen.values()), rests, capacities, endedAt);
    }

    private static int cycleAsked(Battery battery, List<Cycle> cycles, @Nullable Integer atCycle) {
        if (cycles.isEmpty()) {
            throw new NotEnoughDataException(
                    ("The battery '%s' has no cycles, and so no rest after a charge. Upload cycles with a rest to"
                                    + " POST /v1/batteries/{id}/cycles, or samples that go on after the charge.")
                            .formatted(battery.id()));
        }
        int latest = cycles.get(cycles.size() - 1).cycle();
        if (atCycle != null && atCycle > latest) {
            throw new NotEnoughDataException(
                    "atCycle is %d, but the latest cycle of '%s' is %d. Ask for that or an earlier one."
                            .formatted(atCycle, battery.id(), latest));
        }
        return atCycle == null ? latest : atCycle;
    }

    /** A retirement comes after its cycle's discharge, so it bears only on later cycles and on the present. */
    private static @Nullable Integer failedAt(Battery battery, CycleCalendar calendar, int cycle, boolean present) {
        Retirement retired = retirement(battery);
        if (retired == null || !hasFailed(battery)) {
            return null;
        }
        int failed = Objects.requireNonNullElse(calendar.cycleOf(retired.cycle(), retired.time()), cycle);
        return present || failed < cycle ? Integer.valueOf(failed) : null;
    }

    private static boolean hasFailed(Battery battery) {
        Retirement retired = retirement(battery);
        return retired != null && retired.reason() == Retirement.Reason.FAILED;
    }

    /** None while it is only planned. */
    private static @Nullable Retirement retirement(Battery battery) {
        return battery.isRetiredAt(Instants.now()) ? battery.retired() : null;
    }

    /** Some cyclers number a cycle from its discharge. */
    private boolean restFollowsDischarge(Battery battery, int cycle) {
        Extent rest = history.extents(battery, Phase.REST, cycle, cycle).get(cycle);
        Extent discharge = rest == null
                ? null
                : history.extents(battery, Phase.DISCHARGE, cycle, cycle).get(cycle);
        return rest != null
                && discharge != null
                && rest.first().micros() > discharge.first().micros();
    }

    private int sight(Battery battery, int first, int last, Lens lens, SortedMap<Integer, Sighting> seen) {
        SortedMap<Integer, Samples> rests = rests(battery, first, last);
        lens.sight(usable(battery, rests)).forEach(sighting -> seen.put(sighting.cycle(), sighting));
        return rests.size();
    }

    private static List<Rest> usable(Battery battery, SortedMap<Integer, Samples> curves) {
        double restingA = RESTING_C_RATE * battery.type().ratedCapacityAh();
        List<Rest> rests = new ArrayList<>();
        curves.forEach((cycle, all) -> {
            double[] currentA = all.numbers(Channel.CURRENT_A);
            Samples resting = all.select(IntStream.range(0, all.size())
                    .filter(i -> Double.isNaN(currentA[i]) || Math.abs(currentA[i]) <= restingA)
                    .toArray());
            Rest.of(
                            cycle,
                            resting.elapsedS(),
                            resting.numbers(Channel.VOLTAGE_V),
                            resting.numbers(Channel.TEMPERATURE_C))
                    .ifPresent(rests::add);
        });
        return rests;
    }

    /** The cycles' own capacities, and uploaded check-ups that can be placed at a cycle. */
    private CapacityReadings capacities(Battery battery, List<Cycle> cycles, CycleCalendar calendar) {
        BatteryType type = battery.type();
        SortedMap<Integer, Double> margins = new TreeMap<>();
        for (Reading reading : checkups.readings(battery)) {
            put(
                    margins,
                    calendar.cycleOf(
                            reading.position().cycle(), reading.position().time()),
                    reading.capacityAh(type),
                    type);
        }
        cycles.forEach(cycle -> put(margins, cycle.cycle(), cycle.capacityAh(), type));
        return CapacityReadings.of(margins);
    }

    /** These can tell a death. They are pooled over later charges too, so no answer as of a cycle may use them. */
    private CapacityReadings fromCharging(Battery battery, CycleCalendar calendar) {
        SortedMap<Integer, Double> margins = new TreeMap<>();
        checkups.checkups(battery).stream()
                .filter(checkup -> checkup.source() == Source.CHARGING)
                .forEach(checkup -> put(
                        margins,
                        calendar.cycleOf(null, checkup.position().time()),
                        checkup.capacityAh(),
                        battery.type()));
        return CapacityReadings.of(margins);
    }

    private static void put(
            SortedMap<Integer, Double> margins,
            @Nullable Integer cycle,
            @Nullable Double capacityAh,
            BatteryType type) {
        double percent = capacityAh == null ? 0 : 100 * capacityAh / type.ratedCapacityAh();
        if (cycle != null && percent >= LEAST_PERCENT && percent <= MOST_PERCENT) {
            margins.put(cycle, percent - type.endOfLifePercent());
        }
    }
}
