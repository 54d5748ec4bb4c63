package dev.packsight.health.summaries;

import dev.packsight.platform.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of the fleet: by status, then by the nearest end of life.
 *
 * @param items a row for each battery
 * @param next the value of `after` for the next page, or null on the last
 * @param warnings what to know about the table as a whole
 */
record HealthTable(List<HealthRow> items, @Nullable String next, List<Warning> warnings) {}
