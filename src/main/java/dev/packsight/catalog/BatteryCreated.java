package dev.packsight.catalog;

/** A battery was created. Published inside the transaction, before its tags and dates are set. */
public record BatteryCreated(BatteryType type, String id) {}
