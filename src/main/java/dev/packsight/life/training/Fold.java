package dev.packsight.life.training;

import dev.packsight.life.mixture.Belief;
import dev.packsight.life.mixture.Lifetime;
import dev.packsight.life.model.Blend;
import dev.packsight.life.model.LifeModel;
import dev.packsight.life.model.Predictor;
import dev.packsight.life.model.Sighting;
import dev.packsight.life.model.View;
import dev.packsight.life.model.Votes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** What the batteries of one fold show of the fit that left them out. */
final class Fold {

    /** A held-out example with the votes of each regression that could see it. */
    record Judged(String battery, Example example, Map<View, Votes> votes, Function<Lifetime, Lifetime> doubt) {}

    /** By method, the answers for the dead. */
    final Map<String, List<Outcome>> heldOut = new LinkedHashMap<>();

    final List<Judged> judged = new ArrayList<>();

    /** The stride is that between the rests at which a battery is asked. */
    Fold(Fit fit, List<Life> test, int stride, Settings settings) {
        LifeModel model = fit.model();
        Predictor predictor = new Predictor(model);
        List<List<Sighting>> sightings =
                test.stream().map(life -> model.lens().sight(life.rests())).toList();
        List<Example> examples = Example.of(test, sightings, model.lens(), stride);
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
                    test.get(example.battery()).battery(),
                    example,
                    votes,
                    own -> familiar ? own : Predictor.doubted(own, population)));
        }
    }

    /** Adds the default method's answers, with blends that come from the other folds' errors. */
    void scoreDefault(Function<View, Blend> calibration, boolean alsoFromCurvesAlone) {
        Map<View, Blend> blends = new HashMap<>();
        Function<View, Blend> blendOf = view -> blends.computeIfAbsent(view, calibration);
        judged.stream().filter(one -> one.example().dead()).forEach(one -> {
            add(LifeTrainer.DEFAULT, answer(one, view -> true, blendOf));
            if (alsoFromCurvesAlone) {
                add(LifeTrainer.CURVES_ALONE, answer(one, view -> !view.capacity(), blendOf));
            }
        });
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
            add(LifeTrainer.PAPER, Outcome.of(name, example.cyclesLeft(), carried));
            add(LifeTrainer.ONE_CYCLE, Outcome.of(name, example.cyclesLeft(), belief.fromLatest()));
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

    private void add(String method, Outcome outcome) {
        heldOut.computeIfAbsent(method, absent -> new ArrayList<>()).add(outcome);
    }
}
