package dev.packsight.capacity.model;

import dev.packsight.numerics.Estimate;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a model makes of one charge.
 *
 * @param probabilities of each class
 * @param effectsAh how far each kind of evidence moved the estimate; worked out when asked for
 * @param basis the stretch that weighs most; null where the network answers alone
 * @param beyondTraining the evidence that lies well outside what was learned from
 */
public record Finding(
        Estimate capacityAh,
        double[] probabilities,
        Supplier<Map<Clue, Double>> effectsAh,
        @Nullable Stretch basis,
        List<Clue> beyondTraining) {}
