package dev.packsight.fade;

import dev.packsight.fade.law.Method;
import dev.packsight.registry.TrainingOptions;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

/**
 * How to train a fade model.
 *
 * @param method default, or paper for equation 5 alone
 * @param iterations how many each chain makes after its warm-up; unless set, the chains go on until they converge
 * @param splits whether to run the paper's random and sequential splits; true unless set
 */
record FadeOptions(
        @Nullable String method,
        @Min(40) @Max(200_000) @Nullable Integer iterations,
        @Nullable Boolean splits) implements TrainingOptions {

    boolean withSplits() {
        return splits == null || splits;
    }

    Method law() {
        return followsPaper() ? Method.PAPER : Method.DEFAULT;
    }

    @Override
    public FadeOptions withDefaults() {
        return new FadeOptions(methodOrDefault(), iterations, withSplits());
    }
}
