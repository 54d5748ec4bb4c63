package dev.packsight.registry;

import dev.packsight.catalog.BatteryType;

/** A version became the active one of its kind. Published inside the transaction, with the type locked. */
public record ModelActivated(BatteryType type, String kind) {}
