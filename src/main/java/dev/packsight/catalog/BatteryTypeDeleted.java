package dev.packsight.catalog;

/** A type was deleted, with its models. Published inside the transaction. */
public record BatteryTypeDeleted(String fleet, String id) {}
