package dev.packsight.catalog;

/** A battery or its type was rewritten. Published inside the transaction, with the battery locked. */
public record BatteryChanged(Battery before, Battery after) {}
