package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.history.segments.SegmentRow;
import dev.packsight.history.segments.SegmentsChanged;
import dev.packsight.platform.Instants;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Measures the segments that changed, and pools their weeks again. A measurement depends on its segment's samples
 * alone and a check-up on its week's, so neither depends on how the samples arrived.
 */
@Component
class MeasurementDerivation {

    private static final Duration WEEK = Duration.ofDays(7);

    private final Measurements measurements;
    private final ChargingCheckups checkups;

    MeasurementDerivation(Measurements measurements, ChargingCheckups checkups) {

        this.measurements = measurements;
        this.checkups = checkups;
    }

    @EventListener
    void follow(SegmentsChanged change) {
        Battery battery = change.battery();
        // A segment that is measured has a duration, so no other that is starts at its instant.
        Span starts = new Span(change.from().micros(), change.until().micros() - 1);
        List<Measurement> before =
                measurements.latest(battery, Measurements.Figure.CAPACITY, starts, Integer.MAX_VALUE);
        List<Measurement> fresh = measure(change);
        measurements.replace(battery, starts, fresh);
        List<Measurement> after = fresh.stream()
                .filter(measurement -> measurement.count() != null)
                .toList();
        List<Instant> charges = Stream.concat(before.stream(), after.stream())
                .map(Measurement::start)
                .toList();
        if (!after.equals(before)) {
            pool(
                    battery,
                    new Span(
                            Instants.toMicros(weekOf(Collections.min(charges))),
                            Instants.toMicros(weekOf(Collections.max(charges)).plus(WEEK)) - 1));
        }
    }

    private static List<Measurement> measure(SegmentsChanged change) {
        List<SegmentRow> active = change.rows().stream()
                .filter(row -> row.segment().kind() != SegmentKind.REST
                        && row.segment().durationS() > 0)
                .toList();
        if (active.isEmpty()) {
            return List.of();
        }
        Span read = new Span(
                active.get(0).extent().first().micros() - SegmentMeter.LONGEST_STEP_MICROS,
                active.get(active.size() - 1).extent().last().micros());
        return new SegmentMeter(change.battery().type(), active)
                .measure(change.samples().readings(read));
    }

    private void pool(Battery battery, Span weeks) {
        checkups.replace(
                battery,
                weeks,
                measurements.latest(battery, Measurements.Figure.CAPACITY, weeks, Integer.MAX_VALUE).stream()
                        .collect(Collectors.groupingBy(
                                charge -> weekOf(charge.start()),
                                Collectors.collectingAndThen(
                                        Collectors.toList(), week -> ChargingCapacity.of(week, null)))));
    }

    static Instant weekOf(Instant time) {
        return time.atOffset(ZoneOffset.UTC)
                .with(DayOfWeek.MONDAY)
                .truncatedTo(ChronoUnit.DAYS)
                .toInstant();
    }
}
