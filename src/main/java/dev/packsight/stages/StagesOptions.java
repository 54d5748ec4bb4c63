package dev.packsight.stages;

import dev.packsight.platform.Problem;
import dev.packsight.registry.TrainingOptions;
import dev.packsight.stages.division.Settings;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to train a stages model.
 *
 * @param method default, or paper for the abnormality rate of cycling SSA
 * @param falseAlarmRate for the default method, the chance that a tested cycle of an unchanged battery begins a stage;
 *     0.0005 unless set
 * @param window how many curves a stage learns from before it tests any; 15 unless set
 * @param significance for the paper's method, the α of its T² limit and of its abnormality rate; 0.05 unless set
 * @param restarts for the paper's method, the random starts of each search for the subspace; 10 unless set
 */
record StagesOptions(
        @Nullable String method,
        @DecimalMin("0.00001") @DecimalMax("0.1") @Nullable Double falseAlarmRate,
        @Min(10) @Max(60) @Nullable Integer window,
        @DecimalMin("0.0001") @DecimalMax("0.5") @Nullable Double significance,
        @Min(1) @Max(50) @Nullable Integer restarts)
        implements TrainingOptions {

    @Override
    public void check() {
        if (followsPaper() && falseAlarmRate != null) {
            throw Problem.badRequest("options.falseAlarmRate belongs to the default method, since the paper's rule"
                    + " cannot keep one. Set options.significance, or leave it out.");
        }
        if (!followsPaper() && (significance != null || restarts != null)) {
            throw TrainingOptions.belongsToPaper(significance != null ? "significance" : "restarts");
        }
    }

    Settings settings(long seed) {
        Settings usual = Settings.DEFAULT;
        return new Settings(
                followsPaper(),
                Objects.requireNonNullElse(window, usual.window()),
                Objects.requireNonNullElse(falseAlarmRate, usual.falseAlarmRate()),
                Objects.requireNonNullElse(significance, usual.significance()),
                Objects.requireNonNullElse(restarts, usual.restarts()),
                followsPaper() ? seed : usual.seed());
    }

    @Override
    public StagesOptions withDefaults() {
        Settings settings = settings(0);
        return followsPaper()
                ? new StagesOptions(PAPER, null, settings.window(), settings.significance(), settings.restarts())
                : new StagesOptions(DEFAULT, settings.falseAlarmRate(), settings.window(), null, null);
    }
}
