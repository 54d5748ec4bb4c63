package dev.packsight.life.training;

import org.jspecify.annotations.Nullable;

/**
 * How to train.
 *
 * @param paper whether the version answers by the paper's method alone
 * @param kernelCycles σ of equation 9, or null to choose it from the data
 * @param memory the share of its weight that a rest keeps from one cycle to the next, in the paper's method
 * @param folds the most groups of batteries that are held out in turn
 * @param newMarginPercent the points of health that a battery of rated capacity has to lose
 */
public record Settings(
        boolean paper,
        int sweeps,
        @Nullable Double kernelCycles,
        double memory,
        int folds,
        double newMarginPercent,
        long seed) {}
