package dev.packsight.life.training;

import dev.packsight.life.mixture.Curve;
import dev.packsight.life.mixture.GibbsSampler;
import dev.packsight.life.mixture.Lives;
import dev.packsight.life.mixture.Mixture;
import dev.packsight.life.mixture.Survival;
import dev.packsight.life.model.BehaviourLines;
import dev.packsight.life.model.Blend;
import dev.packsight.life.model.Forest;
import dev.packsight.life.model.Grid;
import dev.packsight.life.model.Lens;
import dev.packsight.life.model.LifeModel;
import dev.packsight.life.model.Regression;
import dev.packsight.life.model.Rest;
import dev.packsight.life.model.RestFiller;
import dev.packsight.life.model.Sighting;
import dev.packsight.life.model.State;
import dev.packsight.life.model.Target;
import dev.packsight.life.model.View;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A model fitted to some batteries, with every step that learns from them. Its blends are still to be calibrated.
 *
 * @param examples what it learned from
 */
record Fit(LifeModel model, List<Example> examples) {
    static final int MOST_EXAMPLES = 3500;

    /** A curve is unlike any seen at this many times the distance that 99% of the training curves keep. */
    private static final double UNLIKE = 4;

    static Fit of(List<Life> lives, Settings settings, Progress progress) {
        Lens lens = lens(lives, settings);
        List<List<Sighting>> sightings =
                lives.stream().map(life -> lens.sight(life.rests())).toList();
        List<Example> examples = Example.of(lives, sightings, lens, Example.stride(lives, MOST_EXAMPLES));
        if (examples.stream().noneMatch(Example::dead)) {
            throw new NotEnoughDataException(String.format(
                    Locale.ROOT,
                    "The rests of the dead batteries are too short beside the others'. Upload rests of at least %.0f s for them.",
                    lens.grid().shortestS()));
        }
        List<Curve> curves = examples.stream().map(Example::curve).toList();
        GibbsSampler.Clustering clustering = GibbsSampler.run(
                curves, settings.sweeps(), new MersenneTwister(settings.seed()), progress.part(0, 0.4));
        Mixture mixture = clustering.mixture();
        Lives byBehaviour = Lives.of(
                examples.stream()
                        .map(one -> new Survival.Observation(one.cyclesLeft(), one.dead()))
                        .toList(),
                clustering.assignments(),
                mixture.behaviours().size(),
                settings.kernelCycles() != null
                        ? settings.kernelCycles()
                        : KernelChoice.choose(examples, clustering.assignments(), lens.typicalCycles()));
        int deaths = (int) lives.stream().filter(Life::dead).count();
        LifeModel model = new LifeModel(
                lens, mixture, byBehaviour, settings.memory(), familiar(mixture, curves), List.of(), deaths);
        if (settings.paper()) {
            return new Fit(model, examples);
        }
        List<View> views = views(examples, deaths);
        double[] toCome = Survivors.cyclesToCome(
                lives, lastStates(lives, sightings, lens), examples, views, settings.seed(), progress.part(0.4, 0.6));
        List<Regression> regressions = Parallel.map(
                views.size(),
                progress.part(0.6, 1),
                (index, part) -> regression(
                        views.get(index),
                        ExampleTable.of(views.get(index), examples, toCome, i -> true),
                        clustering,
                        settings.seed()));
        return new Fit(model.with(regressions), examples);
    }

    private static Lens lens(List<Life> lives, Settings settings) {
        List<Rest> all = lives.stream().flatMap(life -> life.rests().stream()).toList();
        int stride = Example.stride(lives, MOST_EXAMPLES);
        List<Rest> rests = IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(all::get)
                .toList();
        Grid grid = Grid.of(rests);
        List<Curve> curves =
                rests.stream().map(grid::curve).flatMap(Optional::stream).toList();
        if (curves.isEmpty()) {
            throw new NotEnoughDataException(
                    "The samples of each rest huddle together. Upload rests that are sampled all along their length.");
        }
        List<RestFiller> fillers = IntStream.range(0, grid.temperature() ? 2 : 1)
                .mapToObj(channel -> RestFiller.of(curves.stream()
                        .filter(curve -> curve.has(channel))
                        .map(curve -> curve.channel(channel))
                        .toList()))
                .toList();
        Survival wholeLives = Survival.completed(
                lives.stream()
                        .map(life -> new Survival.Observation(life.lastCycle(), life.dead()))
                        .toList(),
                null);
        int longest = lives.stream()
                .filter(Life::dead)
                .mapToInt(Life::lastCycle)
                .max()
                .orElse(0);
        return new Lens(grid, fillers, Math.max(1, wholeLives.quantile(0.5)), longest, settings.newMarginPercent());
    }

    private static double[] familiar(Mixture mixture, List<Curve> curves) {
        return IntStream.range(0, mixture.priors().size())
                .mapToDouble(channel -> {
                    double[] distances = curves.stream()
                            .filter(curve -> curve.has(channel))
                            .mapToDouble(curve -> mixture.distance(curve, channel))
                            .toArray();
                    double noiseSd = 1 / Math.sqrt(mixture.priors().get(channel).precisionScale());
                    return UNLIKE * Math.max(noiseSd, StatUtils.percentile(distances, 99));
                })
                .toArray();
    }

    /** A view is learned if half of the dead batteries allow it at a third of their rests. The barest always is. */
    private static List<View> views(List<Example> examples, int deaths) {
        Collection<List<Example>> byBattery = examples.stream()
                .filter(Example::dead)
                .collect(Collectors.groupingBy(Example::battery))
                .values();
        return View.ALL.stream()
                .filter(view -> 2
                                * byBattery.stream()
                                        .filter(own -> 3
                                                        * own.stream()
                                                                .filter(one -> one.state()
                                                                        .allows(view))
                                                                .count()
                                                >= own.size())
                                        .count()
                        >= Math.min(deaths, byBattery.size()))
                .toList();
    }

    private static Map<Integer, State> lastStates(List<Life> lives, List<List<Sighting>> sightings, Lens lens) {
        Map<Integer, State> states = new TreeMap<>();
        for (int battery = 0; battery < lives.size(); battery++) {
            List<Sighting> own = sightings.get(battery);
            if (!lives.get(battery).dead() && !own.isEmpty()) {
                states.put(
                        battery,
                        lens.state(
                                own,
                                lives.get(battery).capacities(),
                                own.get(own.size() - 1).cycle()));
            }
        }
        return states;
    }

    private static Regression regression(View view, ExampleTable table, GibbsSampler.Clustering clustering, long seed) {
        List<Target> targets =
                view.capacity() ? List.of(Target.MARGIN, Target.ROOT) : List.of(Target.LOGARITHM, Target.WHOLE_LIFE);
        int trees = view.sinceNew() ? 24 : 8;
        List<Forest> forests = IntStream.range(0, targets.size())
                .mapToObj(i -> table.forest(targets.get(i), trees, view.capacity() ? 0.7 : 0.4, seed + i))
                .toList();
        BehaviourLines lines = table.lines(
                targets.get(0),
                clustering.assignments(),
                clustering.mixture().behaviours().size());
        return new Regression(view, forests, lines, Blend.CAUTIOUS);
    }
}
