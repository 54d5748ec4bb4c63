package dev.packsight.history.cycles;

import dev.packsight.catalog.Battery;
import dev.packsight.history.WriteOutcome;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Depth;
import dev.packsight.history.segments.Extent;
import dev.packsight.platform.Warning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A battery's cycles. Where one number is both found in samples and uploaded, what was uploaded comes first. */
@Service
public class CycleHistory {

    /** A full charge ends within 2% of the usual voltage: 84 mV on a 4.2 V cell. */
    private static final double FULL_SHARE_OF_VOLTAGE = 0.98;

    private final DerivedCycles derived;
    private final UploadedCycles uploaded;
    private final SampleHistory samples;
    private final ApplicationEventPublisher events;

    CycleHistory(
            DerivedCycles derived, UploadedCycles uploaded, SampleHistory samples, ApplicationEventPublisher events) {
        this.derived = derived;
        this.uploaded = uploaded;
        this.samples = samples;
        this.events = events;
    }

    /** All cycles, in order. */
    public List<Cycle> cycles(Battery battery) {
        return cycles(battery, 0, Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    /** Up to {@code count} cycles from one number to another, as they were known at the last: no later one bears on them. */
    public List<Cycle> cycles(Battery battery, int first, int last, int count) {
        List<DerivedCycle> found = derived.between(battery, first, last, count);
        Double endVoltageV = found.isEmpty() || battery.type().minVoltageV() != null
                ? null
                : derived.usualEndVoltageV(battery, last).orElse(null);
        SortedMap<Integer, Cycle> cycles = new TreeMap<>();
        Set<Integer> partCharged = afterPartCharge(battery, found, last);
        found.forEach(cycle -> cycles.put(
                cycle.number(),
                partCharged.contains(cycle.number()) ? cycle.figures() : withCapacity(cycle, endVoltageV)));
        uploaded.between(battery, first, last, count)
                .forEach(cycle -> cycles.merge(cycle.cycle(), cycle, (old, given) -> given.orElse(old)));
        return cycles.values().stream().limit(count).toList();
    }

    /**
     * The curves of one phase, for the cycles from one number to another that have it. Those found in samples keep
     * their clock times; uploaded ones have their {@code timeS}.
     */
    public SortedMap<Integer, Samples> curves(Battery battery, Phase phase, int first, int last) {
        return read(battery, phase, first, last, extent -> extent);
    }

    /** Like {@link #curves}, but of a phase found in samples only the opening is read: a rest may last for days. */
    public SortedMap<Integer, Samples> openings(Battery battery, Phase phase, int first, int last, Duration length) {
        return read(battery, phase, first, last, extent -> extent.opening(length));
    }

    /** When one phase took place, for the cycles from one number to another that were found in samples. */
    public SortedMap<Integer, Extent> extents(Battery battery, Phase phase, int first, int last) {
        SortedMap<Integer, Extent> extents = new TreeMap<>();
        for (DerivedCycle cycle : derived.between(battery, first, last, Integer.MAX_VALUE)) {
            Extent extent = cycle.phases().get(phase);
            if (extent != null) {
                extents.put(cycle.number(), extent);
            }
        }
        return extents;
    }

    /** For a receipt: how the cycles of samples that came with a cycle column were numbered, if not as it says. */
    public List<Warning> numberingNotes(Battery battery, Span span) {
        List<Warning> notes = new ArrayList<>();
        derived.firstNumbered(battery, Numbering.CONTINUED, span)
                .ifPresent(cycle -> notes.add(new Warning(
                        "cycles-continued",
                        "The cycle numbers start again, so they go on from the last: the file's cycle %s is cycle %d."
                                .formatted(cycle.label(), cycle.number()))));
        derived.firstNumbered(battery, Numbering.CONTINUED, new Span(span.toMicros() + 1, Span.ALL.toMicros()))
                .filter(cycle -> cycle.extent().first().micros() > span.toMicros())
                .ifPresent(cycle -> notes.add(new Warning(
                        "cycles-continued",
                        "Later samples start their cycle numbers again, so they go on from these: their cycle %s is cycle %d."
                                .formatted(cycle.label(), cycle.number()))));
        derived.firstNumbered(battery, Numbering.COUNTED, span)
                .ifPresent(cycle -> notes.add(new Warning(
                        "cycles-counted",
                        "The cycle numbers are blank or not whole, so cycles are counted from the current.")));
        derived.firstNumbered(battery, Numbering.RECOUNTED, span)
                .ifPresent(
                        cycle -> notes.add(
                                new Warning(
                                        "cycles-counted",
                                        "The cycle numbers go back and forth, so this battery's cycles are counted from the current.")));
        return notes;
    }

    /** Merges uploaded cycles in, in their order. The caller holds {@link Catalog#lock} on the battery. */
    @Transactional(propagation = Propagation.MANDATORY)
    public WriteOutcome write(Battery battery, List<UploadedCycle> cycles, boolean overwrite) {
        Map<Integer, UploadedCycle> known = uploaded.whole(
                battery,
                cycles.stream().mapToInt(cycle -> cycle.figures().cycle()).toArray());
        SortedMap<Integer, UploadedCycle> changed = new TreeMap<>();
        WriteOutcome.Counter counter = new WriteOutcome.Counter();
        for (UploadedCycle cycle : cycles) {
            int number = cycle.figures().cycle();
            UploadedCycle stored = changed.getOrDefault(number, known.get(number));
            CycleMerge merge = stored == null ? null : new CycleMerge(stored, cycle);
            Optional<String> contradiction = merge == null ? Optional.empty() : merge.contradiction();
            if (contradiction.isPresent() && !overwrite) {
                counter.rejected(() -> "In cycle " + number + ", " + contradiction.orElseThrow());
            } else if (merge == null || merge.adds() || contradiction.isPresent()) {
                changed.put(number, merge == null ? cycle : merge.merged());
                counter.stored(1);
                if (contradiction.isPresent()) {
                    counter.overwrote();
                }
            } else {
                counter.duplicate();
            }
        }
        if (!changed.isEmpty()) {
            uploaded.put(battery, changed.values());
            events.publishEvent(new CyclesChanged(battery));
        }
        return counter.outcome();
    }

    void deleteUploaded(Battery battery, int first, int last) {
        uploaded.delete(battery, first, last);
        events.publishEvent(new CyclesChanged(battery));
    }

    private SortedMap<Integer, Samples> read(
            Battery battery, Phase phase, int first, int last, UnaryOperator<Extent> part) {
        SortedMap<Integer, Samples> curves = uploaded.curves(battery, phase, first, last);
        extents(battery, phase, first, last)
                .forEach((cycle, extent) -> curves.computeIfAbsent(
                        cycle, absent -> part.apply(extent).samples(samples, battery)));
        return curves;
    }

    /** The cycles whose discharge follows a charge that stopped short of full, and so is no capacity. */
    private Set<Integer> afterPartCharge(Battery battery, List<DerivedCycle> cycles, int last) {
        Set<Integer> numbers = new HashSet<>();
        if (cycles.stream().allMatch(cycle -> cycle.depth().lowestVoltageV() == null)) {
            return numbers;
        }
        double fullV = derived.fullVoltageV(battery, last).orElse(0.0);
        int before = cycles.get(0).number() - 1;
        DerivedCycle previous =
                derived.between(battery, before, before, 1).stream().findFirst().orElse(null);
        for (DerivedCycle cycle : cycles) {
            Double chargedToV = cycle.depth().chargedToV();
            if (chargedToV == null && previous != null && previous.number() == cycle.number() - 1) {
                chargedToV = previous.lastChargeV();
            }
            if (chargedToV != null && chargedToV < FULL_SHARE_OF_VOLTAGE * fullV) {
                numbers.add(cycle.number());
            }
            previous = cycle;
        }
        return numbers;
    }

    private static Cycle withCapacity(DerivedCycle cycle, @Nullable Double endVoltageV) {
        Depth depth = cycle.depth();
        boolean endsAsUsual = endVoltageV != null
                && depth.nextVoltageV() != null
                && CutOff.isReached(endVoltageV, depth.nextVoltageV());
        Double capacityAh = endsAsUsual ? cycle.mainDischargeAh() : depth.toCutoffAh();
        return cycle.figures().orElse(new Cycle(cycle.number(), null, null, null, null, capacityAh, null));
    }
}
