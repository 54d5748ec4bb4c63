package dev.packsight.range;

import dev.packsight.numerics.Estimate;
import dev.packsight.registry.ModelRef;
import org.jspecify.annotations.Nullable;

/**
 * How far a vehicle's usual driving goes from full to empty, with the pack as it is now.
 *
 * @param ambientC the air temperature that it holds for
 * @param model null where road-load physics answered
 */
public record FullRange(
        Estimate rangeKm, double ambientC, @Nullable ModelRef model) {}
