package dev.packsight.life.training;

import dev.packsight.life.mixture.Lifetime;
import dev.packsight.life.model.Blend;
import dev.packsight.life.model.LifeModel;
import dev.packsight.life.model.Predictor;
import dev.packsight.life.model.Regression;
import dev.packsight.life.model.Sighting;
import dev.packsight.life.model.View;
import dev.packsight.life.model.Votes;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains a version: a fit for each fold of whole batteries, which scores and calibrates it, and one on all. */
public final class LifeTrainer {
    public static final String DEFAULT = "default";
    static final String CURVES_ALONE = "default, from curves alone";
    public static final String PAPER = "paper";
    static final String ONE_CYCLE = "paper, from one cycle";

    /**
     * A trained model.
     *
     * @param heldOut by method, its answers for the dead batteries, each from the fit that left the battery out
     */
    public record Result(LifeModel model, Map<String, List<Outcome>> heldOut) {}

    private final List<Life> lives;
    private final Settings settings;

    private LifeTrainer(List<Life> lives, Settings settings) {
        this.lives = lives;
        this.settings = settings;
    }

    /** From batteries that each have a rest. */
    public static Result train(List<Life> lives, Settings settings, Progress progress) {
        return new LifeTrainer(lives, settings).train(progress);
    }

    /** A model's answers for dead batteries, at up to about so many rests of each. */
    public static List<Outcome> outcomes(LifeModel model, Life life, int answers) {
        Predictor predictor = new Predictor(model);
        List<Sighting> sightings = model.lens().sight(life.rests());
        List<Outcome> outcomes = new ArrayList<>();
        int stride = 1 + sightings.size() / answers;
        for (int i = stride / 2; i < sightings.size(); i += stride) {
            int cycle = sightings.get(i).cycle();
            Lifetime lifetime = predictor
                    .predict(sightings.subList(0, i + 1), life.capacities(), cycle)
                    .lifetime();
            outcomes.add(Outcome.of(life.battery(), life.lastCycle() - cycle, lifetime));
        }
        return outcomes;
    }

    private Result train(Progress progress) {
        int folds = (int)
                Math.min(settings.folds(), lives.stream().filter(Life::dead).count());
        if (folds < 2) {
            throw new NotEnoughDataException(
                    "Fewer than two of the dead batteries that were read have a usable rest. Name in batteries those that have.");
        }
        List<List<Life>> groups = groups(folds);
        // The fit on all batteries is one more part beside the folds'.
        AtomicReference<LifeModel> ofAll = new AtomicReference<>();
        List<Fold> judged = Parallel.map(folds + 1, progress.part(0, 0.9), (index, part) -> {
                    if (index > 0) {
                        return Optional.of(fold(groups.get(index - 1), part));
                    }
                    ofAll.set(Fit.of(lives, settings, part).model());
                    return Optional.<Fold>empty();
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        return calibrated(Objects.requireNonNull(ofAll.get()), judged, progress.part(0.9, 1));
    }

    private Fold fold(List<Life> test, Progress progress) {
        Set<String> left = test.stream().map(Life::battery).collect(Collectors.toSet());
        List<Life> training =
                lives.stream().filter(life -> !left.contains(life.battery())).toList();
        return new Fold(Fit.of(training, settings, progress), test, Example.stride(lives, Fit.MOST_EXAMPLES), settings);
    }

    private static Result calibrated(LifeModel model, List<Fold> folds, Progress progress) {
        boolean anyCapacity = folds.stream()
                .flatMap(fold -> fold.judged.stream())
                .anyMatch(one -> one.votes().keySet().stream().anyMatch(View::capacity));
        Map<String, List<Outcome>> heldOut = new LinkedHashMap<>();
        Parallel.map(folds.size(), progress, (index, part) -> {
                    Fold own = folds.get(index);
                    own.scoreDefault(
                            view -> calibrate(view, folds.stream().filter(other -> !other.equals(own))), anyCapacity);
                    return own.heldOut;
                })
                .forEach(own ->
                        own.forEach((method, outcomes) -> heldOut.computeIfAbsent(method, absent -> new ArrayList<>())
                                .addAll(outcomes)));
        List<Regression> regressions = Parallel.map(model.regressions().size(), index -> {
            Regression regression = model.regressions().get(index);
            return regression.with(calibrate(regression.view(), folds.stream()));
        });
        return new Result(model.with(regressions), heldOut);
    }

    /** The dead are dealt out by their rank, and then the living. */
    private List<List<Life>> groups(int folds) {
        List<Life> dealt = lives.stream()
                .sorted(Comparator.comparing(life -> !life.dead()))
                .toList();
        return IntStream.range(0, folds)
                .mapToObj(fold -> Subsets.inFold(dealt, fold, folds))
                .toList();
    }

    private static Blend calibrate(View view, Stream<Fold> folds) {
        List<Calibration.Trial> trials = new ArrayList<>();
        folds.flatMap(fold -> fold.judged.stream()).forEach(one -> {
            Votes votes = one.votes().get(view);
            if (votes != null) {
                trials.add(new Calibration.Trial(one.example(), votes, one.battery()));
            }
        });
        return Calibration.fit(trials);
    }
}
