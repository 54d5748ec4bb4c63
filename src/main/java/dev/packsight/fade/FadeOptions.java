package dev.packsight.fade;

import dev.packsight.fade.law.Method;
import dev.packsight.registry.MethodOption;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to train a fade model.
 *
 * @param method default, or paper for equation 5 alone
 * @param iterations how many each chain makes after its warm-up; unless set, the chains go on until they converge
 * @param splits whether to run the paper's random and sequential splits; true unless set
 */
record FadeOptions(
        @Pattern(regexp = MethodOption.NAMES, message = MethodOption.RULE) @Nullable
        String method,

        @Min(40) @Max(200_000) @Nullable Integer iterations,
        @Nullable Boolean splits) {

    boolean withSplits() {
        return splits == null || splits;
    }

    Method law() {
        return MethodOption.isPaper(method) ? Method.PAPER : Method.DEFAULT;
    }

    FadeOptions withDefaults() {
        return new FadeOptions(Objects.requireNonNullElse(method, MethodOption.DEFAULT), iterations, withSplits());
    }
}
