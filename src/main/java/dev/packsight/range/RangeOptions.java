package dev.packsight.range;

import dev.packsight.history.samples.Channel;
import dev.packsight.platform.Problem;
import dev.packsight.range.ekfn.EkfnTrainer;
import dev.packsight.range.model.InputEffect;
import dev.packsight.range.model.Route;
import dev.packsight.range.training.RangeTrainer;
import dev.packsight.registry.TrainingOptions;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to train a range model.
 *
 * @param method default, or paper for the EKFN with free networks
 * @param variant for the paper's method: ekfn-m (an emission network; the default) or ekfn-i (the identity)
 * @param stepS the length of a step: 50 (the default), 100 or 200
 * @param inputs further numeric channels to learn from, besides auxiliaryKw
 */
record RangeOptions(
        @Nullable String method,

        @Pattern(regexp = "ekfn-i|ekfn-m", message = "must be ekfn-i or ekfn-m") @Nullable
        String variant,

        @Nullable Integer stepS,
        @Size(max = 20) @Nullable List<@NotBlank @Size(max = 200) String> inputs)
        implements TrainingOptions {

    /** The model reads these itself, as the plan or as the answer. */
    private static final Set<Channel> BUILT_IN = Set.of(
            Channel.SOC_PERCENT,
            Channel.CURRENT_A,
            Channel.SPEED_KMH,
            Channel.ODOMETER_KM,
            Channel.ALTITUDE_M,
            Channel.AMBIENT_C,
            Channel.DRIVER,
            Channel.TRIP);

    @Override
    public void check() {
        if (!Set.of(50, 100, 200).contains(stepSeconds())) {
            throw Problem.badRequest("options.stepS is " + stepS + ", but must be 50, 100 or 200.");
        }
        if (variant != null && paperMethod() == null) {
            throw TrainingOptions.belongsToPaper("variant");
        }
        for (String input : named()) {
            if (input.equals(Route.SURGE)
                    || Channel.byKey(input).filter(BUILT_IN::contains).isPresent()) {
                throw Problem.badRequest(
                        "options.inputs names '" + input + "', which the model reads anyway. Leave it out.");
            }
        }
    }

    int stepSeconds() {
        return stepS == null ? 50 : stepS;
    }

    List<String> named() {
        return inputs == null ? List.of() : inputs;
    }

    TripCutter cutter() {
        return new TripCutter(
                stepSeconds(),
                Stream.concat(Stream.of(InputEffect.AUXILIARY), named().stream())
                        .distinct()
                        .toList());
    }

    RangeTrainer trainer(long seed) {
        return new RangeTrainer(
                paperMethod(),
                Stream.concat(cutter().channels().stream(), Stream.of(Route.SURGE))
                        .toList(),
                seed);
    }

    /** The name of the method in an evaluation. */
    String label() {
        EkfnTrainer.Method paper = paperMethod();
        return paper == null ? "EKFN with physical networks" : paper.name().replace('_', '-');
    }

    @Override
    public RangeOptions withDefaults() {
        return paperMethod() == null
                ? new RangeOptions(DEFAULT, null, stepSeconds(), named())
                : new RangeOptions(PAPER, label().toLowerCase(Locale.ROOT), stepSeconds(), named());
    }

    private EkfnTrainer.@Nullable Method paperMethod() {
        if (!followsPaper()) {
            return null;
        }
        return "ekfn-i".equals(variant) ? EkfnTrainer.Method.EKFN_I : EkfnTrainer.Method.EKFN_M;
    }
}
