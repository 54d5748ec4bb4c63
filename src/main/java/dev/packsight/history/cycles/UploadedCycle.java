package dev.packsight.history.cycles;

import dev.packsight.history.samples.Samples;
import java.util.Map;

/**
 * A cycle as a user gives it.
 *
 * @param figures its number and whatever else is known; the end is not kept
 * @param curves the phases that it has, each in the order of time, with {@code timeS} in microseconds as the time
 */
public record UploadedCycle(Cycle figures, Map<Phase, Samples> curves) {}
