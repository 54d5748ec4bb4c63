package dev.packsight.registry;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import java.util.List;

/** What to train on, and how. The batteries are in the order of their ids. */
public record Training<O>(BatteryType type, List<Battery> batteries, long seed, O options) {}
