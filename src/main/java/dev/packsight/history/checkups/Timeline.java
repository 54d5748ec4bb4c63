package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.physics.Units;
import dev.packsight.platform.Instants;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the check-ups of all sources in the order of a battery's life, each with the use that led to it. */
final class Timeline {

    /** A discharge over less of the reported SoC is no measure of capacity, whatever voltage it ended at. */
    private static final double FULL_DISCHARGE_POINTS = 90;

    /** The measures that sources share. Equivalent full cycles may be counted from different beginnings. */
    private static final List<Function<Position, @Nullable Double>> SHARED_AXES = List.of(
            position -> position.time() == null ? null : (double) Instants.toMicros(position.time()),
            Position::ageDays,
            position -> position.cycle() == null ? null : position.cycle().doubleValue(),
            Position::odometerKm);

    /** A check-up, and its place among the samples, which it may have without a clock time. */
    private record Entry(Checkup checkup, @Nullable Instant recorded) {}

    private final Battery battery;
    private final double ratedAh;
    private final List<Segment> segments;
    private final List<Entry> entries = new ArrayList<>();

    Timeline(Battery battery, List<Segment> segments) {
        this.battery = battery;
        this.ratedAh = battery.type().ratedCapacityAh();
        this.segments = segments;
    }

    void addUploaded(Reading reading) {
        double capacityAh = reading.capacityAh(battery.type());
        Position position = withAge(reading.position());
        double sohPercent = reading.capacityAh() == null && reading.sohPercent() != null
                ? reading.sohPercent()
                : percent(capacityAh);
        entries.add(new Entry(
                new Checkup(
                        Source.UPLOADED,
                        position,
                        capacityAh,
                        sohPercent,
                        null,
                        new Use(reading.conditions(), null, null, null)),
                position.time()));
    }

    void addCharging(ChargingCapacity charging) {
        double capacityAh = charging.capacityAh().value();
        Position position =
                withAge(new Position(Instants.clockTime(charging.to()), null, null, null, charging.odometerKm()));
        entries.add(new Entry(
                new Checkup(Source.CHARGING, position, capacityAh, percent(capacityAh), charging, Use.UNKNOWN),
                charging.to()));
    }

    /** Takes all of the battery's cycles, in order. A number that is skipped counts as a cycle like the next. */
    void addDischarges(List<Cycle> cycles) {
        double fullCycles = 0;
        double fullCyclesAtCheckup = 0;
        int previous = cycles.isEmpty() ? 0 : cycles.get(0).cycle() - 1;
        for (Cycle cycle : cycles) {
            Double drawnAh = cycle.dischargeAh() != null ? cycle.dischargeAh() : cycle.capacityAh();
            fullCycles += drawnAh == null ? 0 : Math.abs(drawnAh) / ratedAh * (cycle.cycle() - previous);
            previous = cycle.cycle();
            Double capacityAh = cycle.capacityAh();
            if (capacityAh != null && capacityAh > 0 && !isPartial(cycle)) {
                Instant recorded = cycle.end() != null ? cycle.end() : cycle.start();
                Position position =
                        withAge(new Position(Instants.clockTime(recorded), null, cycle.cycle(), fullCycles, null));
                Use use = cycle.end() != null
                        ? Use.UNKNOWN
                        : new Use(
                                new Conditions(cycle.ambientC(), null, null, null, null),
                                null,
                                fullCycles - fullCyclesAtCheckup,
                                null);
                entries.add(new Entry(
                        new Checkup(Source.DISCHARGE, position, capacityAh, percent(capacityAh), null, use), recorded));
                fullCyclesAtCheckup = fullCycles;
            }
        }
    }

    List<Checkup> checkups() {
        entries.sort(Comparator.comparing(Entry::checkup, order()));
        List<Checkup> checkups = new ArrayList<>();
        int used = 0;
        Double fullCycles = null;
        for (Entry entry : entries) {
            int until = entry.recorded() == null ? used : Math.max(used, countStartingBefore(entry.recorded()));
            Checkup checkup = entry.checkup();
            Use use = checkup.use().orElse(UseTally.of(ratedAh, segments.subList(used, until)));
            Position position = checkup.position();
            if (position.equivalentFullCycles() == null && use.equivalentFullCycles() != null) {
                position = new Position(
                        position.time(),
                        position.ageDays(),
                        position.cycle(),
                        Objects.requireNonNullElse(fullCycles, 0.0) + use.equivalentFullCycles(),
                        position.odometerKm());
            }
            fullCycles = position.equivalentFullCycles() != null ? position.equivalentFullCycles() : fullCycles;
            used = until;
            checkups.add(new Checkup(
                    checkup.source(), position, checkup.capacityAh(), checkup.sohPercent(), checkup.charging(), use));
        }
        return checkups;
    }

    /** By the first measure that all have. With none, those that lack a more telling measure come first. */
    private Comparator<Checkup> order() {
        List<Function<Position, @Nullable Double>> axes = new ArrayList<>();
        SHARED_AXES.stream()
                .filter(axis -> entries.stream()
                        .allMatch(entry -> axis.apply(entry.checkup().position()) != null))
                .findFirst()
                .ifPresent(axes::add);
        axes.addAll(SHARED_AXES);
        axes.add(Position::equivalentFullCycles);
        return axes.stream()
                .map(axis -> Comparator.<Checkup>comparingDouble(checkup ->
                        Objects.requireNonNullElse(axis.apply(checkup.position()), Double.NEGATIVE_INFINITY)))
                .reduce(Comparator::thenComparing)
                .orElseThrow()
                .thenComparing(Checkup::source);
    }

    private boolean isPartial(Cycle cycle) {
        // An uploaded start may lie after the end of the cycle that the samples have under the same number.
        if (cycle.start() == null || cycle.end() == null || cycle.end().isBefore(cycle.start())) {
            return false;
        }
        double[] socs = segments.subList(countStartingBefore(cycle.start()), countStartingBefore(cycle.end())).stream()
                .filter(segment -> segment.kind() == SegmentKind.DISCHARGE)
                .flatMap(segment -> Stream.of(segment.socStartPercent(), segment.socEndPercent()))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double points = socs.length == 0 ? 0 : socs[socs.length - 1] - socs[0];
        // A cycler's SoC column may be a constant that nothing fills in.
        return points > 0 && points < FULL_DISCHARGE_POINTS;
    }

    private int countStartingBefore(Instant time) {
        int low = 0;
        int high = segments.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (segments.get(middle).start().isBefore(time)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The time gives the age and the age the time, once the battery says when its life began. */
    private Position withAge(Position position) {
        Instant birth = battery.inServiceSince();
        Instant time = position.time();
        Double ageDays = position.ageDays();
        if (birth != null && time != null && ageDays == null && !time.isBefore(birth)) {
            ageDays = Duration.between(birth, time).toSeconds() / Units.SECONDS_PER_DAY;
        } else if (birth != null && time == null && ageDays != null) {
            time = birth.plusSeconds(Math.round(ageDays * Units.SECONDS_PER_DAY));
        }
        return new Position(time, ageDays, position.cycle(), position.equivalentFullCycles(), position.odometerKm());
    }

    private double percent(double capacityAh) {
        return 100 * capacityAh / ratedAh;
    }
}
