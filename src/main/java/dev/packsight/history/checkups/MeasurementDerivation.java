package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentKind;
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
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Measures the segments that changed, and pools their weeks again. A measurement depends on its segment's samples
 * alone and a check-up on its week's, so neither depends on how the samples arrived.
 */
@Component
class MeasurementDerivation {

    private static final Duration WEEK = Duration.ofDays(7);

    private final SampleHistory samples;
    private final SegmentHistory segments;
    private final Measurements measurements;
    private final ChargingCheckups checkups;

    MeasurementDerivation(
            SampleHistory samples, SegmentHistory segments, Measurements measurements, ChargingCheckups checkups) {
        this.samples = samples;
        this.segments = segments;
        this.measurements = measurements;
        this.checkups = checkups;
    }

    @EventListener
    void follow(SegmentsChanged change) {
        Battery battery = change.battery();
        List<Instant> charges = measurements.replace(battery, change.span(), measure(battery, change.span()));
        if (!charges.isEmpty()) {
            pool(
                    battery,
                    new Span(
                            Instants.toMicros(weekOf(Collections.min(charges))),
                            Instants.toMicros(weekOf(Collections.max(charges)).plus(WEEK)) - 1));
        }
    }

    private List<Measurement> measure(Battery battery, Span span) {
        List<Segment> active = segments.segments(battery, null, span).stream()
                .filter(segment -> segment.kind() != SegmentKind.REST && segment.durationS() > 0)
                .toList();
        if (active.isEmpty()) {
            return List.of();
        }
        Span read = new Span(
                active.get(0).span().fromMicros() - SegmentMeter.LONGEST_STEP_MICROS,
                active.get(active.size() - 1).span().toMicros());
        return new SegmentMeter(battery.type().ratedCapacityAh(), active).measure(samples.scan(battery, read));
    }

    private void pool(Battery battery, Span weeks) {
        checkups.replace(
                battery,
                weeks,
                measurements.latest(battery, Measurements.Figure.CAPACITY, weeks, Integer.MAX_VALUE).stream()
                        .collect(Collectors.groupingBy(
                                charge -> weekOf(charge.start()),
                                Collectors.collectingAndThen(Collectors.toList(), ChargingCapacity::of))));
    }

    private static Instant weekOf(Instant time) {
        return time.atOffset(ZoneOffset.UTC)
                .with(DayOfWeek.MONDAY)
                .truncatedTo(ChronoUnit.DAYS)
                .toInstant();
    }
}
