package dev.packsight.stages;

import dev.packsight.catalog.Battery;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Source;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Extent;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.platform.Instants;
import dev.packsight.stages.division.Curve;
import dev.packsight.stages.knee.KneeFinder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Reads a battery's curves and capacities from its history, up to a cycle. */
@Component
class StagesRecords {

    /** So many cycles' samples are held at a time. */
    private static final int BATCH = 100;

    /** A sample further than this from a load is not the other side of its step. */
    private static final long STEP_MICROS = TimeUnit.MINUTES.toMicros(2);

    private final CycleHistory cycles;
    private final CheckupHistory checkups;
    private final SegmentHistory segments;
    private final SampleHistory samples;

    StagesRecords(CycleHistory cycles, CheckupHistory checkups, SegmentHistory segments, SampleHistory samples) {
        this.cycles = cycles;
        this.checkups = checkups;
        this.segments = segments;
        this.samples = samples;
    }

    List<Cycle> cycles(Battery battery, int lastCycle) {
        return cycles.cycles(battery, 0, lastCycle, Integer.MAX_VALUE);
    }

    /** Whether its discharges are trips, of which no two are alike. */
    boolean isDriven(Battery battery) {
        return !segments.latest(battery, SegmentKind.TRIP, 1).isEmpty();
    }

    /** The curves of these cycles, read as they are needed, each with the sample at rest next to it if there is one. */
    Stream<Curve> curves(Battery battery, Phase phase, List<Cycle> wanted) {
        return IntStream.iterate(0, from -> from < wanted.size(), from -> from + BATCH)
                .boxed()
                .flatMap(from -> batch(
                        battery,
                        phase,
                        wanted.get(from).cycle(),
                        wanted.get(Math.min(from + BATCH, wanted.size()) - 1).cycle())
                        .stream());
    }

    /** The check-ups up to a cycle. One that has only a time takes the number of the cycle that it fell in. */
    CapacityCurve capacities(Battery battery, int lastCycle) {
        return capacities(battery, checkups.checkups(battery), lastCycle);
    }

    CapacityCurve capacities(Battery battery, List<Checkup> own, int lastCycle) {
        List<Cycle> all = cycles.cycles(battery);
        NavigableMap<Instant, Integer> numbers = new TreeMap<>();
        for (Cycle cycle : all) {
            if (cycle.start() != null && Instants.isClockTime(cycle.start())) {
                numbers.put(cycle.start(), cycle.cycle());
            }
        }
        List<Checkup> known = own.stream()
                .filter(checkup -> {
                    Integer cycle = numbered(checkup.position(), numbers).cycle();
                    return checkup.capacityAh() > 0 && (cycle == null || cycle <= lastCycle);
                })
                .toList();
        CapacityCurve byCycle = capacityCurve(known, position -> numbered(position, numbers));
        CapacityCurve asGiven = capacityCurve(known, position -> position);
        // Where cycles were recorded for only a part of the life, the check-ups of years would share one number.
        CapacityCurve curve = 2 * byCycle.points().size() < asGiven.points().size() ? asGiven : byCycle;
        return !curve.isByCycle()
                        && numbers.isEmpty()
                        && lastCycle < curve.points().size()
                ? new CapacityCurve(curve.points().subList(0, Math.max(0, lastCycle)))
                : curve;
    }

    private static CapacityCurve capacityCurve(List<Checkup> checkups, UnaryOperator<Position> place) {
        List<CapacityCurve.Point> measured = new ArrayList<>();
        List<CapacityCurve.Point> fromCharging = new ArrayList<>();
        for (Checkup checkup : checkups) {
            (checkup.source() == Source.CHARGING ? fromCharging : measured)
                    .add(new CapacityCurve.Point(place.apply(checkup.position()), checkup.sohPercent() / 100));
        }
        // Charging inherits the scale of the BMS's SoC, so mixing it in would put steps into the curve.
        return new CapacityCurve(
                measured.size() >= Math.min(KneeFinder.LEAST_READINGS, fromCharging.size()) ? measured : fromCharging);
    }

    private static Position numbered(Position position, NavigableMap<Instant, Integer> numbers) {
        Map.Entry<Instant, Integer> during =
                position.cycle() != null || position.time() == null ? null : numbers.floorEntry(position.time());
        return during == null
                ? position
                : new Position(
                        position.time(),
                        position.ageDays(),
                        during.getValue(),
                        position.equivalentFullCycles(),
                        position.odometerKm());
    }

    private List<Curve> batch(Battery battery, Phase phase, int first, int last) {
        SortedMap<Integer, Samples> found = cycles.curves(battery, phase, first, last);
        Map<Integer, Extent> extents = cycles.extents(battery, phase, first, last);
        Map<Integer, Samples> rests = found.keySet().stream().allMatch(extents::containsKey)
                ? Map.of()
                : cycles.curves(battery, Phase.REST, first, last);
        List<Curve> curves = new ArrayList<>();
        found.forEach((cycle, loaded) -> {
            Extent extent = extents.get(cycle);
            if (loaded.isEmpty()) {
                return;
            }
            if (extent != null && extent.span().fromMicros() == loaded.firstMicros()) {
                Samples before =
                        samples.read(battery, new Span(loaded.firstMicros() - STEP_MICROS, loaded.firstMicros()));
                int count = before.countBefore(loaded.firstMicros())
                        + extent.first().ordinal();
                curves.add(curve(cycle, Samples.concat(List.of(before.slice(Math.max(0, count - 1), count), loaded))));
            } else {
                curves.add(withRest(curve(cycle, loaded), phase, rests.getOrDefault(cycle, Samples.EMPTY)));
            }
        });
        return curves;
    }

    /** The rest lies between the charge and the discharge. */
    private static Curve withRest(Curve curve, Phase phase, Samples rest) {
        if (rest.isEmpty()) {
            return curve;
        }
        double[] voltageV = rest.numbers(Channel.VOLTAGE_V);
        return phase == Phase.CHARGE
                ? curve.withRestAt(curve.timeS().length, voltageV[0])
                : curve.withRestAt(0, voltageV[voltageV.length - 1]);
    }

    private static Curve curve(int cycle, Samples samples) {
        return new Curve(
                cycle,
                samples.elapsedS(),
                samples.numbers(Channel.VOLTAGE_V),
                samples.numbers(Channel.CURRENT_A),
                samples.numbers(Channel.TEMPERATURE_C));
    }
}
