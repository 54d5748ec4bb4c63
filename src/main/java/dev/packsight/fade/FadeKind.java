package dev.packsight.fade;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.fade.law.FadeModel;
import dev.packsight.fade.law.Fit;
import dev.packsight.fade.law.Method;
import dev.packsight.fade.law.StressEvidence;
import dev.packsight.fade.law.Trials;
import dev.packsight.fade.shape.PopulationFit;
import dev.packsight.fade.shape.ShapePrior;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Progress;
import dev.packsight.registry.Evaluation;
import dev.packsight.registry.ModelKind;
import dev.packsight.registry.Trained;
import dev.packsight.registry.Training;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.springframework.stereotype.Component;

/** The fade model as the registry sees it. */
@Component
class FadeKind extends ModelKind<FadeOptions, FadeModel> {
    private static final int LEAST_READINGS = 3;
    private static final String PROTOCOL =
            "Five folds of whole batteries (fold = rank of the id mod 5). The model is fitted without the fold; the first third of each"
                    + " battery's readings is then known, and the rest forecast in the use that they show. meanErrorPercent is in points of state of health, rSquared is that of the fade,"
                    + " rmsdPercent is a share of the mean fade, and coveragePercent is that of the 90%  intervals.";

    private final CheckupHistory checkups;

    FadeKind(CheckupHistory checkups) {
        super("fade", FadeOptions.class, FadeModel.class, 2);
        this.checkups = checkups;
    }

    @Override
    public void check(Training<FadeOptions> training) {
        read(training, 2, Progress.NONE);
    }

    @Override
    public Trained<FadeModel> train(Training<FadeOptions> training, Progress progress) {
        Method method = training.options().law();
        TrainingFleet fleet = read(training, TrainingFleet.MOST_BATTERIES, progress.part(0, 0.05));
        Fit fit = Fit.of(
                method,
                method == Method.PAPER ? fleet.lives() : StressEvidence.of(fleet.lives()),
                training.options().iterations(),
                training.seed(),
                progress.part(0.05, 0.6));
        FadeModel law = new FadeModel(
                method,
                method.parameters(),
                fit.draws(FadeModel.DRAWS),
                1,
                true,
                fleet.norms().typical(),
                fleet.norms().ceaseless());
        ShapePrior prior = method == Method.PAPER ? null : fleet.shapePrior();
        PopulationFit shapes = prior == null
                ? null
                : PopulationFit.converging(
                        prior, law.series(fleet.lives()), Fit.CHAINS, training.seed(), progress.part(0.6, 0.65));
        Trials trials = new Trials(
                method, fleet.lives(), fit, training.seed(), fleet.heldOut(), prior, new ConcurrentLinkedQueue<>());
        Trials.LeftOut leftOut = trials.batteriesLeftOut(progress.part(0.65, 0.75));
        FadeDiagnostics diagnostics = FadeDiagnostics.of(
                trials,
                shapes,
                fleet.readings(),
                training.options().withSplits() ? FadeDiagnostics.splits(trials, progress.part(0.75, 1)) : List.of());
        Map<String, Double> errors = new HashMap<>();
        fleet.batteries().keySet().forEach(id -> errors.put(id, leftOut.errors()[errors.size()]));
        return new Trained<>(
                new FadeModel(
                        method,
                        law.parameters(),
                        law.draws(),
                        1,
                        diagnostics.converged(),
                        law.typical(),
                        law.ceaseless(),
                        shapes == null ? null : shapes.population(),
                        true),
                fleet.fingerprint(),
                evaluation(method, leftOut),
                diagnostics,
                fleet.validity(),
                Set.copyOf(fleet.batteries().keySet()),
                errors,
                diagnostics.objection());
    }

    @Override
    public Map<String, Double> errors(FadeModel model, BatteryType type, List<Battery> batteries, Progress progress) {
        Norms norms = new Norms(type, model.typical(), model.ceaseless());
        Map<String, Double> errors = new HashMap<>();
        for (int i = 0; i < batteries.size(); i++) {
            List<Checkup> own = checkups.checkups(batteries.get(i));
            if (own.size() > 1) {
                errors.put(
                        batteries.get(i).id(),
                        Trials.error(
                                model,
                                Biographer.write(batteries.get(i), own, norms).heldOut(batteries.get(i), norms)));
            }
            progress.report((i + 1.0) / batteries.size());
        }
        errors.values().removeIf(error -> !Double.isFinite(error));
        return errors;
    }

    private TrainingFleet read(Training<FadeOptions> training, int most, Progress progress) {
        TrainingFleet fleet = TrainingFleet.read(checkups, training, most, progress);
        if (fleet.readings() < LEAST_READINGS) {
            throw new NotEnoughDataException(
                    ("The type '%s' has too few check-ups to learn fade from. It takes one battery with three at different points of its life,"
                                    + " or two batteries with two each. Upload them to POST /v1/batteries/{id}/checkups.%s")
                            .formatted(
                                    training.type().id(),
                                    training.options().law() == Method.PAPER
                                            ? " The paper's method has no calendar ageing, so only batteries that cycle count."
                                            : ""));
        }
        return fleet;
    }

    private static Evaluation evaluation(Method method, Trials.LeftOut leftOut) {
        List<Evaluation.Score> baselines = new ArrayList<>();
        leftOut.baselines()
                .forEach((baseline, card) ->
                        baselines.add(new Evaluation.Score(baseline.label(), FadeDiagnostics.metrics(card, false))));
        String name = method == Method.PAPER ? "equation 5" : "hierarchical shapes on a calendar and cycling law";
        return new Evaluation(
                PROTOCOL, new Evaluation.Score(name, FadeDiagnostics.metrics(leftOut.model(), true)), baselines);
    }
}
