package dev.packsight.life.training;

import dev.packsight.life.mixture.Belief;
import dev.packsight.life.mixture.Lifetime;
import dev.packsight.life.model.Blend;
import dev.packsight.life.model.LifeModel;
import dev.packsight.life.model.Predictor;
import dev.packsight.life.model.Regression;
import dev.packsight.life.model.Sighting;
import dev.packsight.life.model.View;
import dev.packsight.life.model.Votes;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Trains a version: a fit for each fold of whole batteries, which scores and calibrates it, and one on all. */
public final class LifeTrainer {
    public static final String DEFAULT = "default";
    public static final String CURVES_ALONE = "default, from curves alone";
    public static final String PAPER = "paper";
    public static final String ONE_CYCLE = "paper, from one cycle";

    /**
     * A trained model.
     *
     * @param heldOut by method, its answers for the dead batteries, each from the fit that left the battery out
     */
    public record Result(LifeModel model, Map<String, List<Outcome>> heldOut) {}

    /** A held-out example with the votes of each regression that could see it. */
    private record Judged(
            int fold, String battery, Example example, Map<View, Votes> votes, Function<Lifetime, Lifetime> doubt) {}

    private final List<Life> lives;
    private final Settings settings;
    private final Map<String, List<Outcome>> heldOut = new LinkedHashMap<>();
    private final List<Judged> judged = new ArrayList<>();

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
        for (int fold = 0; fold < folds; fold++) {
            List<Life> test = groups.get(fold);
            Set<String> left = test.stream().map(Life::battery).collect(Collectors.toSet());
            List<Life> training = lives.stream()
                    .filter(life -> !left.contains(life.battery()))
                    .toList();
            Progress part = progress.part(fold / (folds + 1.0), (fold + 1) / (folds + 1.0));
            judge(fold, Fit.of(training, settings, part), test);
        }
        LifeModel model =
                Fit.of(lives, settings, progress.part(folds / (folds + 1.0), 1)).model();
        if (!settings.paper()) {
            scoreDefault(folds, progress.part(1, 1));
        }
        List<Regression> calibrated = model.regressions().stream()
                .map(regression -> regression.with(calibrate(regression.view(), -1)))
                .toList();
        return new Result(model.with(calibrated), heldOut);
    }

    /** The dead are dealt out by their rank, and then the living. */
    private List<List<Life>> groups(int folds) {
        List<Life> dealt = lives.stream()
                .sorted(Comparator.comparing(life -> !life.dead()))
                .toList();
        return IntStream.range(0, folds)
                .mapToObj(fold -> IntStream.range(0, dealt.size())
                        .filter(i -> i % folds == fold)
                        .mapToObj(dealt::get)
                        .toList())
                .toList();
    }

    private void judge(int fold, Fit fit, List<Life> test) {
        LifeModel model = fit.model();
        Predictor predictor = new Predictor(model);
        List<List<Sighting>> sightings =
                test.stream().map(life -> model.lens().sight(life.rests())).toList();
        List<Example> examples = Example.of(test, sightings, model.lens(), Example.stride(lives, Fit.MOST_EXAMPLES));
        List<Example> dead = examples.stream().filter(Example::dead).toList();
        scorePaper(predictor, model, test, sightings, dead);
        new Baselines(fit.examples()).predict(dead, settings.seed()).forEach((method, predictions) -> {
            for (int i = 0; i < predictions.length; i++) {
                Example one = dead.get(i);
                add(method, new Outcome(test.get(one.battery()).battery(), one.cyclesLeft(), predictions[i], null));
            }
        });
        Lifetime population = model.lives().population();
        for (Example example : settings.paper() ? List.<Example>of() : examples) {
            double[] memberships = predictor.memberships(example.curve());
            Map<View, Votes> votes = new LinkedHashMap<>();
            model.regressions().stream()
                    .filter(regression -> example.state().allows(regression.view()))
                    .forEach(
                            regression -> votes.put(regression.view(), regression.votes(example.state(), memberships)));
            boolean familiar = model.isFamiliar(example.curve());
            judged.add(new Judged(
                    fold,
                    test.get(example.battery()).battery(),
                    example,
                    votes,
                    own -> familiar ? own : Predictor.doubted(own, population)));
        }
    }

    /** One pass along each battery, as its rests would have come in. */
    private void scorePaper(
            Predictor predictor, LifeModel model, List<Life> test, List<List<Sighting>> sightings, List<Example> dead) {
        Belief belief = new Belief(model.lives(), model.memory());
        Lifetime population = model.lives().population();
        int battery = -1;
        int next = 0;
        for (Example example : dead) {
            if (example.battery() != battery) {
                battery = example.battery();
                next = 0;
                belief.forget();
            }
            List<Sighting> own = sightings.get(battery);
            for (; next < own.size() && own.get(next).cycle() <= example.state().cycle(); next++) {
                belief.observe(
                        own.get(next).cycle(),
                        predictor.memberships(own.get(next).curve()));
            }
            String name = test.get(battery).battery();
            Lifetime carried = model.isFamiliar(example.curve())
                    ? belief.carried()
                    : Predictor.doubted(belief.carried(), population);
            add(PAPER, Outcome.of(name, example.cyclesLeft(), carried));
            add(ONE_CYCLE, Outcome.of(name, example.cyclesLeft(), belief.fromLatest()));
        }
    }

    /** Each fold's blends come from the other folds' errors. */
    private void scoreDefault(int folds, Progress progress) {
        boolean anyCapacity =
                judged.stream().anyMatch(one -> one.votes().keySet().stream().anyMatch(View::capacity));
        for (int index = 0; index < folds; index++) {
            int fold = index;
            progress.report(1);
            Map<View, Blend> blends = new HashMap<>();
            Function<View, Blend> blendOf = view -> blends.computeIfAbsent(view, absent -> calibrate(view, fold));
            judged.stream()
                    .filter(one -> one.fold() == fold && one.example().dead())
                    .forEach(one -> {
                        add(DEFAULT, answer(one, view -> true, blendOf));
                        if (anyCapacity) {
                            add(CURVES_ALONE, answer(one, view -> !view.capacity(), blendOf));
                        }
                    });
        }
    }

    private static Outcome answer(Judged one, Predicate<View> isOpen, Function<View, Blend> blendOf) {
        Map.Entry<View, Votes> best = one.votes().entrySet().stream()
                .filter(votes -> isOpen.test(votes.getKey()))
                .findFirst()
                .orElseThrow();
        Lifetime lifetime = blendOf.apply(best.getKey()).lifetime(best.getValue());
        return Outcome.of(one.battery(), one.example().cyclesLeft(), one.doubt().apply(lifetime));
    }

    private Blend calibrate(View view, int exceptFold) {
        List<Calibration.Trial> trials = new ArrayList<>();
        for (Judged one : judged) {
            Votes votes = one.votes().get(view);
            if (votes != null && one.fold() != exceptFold) {
                trials.add(new Calibration.Trial(one.example(), votes, one.battery()));
            }
        }
        return Calibration.fit(trials);
    }

    private void add(String method, Outcome outcome) {
        heldOut.computeIfAbsent(method, absent -> new ArrayList<>()).add(outcome);
    }
}
