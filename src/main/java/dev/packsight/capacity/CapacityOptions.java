package dev.packsight.capacity;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.platform.Problem;
import dev.packsight.registry.MethodOption;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How to train a capacity model.
 *
 * @param method default, or paper for the network alone
 * @param classes how many classes of capacity, from 2 to 5; 4 unless set
 * @param pca for the paper's method: false for its comparison on raw samples
 */
record CapacityOptions(
        @Pattern(regexp = MethodOption.NAMES, message = MethodOption.RULE) @Nullable
        String method,

        @Min(2) @Max(5) @Nullable Integer classes,
        @Nullable Boolean pca) {

    void check() {
        if (!usesPca() && !MethodOption.isPaper(method)) {
            throw Problem.badRequest(
                    "options.pca can be false only in the paper's method. Add \"method\": \"paper\", or leave it out.");
        }
    }

    int classCount() {
        return classes == null ? 4 : classes;
    }

    CapacityModel.Method chosen() {
        if (!MethodOption.isPaper(method)) {
            return CapacityModel.Method.DEFAULT;
        }
        return usesPca() ? CapacityModel.Method.PAPER : CapacityModel.Method.PAPER_WITHOUT_PCA;
    }

    CapacityOptions withDefaults() {
        return new CapacityOptions(method == null ? MethodOption.DEFAULT : method, classCount(), usesPca());
    }

    private boolean usesPca() {
        return pca == null || pca;
    }
}
