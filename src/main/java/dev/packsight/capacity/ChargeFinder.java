package dev.packsight.capacity;

import dev.packsight.catalog.Battery;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.cycles.Phase;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Extent;
import dev.packsight.history.segments.SegmentHistory;
import dev.packsight.history.segments.SegmentKind;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the charge that comes before a cycle's discharge, wherever it is stored. */
@Component
class ChargeFinder {

    private final CycleHistory cycles;
    private final SegmentHistory segments;
    private final SampleHistory samples;

    ChargeFinder(CycleHistory cycles, SegmentHistory segments, SampleHistory samples) {
        this.cycles = cycles;
        this.segments = segments;
        this.samples = samples;
    }

    RecordedCharge before(Battery battery, int cycle, ChargeCutter cutter) {
        Samples own = cycles.curves(battery, Phase.CHARGE, cycle, cycle).get(cycle);
        if (own != null) {
            boolean timed = isDerived(battery, Phase.CHARGE, cycle, own);
            if (!followsDischarge(battery, cycle, own, timed)) {
                return cutter.cut(own, new ChargeCutter.Origin(cycle, cycle, timed));
            }
        }
        return fromCycleBefore(battery, cycle, cutter);
    }

    /** Some cyclers start a cycle with its discharge, so that its charge ends the cycle before. */
    private RecordedCharge fromCycleBefore(Battery battery, int cycle, ChargeCutter cutter) {
        int previous = cycle - 1;
        Extent discharge = extent(battery, Phase.DISCHARGE, cycle);
        Extent earlierDischarge = extent(battery, Phase.DISCHARGE, previous);
        if (discharge != null && earlierDischarge != null) {
            Span between =
                    Span.of(earlierDischarge.last().time(), discharge.first().time());
            return segments.segments(battery, SegmentKind.CHARGE, between).stream()
                    .filter(segment -> segment.span().toMicros() <= between.toMicros())
                    .max(Comparator.comparingDouble(segment -> Objects.requireNonNullElse(segment.chargeAh(), 0.0)))
                    .map(segment -> cutter.cut(
                            samples.read(battery, segment.span()), new ChargeCutter.Origin(cycle, previous, true)))
                    .orElse(new RecordedCharge.Unusable(Flaw.NO_CHARGE));
        }
        Samples earlier =
                cycles.curves(battery, Phase.CHARGE, previous, previous).get(previous);
        if (earlier != null) {
            boolean timed = isDerived(battery, Phase.CHARGE, previous, earlier);
            boolean nothingBetween = timed && discharge != null && earlierDischarge == null;
            if (nothingBetween || (!timed && followsDischarge(battery, previous, earlier, false))) {
                return cutter.cut(earlier, new ChargeCutter.Origin(cycle, previous, timed));
            }
        }
        return new RecordedCharge.Unusable(Flaw.NO_CHARGE);
    }

    /** Uploaded phases may each start at zero. A charge that starts where the discharge has ended shares its clock. */
    private boolean followsDischarge(Battery battery, int cycle, Samples charge, boolean timed) {
        if (timed) {
            Extent discharge = extent(battery, Phase.DISCHARGE, cycle);
            return discharge != null && charge.firstMicros() >= discharge.span().toMicros();
        }
        Samples discharge = charge.isEmpty() || charge.firstMicros() == 0
                ? null
                : cycles.curves(battery, Phase.DISCHARGE, cycle, cycle).get(cycle);
        return discharge != null
                && !discharge.isEmpty()
                && charge.firstMicros() >= discharge.lastMicros()
                && !isDerived(battery, Phase.DISCHARGE, cycle, discharge);
    }

    private boolean isDerived(Battery battery, Phase phase, int cycle, Samples curve) {
        Extent extent = extent(battery, phase, cycle);
        return extent != null
                && !curve.isEmpty()
                && extent.span().equals(new Span(curve.firstMicros(), curve.lastMicros()));
    }

    private @Nullable Extent extent(Battery battery, Phase phase, int cycle) {
        return cycles.extents(battery, phase, cycle, cycle).get(cycle);
    }
}
