package dev.packsight.life;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.life.model.Lens;
import dev.packsight.life.model.LifeModel;
import dev.packsight.life.model.Regression;
import dev.packsight.life.model.Rest;
import dev.packsight.life.model.View;
import dev.packsight.life.training.Decisions;
import dev.packsight.life.training.Life;
import dev.packsight.life.training.LifeTrainer;
import dev.packsight.life.training.Outcome;
import dev.packsight.life.training.Settings;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.platform.Fingerprint;
import dev.packsight.registry.Evaluation;
import dev.packsight.registry.InputRange;
import dev.packsight.registry.ModelKind;
import dev.packsight.registry.Trained;
import dev.packsight.registry.Training;
import dev.packsight.registry.TypeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** The life model as the registry sees it. */
@Component
class LifeKind extends ModelKind<LifeOptions, LifeModel> {
    static final String AGE = "cycle";
    static final String VOLTAGE = "restVoltageV";
    static final String TEMPERATURE = "restTemperatureC";

    private static final String PROTOCOL =
            "%d folds of whole batteries (fold = rank among the dead, by id), with every step fitted inside the fold. The dead"
                    + " are scored at evenly spread rests, each from what was known before that cycle's discharge. maeCycles is the mean"
                    + " absolute error of the cycles left, over all of them or the last 50 or 100; biasCycles is predicted less true;"
                    + " coveragePercent is that of the 90%% interval. A fold's blend and interval width come from the other folds' errors.";

    private static final int ANSWERS_PER_BATTERY = 60;

    private final Cohort cohort;

    /**
     * What training found.
     *
     * @param dead how many of the batteries had died
     * @param censored how many were alive or removed
     * @param windowS how much of each rest is used
     * @param views what a battery may come with, each of which has a regression of its own
     * @param decisions the paper's analysis of replacement, for each method
     */
    record Diagnostics(
            int dead,
            int censored,
            int rests,
            double windowS,
            boolean temperature,
            int behaviours,
            double concentration,
            double kernelCycles,
            List<View> views,
            List<Decisions> decisions) {}

    LifeKind(Cohort cohort) {
        super("life", LifeOptions.class, LifeModel.class, 1);
        this.cohort = cohort;
    }

    @Override
    public Set<TypeField> restsOn() {
        return EnumSet.complementOf(EnumSet.of(TypeField.VEHICLE));
    }

    @Override
    public void check(Training<LifeOptions> training) {
        cohort.check(training.type(), training.batteries());
    }

    @Override
    public Trained<LifeModel> train(Training<LifeOptions> training, Progress progress) {
        Settings settings = training.options().settings(100 - training.type().endOfLifePercent(), training.seed());
        List<Life> lives = cohort.read(training.batteries(), false, progress.part(0, 0.1));
        LifeTrainer.Result result = LifeTrainer.train(lives, settings, progress.part(0.1, 1));
        LifeModel model = result.model();
        String own = settings.paper() ? LifeTrainer.PAPER : LifeTrainer.DEFAULT;
        List<Outcome> heldOut = result.heldOut().getOrDefault(own, List.of());
        List<Evaluation.Score> others = result.heldOut().entrySet().stream()
                .filter(method -> !method.getKey().equals(own))
                .map(method -> new Evaluation.Score(method.getKey(), Outcome.metrics(method.getValue())))
                .toList();
        return new Trained<>(
                model,
                fingerprint(lives),
                new Evaluation(
                        PROTOCOL.formatted(Math.min(settings.folds(), model.deaths())),
                        new Evaluation.Score(own, Outcome.metrics(heldOut)),
                        others),
                diagnostics(result, lives),
                validity(lives, model.lens()),
                lives.stream().map(Life::battery).collect(Collectors.toSet()),
                byBattery(heldOut),
                null);
    }

    @Override
    public Map<String, Double> errors(LifeModel model, BatteryType type, List<Battery> batteries, Progress progress) {
        List<Life> lives = cohort.read(batteries, true, progress.part(0, 0.5));
        return byBattery(Parallel.map(
                        lives.size(),
                        progress.part(0.5, 1),
                        (i, part) -> LifeTrainer.outcomes(model, lives.get(i), ANSWERS_PER_BATTERY))
                .stream()
                .flatMap(List::stream)
                .toList());
    }

    private static Map<String, Double> byBattery(List<Outcome> outcomes) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(Outcome::battery, Collectors.averagingDouble(Outcome::error)));
    }

    private static Diagnostics diagnostics(LifeTrainer.Result result, List<Life> lives) {
        LifeModel model = result.model();
        return new Diagnostics(
                model.deaths(),
                lives.size() - model.deaths(),
                lives.stream().mapToInt(life -> life.rests().size()).sum(),
                model.lens().grid().windowS(),
                model.lens().grid().temperature(),
                model.mixture().behaviours().size(),
                model.mixture().concentration(),
                model.lives().kernelCycles(),
                model.regressions().stream().map(Regression::view).toList(),
                result.heldOut().entrySet().stream()
                        .map(method -> Decisions.of(method.getKey(), method.getValue()))
                        .toList());
    }

    private static List<InputRange> validity(List<Life> lives, Lens lens) {
        List<InputRange> ranges = new ArrayList<>();
        ranges.add(new InputRange(
                AGE, 0, lives.stream().mapToInt(Life::lastCycle).max().orElseThrow()));
        range(VOLTAGE, lives, Rest::voltageV).ifPresent(ranges::add);
        if (lens.grid().temperature()) {
            range(TEMPERATURE, lives, Rest::temperatureC).ifPresent(ranges::add);
        }
        return ranges;
    }

    private static Optional<InputRange> range(String input, List<Life> lives, Function<Rest, double[]> channel) {
        return InputRange.of(
                input,
                lives.stream()
                        .flatMap(life -> life.rests().stream())
                        .flatMapToDouble(rest -> Arrays.stream(channel.apply(rest))));
    }

    private static String fingerprint(List<Life> lives) {
        Fingerprint fingerprint = new Fingerprint();
        for (Life life : lives) {
            fingerprint.add(life.battery()).add(life.lastCycle(), life.dead() ? 1 : 0);
            fingerprint
                    .add(Arrays.stream(life.capacities().cycles())
                            .asDoubleStream()
                            .toArray())
                    .add(life.capacities().marginPercent());
            life.rests()
                    .forEach(rest -> fingerprint
                            .add(rest.cycle())
                            .add(rest.timeS())
                            .add(rest.voltageV())
                            .add(rest.temperatureC()));
        }
        return fingerprint.hex();
    }
}
