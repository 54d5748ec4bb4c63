package dev.packsight.history.segments;

import org.jspecify.annotations.Nullable;

/**
 * A segment with what is needed to put cycles together.
 *
 * @param afterSilence whether nothing is known of the time just before it
 * @param cycleLabel the cycle number that its samples carry, if that is a whole number
 * @param waypoint of a long rest, where its derivation can go on from
 */
public record SegmentRow(
        Segment segment,
        Extent extent,
        boolean afterSilence,
        @Nullable Integer cycleLabel,
        Depth depth,
        @Nullable Waypoint waypoint) {

    Position position() {
        return extent.first();
    }
}
