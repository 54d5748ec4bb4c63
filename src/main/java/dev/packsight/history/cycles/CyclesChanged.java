package dev.packsight.history.cycles;

import dev.packsight.catalog.Battery;

/** Uploaded cycles were stored or deleted. Published inside the transaction, with the battery locked. */
public record CyclesChanged(Battery battery) {}
