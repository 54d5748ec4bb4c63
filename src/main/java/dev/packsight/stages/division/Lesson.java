package dev.packsight.stages.division;

import java.util.List;

/**
 * What one battery offers to training.
 *
 * @param battery its id
 * @param discharges its first discharges, if it has enough to divide
 * @param charges its first charges, if it has no such discharges
 */
public record Lesson(String battery, List<Curve> discharges, List<Curve> charges, CapacitySeries capacities) {}
