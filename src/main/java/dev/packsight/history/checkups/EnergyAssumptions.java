package dev.packsight.history.checkups;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a capacity from charged energy assumes: the usual voltage of the chemistry and, for energy at a charger's meter,
 * the charger's efficiency.
 *
 * @param errorPercent the standard deviation that these give the capacity. It is in the interval, and does not average out
 * @param acEfficiencyPercent the efficiency taken for AC chargers before the battery's own charges corrected it; null if none was used
 * @param dcEfficiencyPercent the same for DC chargers
 */
@API(status = INTERNAL)
public record EnergyAssumptions(
        double errorPercent,
        @Nullable Double acEfficiencyPercent,
        @Nullable Double dcEfficiencyPercent) {}
