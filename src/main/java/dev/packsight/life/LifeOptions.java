package dev.packsight.life;

import dev.packsight.life.training.Settings;
import dev.packsight.registry.TrainingOptions;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to train a life model.
 *
 * @param method default, or paper for the behaviours' own distributions with no regression
 * @param sweeps of the Gibbs sampler; 25 unless set
 * @param kernelCycles the standard deviation of the kernel around each life seen; chosen from the data unless set
 * @param memory for the paper's method, the share of its weight that a rest keeps from one cycle to the next; 0.95 unless set, and 0 answers from one cycle
 * @param folds how many groups of batteries are held out in turn; 5 unless set, and at most one for each dead battery
 */
record LifeOptions(
        @Nullable String method,
        @Min(1) @Max(1000) @Nullable Integer sweeps,
        @DecimalMin("1") @DecimalMax("10000") @Nullable Double kernelCycles,
        @DecimalMin("0") @DecimalMax("1") @Nullable Double memory,
        @Min(2) @Max(100) @Nullable Integer folds)
        implements TrainingOptions {

    @Override
    public LifeOptions withDefaults() {
        Settings used = settings(0, 0);
        return new LifeOptions(methodOrDefault(), used.sweeps(), used.kernelCycles(), used.memory(), used.folds());
    }

    Settings settings(double newMarginPercent, long seed) {
        return new Settings(
                followsPaper(),
                Objects.requireNonNullElse(sweeps, 25),
                kernelCycles,
                Objects.requireNonNullElse(memory, 0.95),
                Objects.requireNonNullElse(folds, 5),
                newMarginPercent,
                seed);
    }
}
