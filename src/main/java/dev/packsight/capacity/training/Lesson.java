package dev.packsight.capacity.training;

import dev.packsight.capacity.model.GriddedCharge;
import dev.packsight.capacity.network.Network;
import java.util.List;

/**
 * What every view of one model is fitted from.
 *
 * @param charges each example's charge, on the grid
 * @param network the network of all examples
 * @param foldNetworks for each fold, the network of the examples outside it
 */
record Lesson(
        double ratedAh,
        double stepV,
        List<Example> examples,
        List<GriddedCharge> charges,
        Folds folds,
        Network network,
        List<Network> foldNetworks) {}
