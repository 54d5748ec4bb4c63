package dev.packsight.fade.law;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.mcmc.Streams;
import dev.packsight.fade.shape.PopulationFit;
import dev.packsight.fade.shape.ShapePrior;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Subsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The evaluations of a fit. Each fits the model again without the readings that it then forecasts.
 *
 * @param heldOut one for each life
 * @param shapes the prior of the batteries' shapes; null for the law alone
 * @param refits gathers whether the chains of each refit converged
 */
public record Trials(
        Method method,
        List<Life> lives,
        Fit fit,
        long seed,
        @API(status = INTERNAL) List<HeldOutLife> heldOut,
        @API(status = INTERNAL) @Nullable ShapePrior shapes,
        @API(status = INTERNAL) Queue<Boolean> refits) {
    private static final int FOLDS = 5;
    private static final int AGES = 3;
    private static final int RANDOM_SPLITS = 10;
    private static final double RANDOM_TEST_SHARE = 0.15;
    private static final int REFIT_CHAINS = 2;

    @API(status = INTERNAL)
    public Trials {}

    public Trials(Method method, List<Life> lives, Fit fit, long seed) {
        this(
                method,
                lives,
                fit,
                seed,
                lives.stream().map(HeldOutLife::ofSteps).toList(),
                null,
                new ConcurrentLinkedQueue<>());
    }

    /**
     * The forecasts of batteries that were left out.
     *
     * @param errors the mean error of each life, or NaN if it had nothing to forecast
     * @param byAge the forecasts of the rest of a life from a fifth, two fifths and three fifths of it; empty with shapes, whose intervals need no widening
     */
    public record LeftOut(Scorecard model, Map<Baseline, Scorecard> baselines, double[] errors, List<Scorecard> byAge) {
        /** What makes the intervals cover 90% for young batteries and for old ones. */
        public double intervalFactor() {
            return byAge.stream().mapToDouble(Scorecard::intervalFactor).max().orElse(1);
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
        List<Function<Life, List<Belief>>> models =
                Parallel.map(folds, progress.part(0, 0.7), (fold, part) -> refit(others.get(fold), 100 + fold, part));
        List<Guesses> all = Parallel.map(
                lives.size(),
                progress.part(0.7, 1),
                (i, part) -> leftOut(heldOut.get(i), models.get(i % folds), others.get(i % folds)));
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
                IntStream.range(0, ages())
                        .mapToObj(
                                age -> card(all.stream().map(own -> own.byAge().get(age))))
                        .toList());
    }

    /** The paper's ten random splits, which hold out 15% of the readings. A battery's first reading and its use are always known. */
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
            List<Life> known = IntStream.range(0, lives.size())
                    .mapToObj(i -> lives.get(i).keeping(step -> !hidden.get(i).get(step)))
                    .toList();
            Function<Life, List<Belief>> model = refit(known, 300 + split, part);
            return card(Parallel.map(
                    lives.size(),
                    i -> guesses(lives.get(i), step -> !hidden.get(i).get(step), readings(model, known.get(i))))
                    .stream());
        });
    }

    /** The paper's sequential split: the first part of every battery's readings is known, and the rest is forecast. */
    public Scorecard sequentialSplit(int trainingPercent, Progress progress) {
        IntUnaryOperator known = i -> Math.max(1, lives.get(i).size() * trainingPercent / 100);
        Function<Life, List<Belief>> model = refit(
                IntStream.range(0, lives.size())
                        .mapToObj(i -> heldOut.get(i)
                                .pastAt()
                                .apply(known.applyAsInt(i))
                                .life())
                        .toList(),
                400 + trainingPercent,
                progress);
        return card(Parallel.map(lives.size(), i -> forecast(model, heldOut.get(i), known.applyAsInt(i))).stream());
    }

    /** A model's mean error on one life, measured as for a battery that was left out. */
    public static double error(FadeModel model, Life life) {
        return error(model, HeldOutLife.ofSteps(life));
    }

    @API(status = INTERNAL)
    public static double error(FadeModel model, HeldOutLife battery) {
        return card(Stream.of(forecast(model::beliefs, battery, known(battery.whole()))))
                .meanError();
    }

    private Guesses leftOut(HeldOutLife battery, Function<Life, List<Belief>> model, List<Life> others) {
        Life life = battery.whole();
        Map<Baseline, List<Guess>> baselines = new EnumMap<>(Baseline.class);
        for (Baseline baseline : Baseline.values()) {
            var line = baseline.forecast(life, known(life), others);
            baselines.put(
                    baseline,
                    guesses(life, step -> step < known(life), day -> Estimate.ofNormal(line.applyAsDouble(day), 0)));
        }
        return new Guesses(
                forecast(model, battery, known(life)),
                IntStream.rangeClosed(1, ages())
                        .mapToObj(fifths -> forecast(model, battery, (life.size() * fifths + 4) / 5))
                        .toList(),
                baselines);
    }

    /** The law and the shapes, learned from these lives alone. */
    private Function<Life, List<Belief>> refit(List<Life> training, int stream, Progress progress) {
        long ownSeed = Streams.seed(seed, stream);
        Fit.Refit law =
                fit.refit(shapes == null ? training : StressEvidence.of(training), ownSeed, progress.part(0, 0.6));
        if (shapes == null) {
            refits.add(law.converged());
            return life -> method.beliefs(law.draws(), life);
        }
        PopulationFit learned = PopulationFit.converging(
                shapes, WearClock.series(law.draws(), training), REFIT_CHAINS, ownSeed, progress.part(0.6, 1));
        refits.add(law.converged() && learned.converged());
        return life -> ShapedBelief.of(law.draws(), learned.population(), life);
    }

    private static Scorecard card(Stream<List<Guess>> batteries) {
        Scorecard card = new Scorecard();
        batteries
                .flatMap(List::stream)
                .forEach(guess -> card.add(guess.estimate(), guess.sohPercent(), guess.initialPercent()));
        return card;
    }

    private int ages() {
        return shapes == null ? AGES : 0;
    }

    private static int known(Life life) {
        return (life.size() + 2) / 3;
    }

    /** Forecasts the later readings as a request would: from the known ones, in the use that those show. */
    private static List<Guess> forecast(Function<Life, List<Belief>> model, HeldOutLife battery, int known) {
        HeldOutLife.Past past = battery.pastAt().apply(known);
        DoubleFunction<Estimate> readings = readings(model, past.life());
        return guesses(battery.whole(), step -> step < known, day -> readings.apply(day + past.dayShift()));
    }

    private static DoubleFunction<Estimate> readings(Function<Life, List<Belief>> model, Life life) {
        List<Belief> beliefs = model.apply(life);
        List<Luck> lucks = Luck.spread(beliefs.size(), 0, 1);
        List<Course> courses = IntStream.range(0, beliefs.size())
                .mapToObj(i -> beliefs.get(i).course(life.usual(), lucks.get(i)))
                .toList();
        return day -> Course.reading(courses, i -> day);
    }

    private static List<Guess> guesses(Life life, IntPredicate known, DoubleFunction<Estimate> byDay) {
        return IntStream.range(0, life.size())
                .filter(known.negate())
                .mapToObj(step ->
                        new Guess(byDay.apply(life.days()[step]), life.sohPercent()[step], life.sohPercent()[0]))
                .toList();
    }
}
