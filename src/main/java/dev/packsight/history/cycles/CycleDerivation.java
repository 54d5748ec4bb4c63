package dev.packsight.history.cycles;

import dev.packsight.catalog.Battery;
import dev.packsight.history.segments.Position;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentRow;
import dev.packsight.history.segments.SegmentsChanged;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Keeps cycles in step with segments. A change may move every later number, so cycles are counted again from just
 * before it, from the segments' rows and without reading a sample.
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
        List<DerivedCycle> unsettled =
                cycles.fromSecondLastBefore(battery, change.from().time());
        // Only an append cannot take away the reason for which all were recounted.
        if (!unsettled.isEmpty() && (change.appended() || unsettled.get(0).numbering() != Numbering.RECOUNTED)) {
            DerivedCycle first = unsettled.get(0);
            Optional<List<DerivedCycle>> tail = new CycleAssembly(
                            ratedAh,
                            first.numbering() == Numbering.RECOUNTED,
                            new CycleAssembly.Count(first.number(), first.numbering(), first.label()))
                    .assemble(segments.rowsFrom(change, first.extent().first()));
            if (tail.isPresent()) {
                save(battery, unsettled, tail.get());
                return;
            }
        }
        List<SegmentRow> rows = segments.rowsFrom(change, Position.FIRST);
        save(
                battery,
                cycles.between(battery, 0, Integer.MAX_VALUE, Integer.MAX_VALUE),
                new CycleAssembly(ratedAh, false, null)
                        .assemble(rows)
                        .or(() -> new CycleAssembly(ratedAh, true, null).assemble(rows))
                        .orElseThrow());
    }

    /** Writes only the cycles from the first that differs from those stored to the last. */
    private void save(Battery battery, List<DerivedCycle> stored, List<DerivedCycle> derived) {
        Set<DerivedCycle> differing = new HashSet<>(stored);
        for (DerivedCycle cycle : derived) {
            if (!differing.remove(cycle)) {
                differing.add(cycle);
            }
        }
        if (!differing.isEmpty()) {
            IntSummaryStatistics numbers =
                    differing.stream().mapToInt(DerivedCycle::number).summaryStatistics();
            cycles.replace(battery, numbers.getMin(), numbers.getMax(), derived);
        }
    }
}
