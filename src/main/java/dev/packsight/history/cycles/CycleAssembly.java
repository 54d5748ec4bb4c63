package dev.packsight.history.cycles;

import dev.packsight.history.segments.SegmentKind;
import dev.packsight.history.segments.SegmentRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Groups segments into cycles and numbers them. */
final class CycleAssembly {

    /** The number of the cycle being gathered, and how it came by it. */
    record Count(int number, Numbering numbering, @Nullable Integer label) {}

    private final CycleSummary summary;
    private final boolean ignoresLabels;
    private final List<DerivedCycle> cycles = new ArrayList<>();
    private final List<SegmentRow> gathered = new ArrayList<>();
    private @Nullable Count count;

    /** How many of the gathered segments there are up to the last real discharge; zero before the first. */
    private int untilDischarge;

    private boolean silenceSinceDischarge;

    /** Starts at the first segment of the cycle with this count, or of the battery if that is null. */
    CycleAssembly(double ratedAh, boolean ignoresLabels, @Nullable Count first) {
        this.summary = new CycleSummary(ratedAh);
        this.ignoresLabels = ignoresLabels;
        this.count = first;
    }

    /** The cycles, or nothing if the labels go back and forth and cannot be used. */
    Optional<List<DerivedCycle>> assemble(List<SegmentRow> rows) {
        for (SegmentRow row : rows) {
            if (!place(row, ignoresLabels ? null : row.cycleLabel())) {
                return Optional.empty();
            }
            gathered.add(row);
            if (summary.isDischarge(row.segment())) {
                untilDischarge = gathered.size();
                silenceSinceDischarge = false;
            }
        }
        if (count != null
                && (count.label() != null
                        || gathered.stream().anyMatch(row -> row.segment().kind() != SegmentKind.REST))) {
            close(count, gathered.size());
        }
        return Optional.of(cycles);
    }

    /** Closes the cycle being gathered if this segment shows that the next has begun. */
    private boolean place(SegmentRow row, @Nullable Integer label) {
        Count now = count;
        silenceSinceDischarge |= row.afterSilence();
        if (now == null) {
            count = label == null ? counted(1) : labelled(label, label);
        } else if (gathered.isEmpty()) {
            return true;
        } else if (label != null && !label.equals(now.label())) {
            long number = numberFor(now, label, row.afterSilence());
            boolean goesBack = now.label() != null && label < now.label();
            if ((goesBack && label > 1 && !row.afterSilence()) || number > Integer.MAX_VALUE / 2) {
                return false;
            }
            changeLabel(now, label, (int) number);
        } else if (untilDischarge > 0 && summary.isCharge(row.segment())) {
            // Files that hold one cycle each all call it the first.
            if (label == null || (label <= 1 && silenceSinceDischarge)) {
                close(now, untilDischarge);
                count = label == null ? counted(now.number() + 1) : labelled(now.number() + 1, label);
            }
        }
        return true;
    }

    private void changeLabel(Count now, int label, int number) {
        // Rests with no label before the first labelled cycle are no cycle of their own.
        if (now.label() == null
                && now.number() == 1
                && gathered.stream().allMatch(row -> row.segment().kind() == SegmentKind.REST)) {
            count = labelled(label, label);
        } else {
            close(now, gathered.size());
            count = labelled(number, label);
        }
    }

    private static long numberFor(Count now, int label, boolean afterSilence) {
        if (now.label() == null) {
            return Math.max(label, now.number() + 1L);
        }
        // A later file whose numbers leap past the last cycle's, as cycleOffset makes them, keeps them.
        if (afterSilence && label > now.number() && label - now.label() > 1) {
            return label;
        }
        return now.number() + Math.max(1L, (long) label - now.label());
    }

    private void close(Count closing, int segments) {
        List<SegmentRow> own = gathered.subList(0, segments);
        if (!own.isEmpty()) {
            cycles.add(summary.of(closing, own));
        }
        own.clear();
        untilDischarge = 0;
    }

    private Count counted(int number) {
        return new Count(number, ignoresLabels ? Numbering.RECOUNTED : Numbering.COUNTED, null);
    }

    private static Count labelled(int number, int label) {
        return new Count(number, number == label ? Numbering.FILE : Numbering.CONTINUED, label);
    }
}
