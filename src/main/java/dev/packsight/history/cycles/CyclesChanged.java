package dev.packsight.history.cycles;

import dev.packsight.catalog.Battery;

/** Cycles from this number on may have changed. Published inside the transaction, with the battery locked. */
public record CyclesChanged(Battery battery, int fromCycle) {}
