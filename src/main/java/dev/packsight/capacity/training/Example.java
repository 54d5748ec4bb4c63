package dev.packsight.capacity.training;

import dev.packsight.capacity.model.Charge;

/** A battery's charge, and the capacity that followed it. */
public record Example(String battery, Charge charge, double capacityAh) {}
