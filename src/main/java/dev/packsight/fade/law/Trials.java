package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Streams;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;

/** The evaluations of a fit. Each fits the law again without the readings that it then forecasts. */
public record Trials(Method method, List<Life> lives, Fit fit, long seed) {
    private static final int FOLDS = 5;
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

    /** Five folds of whole batteries. The first third of a battery's readings is known, and the rest is forecast. */
    public LeftOut batteriesLeftOut(Progress progress) {
        LeftOut result = new LeftOut(
                new Scorecard(),
                new EnumMap<>(Baseline.class),
                new double[lives.size()],
                Stream.generate(Scorecard::new).limit(3).toList());
        int folds = Math.min(FOLDS, lives.size());
        for (int f = 0; f < folds; f++) {
            int fold = f;
            List<Life> others = IntStream.range(0, lives.size())
                    .filter(i -> i % folds != fold)
                    .mapToObj(lives::get)
                    .toList();
            double[][] draws = fit.refit(
                    others, Streams.seed(seed, 100 + fold), progress.part((double) fold / folds, (fold + 1.0) / folds));
            for (int i = fold; i < lives.size(); i += folds) {
                Life life = lives.get(i);
                result.errors()[i] = score(method, draws, life, step -> step < known(life), result.model());
                for (int fifths = 1; fifths <= result.byAge().size(); fifths++) {
                    int known = (life.size() * fifths + 4) / 5;
                    score(
                            method,
                            draws,
                            life,
                            step -> step < known,
                            result.byAge().get(fifths - 1));
                }
                for (Baseline baseline : Baseline.values()) {
                    var forecast = baseline.forecast(life, known(life), others);
                    Scorecard card = result.baselines().computeIfAbsent(baseline, absent -> new Scorecard());
                    for (int step = known(life); step < life.size(); step++) {
                        card.add(
                                Estimate.ofNormal(forecast.applyAsDouble(life.days()[step]), 0),
                                life.sohPercent()[step],
                                life.sohPercent()[0]);
                    }
                }
            }
        }
        return result;
    }

    /** The paper's ten random splits, which hold out 15% of the readings. A battery's first reading is always known. */
    public List<Scorecard> randomSplits(Progress progress) {
        List<int[]> places = new ArrayList<>();
        for (int i = 0; i < lives.size(); i++) {
            for (int step = 1; step < lives.get(i).size(); step++) {
                places.add(new int[] {i, step});
            }
        }
        List<Scorecard> cards = new ArrayList<>();
        for (int split = 0; split < RANDOM_SPLITS; split++) {
            List<BitSet> hidden = lives.stream().map(life -> new BitSet()).toList();
            ListSampler.sample(
                            Streams.of(seed, 200 + split), places, (int) Math.ceil(RANDOM_TEST_SHARE * places.size()))
                    .forEach(place -> hidden.get(place[0]).set(place[1]));
            cards.add(split(
                    i -> step -> !hidden.get(i).get(step),
                    300 + split,
                    progress.part((double) split / RANDOM_SPLITS, (split + 1.0) / RANDOM_SPLITS)));
        }
        return cards;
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
        return score(model.method(), model.draws(), life, step -> step < known(life), new Scorecard());
    }

    private Scorecard split(IntFunction<IntPredicate> known, int stream, Progress progress) {
        List<Life> training = IntStream.range(0, lives.size())
                .mapToObj(i -> lives.get(i).keeping(known.apply(i)))
                .toList();
        double[][] draws = fit.refit(training, Streams.seed(seed, stream), progress);
        Scorecard card = new Scorecard();
        for (int i = 0; i < lives.size(); i++) {
            score(method, draws, lives.get(i), known.apply(i), card);
        }
        return card;
    }

    private static int known(Life life) {
        return (life.size() + 2) / 3;
    }

    /** Forecasts the hidden readings as a request would: past the last known one, in the battery's usual use. */
    private static double score(Method method, double[][] draws, Life life, IntPredicate known, Scorecard card) {
        int end = IntStream.range(0, life.size()).filter(known).max().orElse(0) + 1;
        List<Belief> beliefs = method.beliefs(draws, life.keeping(known).upTo(end));
        List<Luck> lucks = Luck.spread(draws.length, 0, 1);
        List<Course> courses = IntStream.range(0, draws.length)
                .mapToObj(i -> beliefs.get(i).course(life.usual(), lucks.get(i)))
                .toList();
        double errors = 0;
        int count = 0;
        for (int step : IntStream.range(0, life.size()).filter(known.negate()).toArray()) {
            Estimate estimate = Course.reading(courses, i -> life.days()[step]);
            card.add(estimate, life.sohPercent()[step], life.sohPercent()[0]);
            errors += Math.abs(estimate.value() - life.sohPercent()[step]);
            count++;
        }
        return errors / count;
    }
}
