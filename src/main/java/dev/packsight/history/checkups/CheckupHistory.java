package dev.packsight.history.checkups;

import dev.packsight.catalog.Battery;
import dev.packsight.history.WriteOutcome;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.sessions.SessionsChanged;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A battery's check-ups from every source, and the use between them. */
@Service
public class CheckupHistory {

    private final UploadedReadings uploaded;
    private final ChargingCheckups charging;
    private final MeteredCapacities metered;
    private final CycleHistory cycles;
    private final SegmentHistory segments;
    private final ApplicationEventPublisher events;

    CheckupHistory(
            UploadedReadings uploaded,
            ChargingCheckups charging,
            MeteredCapacities metered,
            CycleHistory cycles,
            SegmentHistory segments,
            ApplicationEventPublisher events) {
        this.events = events;
        this.uploaded = uploaded;
        this.charging = charging;
        this.metered = metered;
        this.cycles = cycles;
        this.segments = segments;
    }

    /** All check-ups, in the order of the battery's life. */
    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Checkup> checkups(Battery battery) {
        Timeline timeline = new Timeline(battery, segments.segments(battery, null, Span.ALL));
        uploaded.all(battery).values().forEach(timeline::addUploaded);
        timeline.addDischarges(cycles.cycles(battery));
        // A week that has a counted charge needs no estimate from energy.
        SortedMap<Instant, ChargingCapacity> weeks = metered.weekly(battery);
        charging.all(battery).forEach(counted -> weeks.put(MeasurementDerivation.weekOf(counted.from()), counted));
        weeks.values().forEach(timeline::addCharging);
        return timeline.checkups();
    }

    /** The uploaded readings alone, as they came. Far cheaper than {@link #checkups}. */
    public List<Reading> readings(Battery battery) {
        return List.copyOf(uploaded.all(battery).values());
    }

    /** The use in the segments that start in the span. */
    public Use use(Battery battery, Span span) {
        return UseTally.of(battery.type().ratedCapacityAh(), segments.segments(battery, null, span));
    }

    /** Merges uploaded readings in, in their order. The caller holds {@link Catalog#lock} on the battery. */
    @Transactional(propagation = Propagation.MANDATORY)
    public WriteOutcome write(Battery battery, List<Reading> readings, boolean overwrite) {
        ReadingMerge merge = new ReadingMerge(battery.type(), uploaded.all(battery), overwrite);
        readings.forEach(merge::add);
        if (!merge.changed().isEmpty()) {
            uploaded.put(battery, merge.changed());
            events.publishEvent(new CheckupsChanged(battery));
        }
        return merge.outcome();
    }

    @EventListener
    void follow(SessionsChanged change) {
        events.publishEvent(new CheckupsChanged(change.battery()));
    }

    void deleteUploaded(Battery battery, Predicate<Position> isMeant) {
        SortedMap<Integer, Reading> readings = uploaded.all(battery);
        readings.values().removeIf(reading -> !isMeant.test(reading.position()));
        uploaded.delete(battery, readings.keySet());
        events.publishEvent(new CheckupsChanged(battery));
    }
}
