package dev.packsight.stages;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import dev.packsight.registry.Evaluation;
import dev.packsight.registry.InputRange;
import dev.packsight.registry.ModelKind;
import dev.packsight.registry.Trained;
import dev.packsight.registry.Training;
import dev.packsight.registry.TypeField;
import dev.packsight.stages.division.Curve;
import dev.packsight.stages.division.CurveModel;
import dev.packsight.stages.division.Lesson;
import dev.packsight.stages.division.Planted;
import dev.packsight.stages.division.Settings;
import dev.packsight.stages.division.ShuffleTrial;
import dev.packsight.stages.division.ShuffleTrial.Outcome;
import dev.packsight.stages.division.StagesModel;
import dev.packsight.stages.division.StagesTrainer;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The stages model as the registry sees it. */
@Component
class StagesKind extends ModelKind<StagesOptions, StagesModel> {

    private static final int FOLDS = 3;
    private static final int SHUFFLES = 1000;
    private static final int SHUFFLES_IN_FOLD = 200;
    private static final ShuffleTrial TRIAL = new ShuffleTrial(6);

    /** A battery runs a little beyond the currents that training saw and is still the same kind of use. */
    private static final double CURRENT_MARGIN = 1.1;

    private static final String PROTOCOL = "Up to three folds of whole batteries. Blocks of each held-out battery are"
            + " shuffled, and divided as they are and with a change planted ten cycles after the first window. A"
            + " change is found if the first boundary is from one cycle before it to three after. Blocks too short for"
            + " that count for splitPercent alone, and one battery alone cannot be held out.";

    private final Lessons lessons;

    /**
     * What training found.
     *
     * @param batteries how many batteries it learned from
     * @param discharges what it fixed for discharges, if it saw any
     * @param charges what it fixed for charges, if it needed them
     * @param checkupSignificance the calibrated significance of one check-up's test
     */
    record Diagnostics(
            int batteries,
            @Nullable CurveModel discharges,
            @Nullable CurveModel charges,
            double checkupSignificance) {}

    StagesKind(Lessons lessons) {
        super("stages", StagesOptions.class, StagesModel.class, 1);
        this.lessons = lessons;
    }

    /** These decide what counts as a charge or a whole discharge. */
    @Override
    public Set<TypeField> restsOn() {
        return EnumSet.of(TypeField.RATED_CAPACITY, TypeField.MIN_VOLTAGE);
    }

    @Override
    public void check(Training<StagesOptions> training) {
        Settings settings = training.options().settings(training.seed());
        if (!lessons.mayServe(training.batteries(), settings)) {
            throw tooLittle(training.type(), settings);
        }
    }

    @Override
    public Trained<StagesModel> train(Training<StagesOptions> training, Progress progress) {
        Settings settings = training.options().settings(training.seed());
        List<Lesson> all = lessons.read(training.batteries(), settings, progress.part(0, 0.3));
        if (all.isEmpty()) {
            throw tooLittle(training.type(), settings);
        }
        int folds = all.size() < 2 ? 0 : Math.min(FOLDS, all.size());
        // The fit on all batteries comes first, and then one without each fold.
        List<StagesModel> fits = Parallel.map(
                1 + folds,
                progress.part(0.3, 0.7),
                (index, part) -> index == 0
                        ? new StagesTrainer(settings, SHUFFLES).train(all, part)
                        : new StagesTrainer(settings, SHUFFLES_IN_FOLD)
                                .train(Subsets.outsideFold(all, index - 1, folds), part));
        StagesModel model = fits.get(0);
        List<Lesson> judged = folds == 0 ? List.of() : all;
        Map<String, List<Outcome>> heldOut = trials(judged, i -> fits.get(1 + i % folds), progress.part(0.7, 1));
        List<Outcome> byCapacity = IntStream.range(0, judged.size())
                .boxed()
                .flatMap(i -> TRIAL
                        .ofCapacities(fits.get(1 + i % folds), judged.get(i).capacities())
                        .stream())
                .toList();
        return new Trained<>(
                model,
                Lessons.fingerprint(all),
                new Evaluation(
                        PROTOCOL,
                        score(
                                settings.paper() ? "abnormality rate of cycling SSA" : "prediction T² of each cycle",
                                heldOut.values().stream().flatMap(List::stream).toList()),
                        List.of(score("capacity alone", byCapacity))),
                new Diagnostics(all.size(), model.discharges(), model.charges(), model.checkupSignificance()),
                Stream.concat(
                                currents(Basis.DISCHARGES, all, Lesson::discharges).stream(),
                                currents(Basis.CHARGES, all, Lesson::charges).stream())
                        .toList(),
                all.stream().map(Lesson::battery).collect(Collectors.toSet()),
                errorsOf(heldOut),
                null);
    }

    @Override
    public Map<String, Double> errors(StagesModel model, BatteryType type, List<Battery> batteries, Progress progress) {
        return errorsOf(trials(
                lessons.read(batteries, model.settings(), progress.part(0, 0.5)), i -> model, progress.part(0.5, 1)));
    }

    /** The name under which a version gives the currents that it saw. */
    static String currentInput(Basis basis) {
        return basis == Basis.DISCHARGES ? "dischargeCurrentA" : "chargeCurrentA";
    }

    /** By battery, each under its own model. */
    private static Map<String, List<Outcome>> trials(
            List<Lesson> some, IntFunction<StagesModel> models, Progress progress) {
        List<List<Outcome>> outcomes =
                Parallel.map(some.size(), progress, (i, part) -> TRIAL.of(models.apply(i), some.get(i)));
        Map<String, List<Outcome>> byBattery = new TreeMap<>();
        IntStream.range(0, some.size()).forEach(i -> byBattery.put(some.get(i).battery(), outcomes.get(i)));
        return byBattery;
    }

    /** A battery's error is the share of its trials that came out wrong. */
    private static Map<String, Double> errorsOf(Map<String, List<Outcome>> outcomes) {
        Map<String, Double> errors = new TreeMap<>();
        outcomes.forEach((battery, own) -> own.stream()
                .mapToDouble(outcome -> outcome.right() ? 0 : 1)
                .average()
                .ifPresent(error -> errors.put(battery, error)));
        return errors;
    }

    private static Evaluation.Score score(String method, List<Outcome> outcomes) {
        Map<String, Double> metrics = new TreeMap<>();
        ShuffleTrial.errors(outcomes)
                .forEach((planted, error) ->
                        metrics.put(metric(planted), 100 * (planted.isAgeing() ? 1 - error : error)));
        return new Evaluation.Score(method, metrics);
    }

    private static String metric(Planted planted) {
        return switch (planted) {
            case NOTHING -> "splitPercent";
            case HALVED_SAMPLING -> "splitBySamplingPercent";
            case RESISTANCE -> "resistanceFoundPercent";
            case HEATING -> "heatingFoundPercent";
            case CAPACITY -> "capacityFoundPercent";
        };
    }

    private static Optional<InputRange> currents(Basis basis, List<Lesson> all, Function<Lesson, List<Curve>> curves) {
        return InputRange.of(
                        currentInput(basis),
                        all.stream()
                                .flatMap(lesson -> curves.apply(lesson).stream())
                                .mapToDouble(curve -> Math.abs(curve.workingCurrentA())))
                .map(seen -> new InputRange(seen.input(), seen.min() / CURRENT_MARGIN, seen.max() * CURRENT_MARGIN));
    }

    private static NotEnoughDataException tooLittle(BatteryType type, Settings settings) {
        return new NotEnoughDataException(
                ("No battery of type '%s' has %d cycles with a discharge or charge curve whose"
                                + " voltage varies, or %d check-ups. Upload them to /v1/batteries/{id}/cycles, /samples or /checkups.")
                        .formatted(type.id(), settings.window(), StagesModel.CHECKUP_WINDOW));
    }
}
