package dev.packsight.history.segments;

import org.jspecify.annotations.Nullable;

/**
 * A segment with what is needed to put cycles together.
 *
 * @param afterSilence whether nothing is known of the time just before it
 * @param cycleLabel the cycle number that its samples carry, if that is a whole number
 */
public record SegmentRow(
        Segment segment,
        Extent extent,
        boolean afterSilence,
        @Nullable Integer cycleLabel,
        Depth depth) {

    public Position position() {
        return extent.first();
    }
}
