package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;

/**
 * Samples were stored or deleted. Published inside the transaction, with the battery locked.
 *
 * @param appended whether all of the change lies after what was stored before
 * @param samples the battery's samples as they are now
 */
public record SamplesChanged(Battery battery, Span span, boolean appended, RecentSamples samples) {}
