package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Streams;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;

/** The evaluations of a fit. Each fits the law again without the readings that it then forecasts. */
public record Trials(Method method, List<Life> lives, Fit fit, long seed) {
    private static final int FOLDS = 5;
    private static final int AGES = 3;
    private static final int RANDOM_SPLITS = 10;
    private static final double RANDOM_TEST_SHARE = 0.15;

    /**
     * The forecasts of batteries that were left out.
     *
     * @param errors the mean error of each life, or NaN if it had nothing to forecast
     * @param byAge the forecasts of the rest of a life from a fifth, two fifths and three fifths of it
     */
    public record LeftOut(Scorecard model, Map<Baseline, Scorecard> baselines, double[] errors, List<Scorecard> byAge) {
        /** What makes the intervals cover 90% for young batteries and for old ones. */
        public double intervalFactor() {
            return byAge.stream().mapToDouble(Scorecard::intervalFactor).max().orElseThrow();
        }
    }

    /** A forecast of a reading, beside it and the battery's first. */
    private record Guess(Estimate estimate, double sohPercent, double initialPercent) {}

    /** The forecasts of one battery that was left out. */
    private record Guesses(List<Guess> model, List<List<Guess>> byAge, Map<Baseline, List<Guess>> baselines) {}

    /** Five folds of whole batteries. The first third of a battery's readings is known, and the rest is forecast. */
    public LeftOut batteriesLeftOut(Progress progress) {
        int folds = Math.min(FOLDS, lives.size());
        List<List<Life>> others = IntStream.range(0, folds)
                .mapToObj(fold -> Subsets.outsideFold(lives, fold, folds))
                .toList();
        List<double[][]> draws = Parallel.map(
                folds,
                progress.part(0, 0.7),
                (fold, part) -> fit.refit(others.get(fold), Streams.seed(seed, 100 + fold), part));
        List<Guesses> all = Parallel.map(
                lives.size(),
                progress.part(0.7, 1),
                (i, part) -> leftOut(lives.get(i), draws.get(i % folds), others.get(i % folds)));
        Map<Baseline, Scorecard> baselines = new EnumMap<>(Baseline.class);
        for (Baseline baseline : Baseline.values()) {
            baselines.put(baseline, card(all.stream().map(own -> own.baselines().getOrDefault(baseline, List.of()))));
        }
        return new LeftOut(
                card(all.stream().map(Guesses::model)),
                baselines,
                all.stream()
                        .mapToDouble(own -> card(Stream.of(own.model())).meanError())
                        .toArray(),
                IntStream.range(0, AGES)
                        .mapToObj(
                                age -> card(all.stream().map(own -> own.byAge().get(age))))
                        .toList());
    }

    /** The paper's ten random splits, which hold out 15% of the readings. A battery's first reading is always known. */
    public List<Scorecard> randomSplits(Progress progress) {
        List<int[]> places = new ArrayList<>();
        for (int i = 0; i < lives.size(); i++) {
            for (int step = 1; step < lives.get(i).size(); step++) {
                places.add(new int[] {i, step});
            }
        }
        return Parallel.map(RANDOM_SPLITS, progress, (split, part) -> {
            List<BitSet> hidden = lives.stream().map(life -> new BitSet()).toList();
            ListSampler.sample(
                            Streams.of(seed, 200 + split), places, (int) Math.ceil(RANDOM_TEST_SHARE * places.size()))
                    .forEach(place -> hidden.get(place[0]).set(place[1]));
            return split(i -> step -> !hidden.get(i).get(step), 300 + split, part);
        });
    }

    /** The paper's sequential split: the first part of every battery's readings is known, and the rest is forecast. */
    public Scorecard sequentialSplit(int trainingPercent, Progress progress) {
        return split(
                i -> step -> step < Math.max(1, lives.get(i).size() * trainingPercent / 100),
                400 + trainingPercent,
                progress);
    }

    /** A model's mean error on one life, measured as for a battery that was left out. */
    public static double error(FadeModel model, Life life) {
        return card(Stream.of(forecast(model.method(), model.draws(), life, step -> step < known(life))))
                .meanError();
    }

    private Guesses leftOut(Life life, double[][] draws, List<Life> others) {
        Map<Baseline, List<Guess>> baselines = new EnumMap<>(Baseline.class);
        for (Baseline baseline : Baseline.values()) {
            var line = baseline.forecast(life, known(life), others);
            baselines.put(
                    baseline,
                    guesses(life, step -> step < known(life), day -> Estimate.ofNormal(line.applyAsDouble(day), 0)));
        }
        return new Guesses(
                forecast(method, draws, life, step -> step < known(life)),
                IntStream.rangeClosed(1, AGES)
                        .mapToObj(fifths ->
                                forecast(method, draws, life, step -> step < (life.size() * fifths + 4) / 5))
                        .toList(),
                baselines);
    }

    private Scorecard split(IntFunction<IntPredicate> known, int stream, Progress progress) {
        List<Life> training = IntStream.range(0, lives.size())
                .mapToObj(i -> lives.get(i).keeping(known.apply(i)))
                .toList();
        double[][] draws = fit.refit(training, Streams.seed(seed, stream), progress);
        return card(Parallel.map(lives.size(), i -> forecast(method, draws, lives.get(i), known.apply(i))).stream());
    }

    private static Scorecard card(Stream<List<Guess>> batteries) {
        Scorecard card = new Scorecard();
        batteries
                .flatMap(List::stream)
                .forEach(guess -> card.add(guess.estimate(), guess.sohPercent(), guess.initialPercent()));
        return card;
    }

    private static int known(Life life) {
        return (life.size() + 2) / 3;
    }

    /** Forecasts the hidden readings as a request would: past the last known one, in the battery's usual use. */
    private static List<Guess> forecast(Method method, double[][] draws, Life life, IntPredicate known) {
        int end = IntStream.range(0, life.size()).filter(known).max().orElse(0) + 1;
        List<Belief> beliefs = method.beliefs(draws, life.keeping(known).upTo(end));
        List<Luck> lucks = Luck.spread(draws.length, 0, 1);
        List<Course> courses = IntStream.range(0, draws.length)
                .mapToObj(i -> beliefs.get(i).course(life.usual(), lucks.get(i)))
                .toList();
        return guesses(life, known, day -> Course.reading(courses, i -> day));
    }

    private static List<Guess> guesses(Life life, IntPredicate known, DoubleFunction<Estimate> byDay) {
        return IntStream.range(0, life.size())
                .filter(known.negate())
                .mapToObj(step ->
                        new Guess(byDay.apply(life.days()[step]), life.sohPercent()[step], life.sohPercent()[0]))
                .toList();
    }
}
