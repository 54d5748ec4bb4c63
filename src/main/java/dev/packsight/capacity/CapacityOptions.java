package dev.packsight.capacity;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.registry.TrainingOptions;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

/**
 * How to train a capacity model.
 *
 * @param method default, or paper for the network alone
 * @param classes how many classes of capacity, from 2 to 5; 4 unless set
 * @param pca for the paper's method: false for its comparison on raw samples
 */
record CapacityOptions(
        @Nullable String method,
        @Min(2) @Max(5) @Nullable Integer classes,
        @Nullable Boolean pca) implements TrainingOptions {

    @Override
    public void check() {
        if (!usesPca() && !followsPaper()) {
            throw TrainingOptions.belongsToPaper("pca");
        }
    }

    int classCount() {
        return classes == null ? 4 : classes;
    }

    CapacityModel.Method chosen() {
        if (!followsPaper()) {
            return CapacityModel.Method.DEFAULT;
        }
        return usesPca() ? CapacityModel.Method.PAPER : CapacityModel.Method.PAPER_WITHOUT_PCA;
    }

    @Override
    public CapacityOptions withDefaults() {
        return new CapacityOptions(methodOrDefault(), classCount(), usesPca());
    }

    private boolean usesPca() {
        return pca == null || pca;
    }
}
