package dev.packsight.life.training;

import dev.packsight.life.model.CapacityReadings;
import dev.packsight.life.model.Rest;
import java.util.List;

/**
 * One battery's record, to learn from.
 *
 * @param rests those up to its last cycle, in order
 * @param lastCycle the cycle in which it died, or the last that it is known to have survived
 */
public record Life(String battery, List<Rest> rests, CapacityReadings capacities, int lastCycle, boolean dead) {}
