package dev.packsight.history.cycles;

import dev.packsight.history.samples.Span;
import dev.packsight.history.segments.Depth;
import dev.packsight.history.segments.Extent;
import dev.packsight.history.segments.Segment;
import dev.packsight.history.segments.SegmentKind;
import dev.packsight.history.segments.SegmentRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sums up the segments of one cycle, and finds its phases. */
final class CycleSummary {

    /** A charge or discharge that is both shorter and smaller than this is a pulse or a glitch. */
    private static final double REAL_DURATION_S = 60;

    private static final double REAL_SHARE_OF_CAPACITY = 0.02;

    private final double ratedAh;

    CycleSummary(double ratedAh) {
        this.ratedAh = ratedAh;
    }

    boolean isCharge(Segment segment) {
        return segment.kind() == SegmentKind.CHARGE && isReal(segment);
    }

    boolean isDischarge(Segment segment) {
        return (segment.kind() == SegmentKind.DISCHARGE || segment.kind() == SegmentKind.TRIP) && isReal(segment);
    }

    DerivedCycle of(CycleAssembly.Count count, List<SegmentRow> rows) {
        List<List<SegmentRow>> runs = runs(rows);
        List<SegmentRow> discharge = runs.stream()
                .filter(run -> !isCharge(run.get(0).segment()))
                .max(Comparator.comparingDouble(run -> Objects.requireNonNullElse(sum(run, Segment::chargeOutAh), 0.0)))
                .orElse(List.of());
        // Runs alternate, so the one before the discharge is its charge. Some cyclers charge after it.
        int dischargeAt = runs.indexOf(discharge);
        int chargeAt = dischargeAt > 0 ? dischargeAt - 1 : dischargeAt + 1;
        Map<Phase, Extent> phases = new EnumMap<>(Phase.class);
        if (chargeAt < runs.size()) {
            List<SegmentRow> charge = runs.get(chargeAt);
            phases.put(Phase.CHARGE, extent(charge));
            int restAt = rows.indexOf(charge.get(charge.size() - 1)) + 1;
            if (restAt < rows.size()
                    && rows.get(restAt).segment().kind() == SegmentKind.REST
                    && !rows.get(restAt).afterSilence()) {
                phases.put(Phase.REST, rows.get(restAt).extent());
            }
        }
        if (!discharge.isEmpty()) {
            phases.put(Phase.DISCHARGE, extent(discharge));
        }
        Span whole = extent(rows).span();
        Cycle figures = new Cycle(
                count.number(),
                whole.from(),
                whole.to(),
                sum(rows, Segment::chargeInAh),
                sum(rows, Segment::chargeOutAh),
                null,
                ambientC(rows));
        return new DerivedCycle(
                figures,
                count.numbering(),
                count.label(),
                extent(rows),
                phases,
                sum(discharge, Segment::chargeOutAh),
                depth(discharge).afterChargeTo(dischargeAt > 0 ? highestV(runs.get(dischargeAt - 1)) : null),
                runs.isEmpty() ? null : highestV(runs.get(runs.size() - 1)));
    }

    /** Null for a run of discharges. */
    private static @Nullable Double highestV(List<SegmentRow> run) {
        return run.stream()
                .map(row -> row.depth().chargedToV())
                .filter(Objects::nonNull)
                .max(Double::compare)
                .orElse(null);
    }

    private boolean isReal(Segment segment) {
        return segment.durationS() >= REAL_DURATION_S
                || (segment.chargeAh() != null && Math.abs(segment.chargeAh()) >= REAL_SHARE_OF_CAPACITY * ratedAh);
    }

    /** The real charges and discharges, with neighbours of one direction together. */
    private List<List<SegmentRow>> runs(List<SegmentRow> rows) {
        List<List<SegmentRow>> runs = new ArrayList<>();
        boolean charging = false;
        for (SegmentRow row : rows) {
            if (isCharge(row.segment()) || isDischarge(row.segment())) {
                if (runs.isEmpty() || charging != isCharge(row.segment())) {
                    runs.add(new ArrayList<>());
                }
                charging = isCharge(row.segment());
                runs.get(runs.size() - 1).add(row);
            }
        }
        return runs;
    }

    private static Depth depth(List<SegmentRow> discharge) {
        Double toCutoffAh = null;
        double drawnAh = 0;
        Depth lowest = Depth.UNKNOWN;
        for (SegmentRow row : discharge) {
            Depth depth = row.depth();
            if (toCutoffAh == null && depth.toCutoffAh() != null) {
                toCutoffAh = drawnAh + depth.toCutoffAh();
            }
            drawnAh += Objects.requireNonNullElse(row.segment().chargeOutAh(), 0.0);
            if (depth.lowestVoltageV() != null
                    && (lowest.lowestVoltageV() == null || depth.lowestVoltageV() < lowest.lowestVoltageV())) {
                lowest = depth;
            }
        }
        return new Depth(toCutoffAh, lowest.lowestVoltageV(), lowest.nextVoltageV());
    }

    private static @Nullable Double ambientC(List<SegmentRow> rows) {
        double weighted = 0;
        double weights = 0;
        for (SegmentRow row : rows) {
            if (row.segment().ambientC() != null) {
                double weight = Math.max(1, row.segment().durationS());
                weighted += weight * row.segment().ambientC();
                weights += weight;
            }
        }
        return weights > 0 ? weighted / weights : null;
    }

    private static Extent extent(List<SegmentRow> rows) {
        return new Extent(
                rows.get(0).extent().first(), rows.get(rows.size() - 1).extent().last());
    }

    private static @Nullable Double sum(List<SegmentRow> rows, Function<Segment, @Nullable Double> figure) {
        return rows.stream()
                .map(SegmentRow::segment)
                .map(figure)
                .filter(Objects::nonNull)
                .reduce(Double::sum)
                .orElse(null);
    }
}
