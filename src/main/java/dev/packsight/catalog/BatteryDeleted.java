package dev.packsight.catalog;

/** A battery and its history were deleted. Published inside the transaction. */
public record BatteryDeleted(Battery battery) {}
