package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.RecentSamples;
import java.util.List;

/**
 * Segments were derived anew. Published inside the transaction, with the battery locked.
 *
 * @param from where the first segment that may have been added, changed or removed starts
 * @param until where the first segment after those starts
 * @param rows the segments that are now between the two
 * @param appended whether the only cause was samples after all that were stored before
 * @param samples the battery's samples as they are now
 */
public record SegmentsChanged(
        Battery battery,
        Position from,
        Position until,
        List<SegmentRow> rows,
        boolean appended,
        RecentSamples samples) {}
