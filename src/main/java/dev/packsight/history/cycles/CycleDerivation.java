package dev.packsight.history.cycles;

import dev.packsight.catalog.Battery;
import dev.packsight.history.segments.Position;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentRow;
import dev.packsight.history.segments.SegmentsChanged;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Keeps cycles in step with segments. After an append only the last cycles can differ. Any other change may move
 * every later number, so all are counted again, from the segments' rows and without reading a sample.
 */
@Component
class CycleDerivation {

    private final SegmentHistory segments;
    private final DerivedCycles cycles;

    CycleDerivation(SegmentHistory segments, DerivedCycles cycles) {
        this.segments = segments;
        this.cycles = cycles;
    }

    @EventListener
    void follow(SegmentsChanged change) {
        Battery battery = change.battery();
        double ratedAh = battery.type().ratedCapacityAh();
        Optional<DerivedCycle> settled = change.appended()
                ? cycles.secondLastBefore(battery, change.span().from())
                : Optional.empty();
        if (settled.isPresent()) {
            DerivedCycle first = settled.get();
            Optional<List<DerivedCycle>> tail = new CycleAssembly(
                            ratedAh,
                            first.numbering() == Numbering.RECOUNTED,
                            new CycleAssembly.Count(first.number(), first.numbering(), first.label()))
                    .assemble(segments.rowsFrom(battery, first.extent().first()));
            if (tail.isPresent()) {
                save(battery, first.number(), tail.get());
                return;
            }
        }
        List<SegmentRow> rows = segments.rowsFrom(battery, Position.FIRST);
        save(
                battery,
                0,
                new CycleAssembly(ratedAh, false, null)
                        .assemble(rows)
                        .or(() -> new CycleAssembly(ratedAh, true, null).assemble(rows))
                        .orElseThrow());
    }

    /** Writes only the cycles that differ from those stored. */
    private void save(Battery battery, int fromCycle, List<DerivedCycle> derived) {
        Set<DerivedCycle> stale =
                new HashSet<>(cycles.between(battery, fromCycle, Integer.MAX_VALUE, Integer.MAX_VALUE));
        List<DerivedCycle> fresh = new ArrayList<>();
        for (DerivedCycle cycle : derived) {
            if (!stale.remove(cycle)) {
                fresh.add(cycle);
            }
        }
        if (!stale.isEmpty() || !fresh.isEmpty()) {
            cycles.replace(
                    battery, stale.stream().mapToInt(DerivedCycle::number).toArray(), fresh);
        }
    }
}
