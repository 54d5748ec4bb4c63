package dev.packsight.history.segments;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Span;

/**
 * Segments were derived anew. Published inside the transaction, with the battery locked.
 *
 * @param span every segment that was added, changed or removed starts in this span
 * @param appended whether the only cause was samples after all that were stored before
 */
public record SegmentsChanged(Battery battery, Span span, boolean appended) {}
