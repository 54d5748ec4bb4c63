package dev.packsight.health.summaries;

import dev.packsight.platform.Warning;
import java.util.List;

/**
 * How many batteries in service have each status.
 *
 * @param replace those at their end of life, or about to be
 * @param watch those that need attention
 * @param unknown those with too little data
 * @param ok the rest
 * @param warnings what to know about the counts
 */
record HealthCounts(int replace, int watch, int unknown, int ok, List<Warning> warnings) {}
