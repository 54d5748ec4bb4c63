package dev.packsight.range.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.range.ekfn.EkfnTrainer;
import dev.packsight.range.model.CoarsePlans;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Extent;
import dev.packsight.range.model.Forests;
import dev.packsight.range.model.HiddenWork;
import dev.packsight.range.model.PaperNetwork;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Spread;
import dev.packsight.range.model.Term;
import dev.packsight.range.model.Trip;
import dev.packsight.range.model.UsualDriving;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Trains a range model. Five folds of whole trips decide whether trees help, a {@link ForwardValidation} sets its
 * intervals, and the model itself then learns from every trip.
 *
 * @param paper EKFN-I or EKFN-M to use the paper's networks, or null for the default
 * @param inputs the further channels to learn from, where the trips hold them
 * @param seed the source of all randomness
 */
public record RangeTrainer(EkfnTrainer.@Nullable Method paper, List<String> inputs, long seed) {

    private static final int PAPER_BUDGET_STEPS = 600_000;
    /** Beside the default method the network baselines get less, or they would take most of a job's time. */
    private static final int QUICK_BUDGET_STEPS = 60_000;

    /**
     * A trained model and how it did.
     *
     * @param model the model
     * @param heldOut each trip's forecast by the fold that left it out; none if there was only one trip
     */
    public record Result(RangeModel model, List<HeldOut> heldOut) {}

    /** A result with the forecasts that set its intervals. */
    @API(status = INTERNAL)
    public record Validated(Result result, ForwardValidation forward) {}

    /** Learns from trips in order of time, all cut into steps of one length. */
    public Result train(List<Trip> trips, Progress progress) {
        return trainAndValidate(trips, progress).result();
    }

    @API(status = INTERNAL)
    public Validated trainAndValidate(List<Trip> trips, Progress progress) {
        boolean tryTrees = paper == null && trips.size() >= ForestFit.MIN_TRIPS;
        record Pair(HeldOut withTrees, HeldOut without) {}
        List<Pair> pairs = Fold.crossValidate(trips, progress.part(0, 0.6), fold -> {
            RangeModel model = fit(fold.training(), tryTrees, fold.progress());
            List<HeldOut> with = HeldOut.of(model, fold.training(), fold.test());
            List<HeldOut> without = tryTrees ? HeldOut.of(model.withoutForests(), fold.training(), fold.test()) : with;
            return IntStream.range(0, with.size())
                    .mapToObj(i -> new Pair(with.get(i), without.get(i)))
                    .toList();
        });
        List<HeldOut> withTrees = pairs.stream().map(Pair::withTrees).toList();
        List<HeldOut> without = pairs.stream().map(Pair::without).toList();
        boolean useTrees = HeldOut.errorPercent(withTrees) < HeldOut.errorPercent(without);
        List<HeldOut> heldOut = useTrees ? withTrees : without;
        ForwardValidation forward =
                new ForwardValidation(trips, (earlier, part) -> fit(earlier, useTrees, part), progress.part(0.6, 0.85));
        RangeModel model = fit(trips, useTrees, progress.part(0.85, 1));
        return new Validated(new Result(forward.calibrated(model), heldOut), forward);
    }

    /** Each baseline's forecasts in the five folds. */
    public Map<Baseline, List<HeldOut>> baselines(List<Trip> recorded, Progress progress) {
        return eachBaseline(
                progress, (baseline, part) -> Fold.crossValidate(recorded, part, fold -> forecasts(baseline, fold)));
    }

    /** Each baseline's forecasts of the trips that the {@link ForwardValidation} tests. */
    @API(status = INTERNAL)
    public Map<Baseline, List<HeldOut>> forwardBaselines(List<Trip> recorded, Progress progress) {
        List<ForwardSplit> splits = ForwardSplit.of(recorded);
        return eachBaseline(
                progress,
                (baseline, part) -> Parallel.map(splits.size(), part, (i, own) -> {
                            List<Trip> test = splits.get(i).test().stream()
                                    .map(recorded::get)
                                    .toList();
                            return forecasts(baseline, new Fold(splits.get(i).training(), test, own));
                        })
                        .stream()
                        .flatMap(List::stream)
                        .toList());
    }

    private static Map<Baseline, List<HeldOut>> eachBaseline(
            Progress progress, BiFunction<Baseline, Progress, List<HeldOut>> forecast) {
        Baseline[] all = Baseline.values();
        List<List<HeldOut>> forecasts =
                Parallel.map(all.length, progress, (index, part) -> forecast.apply(all[index], part));
        Map<Baseline, List<HeldOut>> results = new EnumMap<>(Baseline.class);
        IntStream.range(0, all.length).forEach(index -> results.put(all[index], forecasts.get(index)));
        return results;
    }

    private List<HeldOut> forecasts(Baseline baseline, Fold fold) {
        double usualC = usualAmbientC(fold.training());
        int budgetSteps = paper == null ? QUICK_BUDGET_STEPS : PAPER_BUDGET_STEPS;
        ToDoubleFunction<Trip> drop =
                baseline.fit(withAmbient(fold.training(), usualC), budgetSteps, seed, fold.progress());
        return withAmbient(fold.test(), usualC).stream()
                .map(trip -> new HeldOut(trip.dropPercent(), drop.applyAsDouble(trip), 0))
                .toList();
    }

    private RangeModel fit(List<Trip> recorded, boolean withTrees, Progress progress) {
        double usualC = usualAmbientC(recorded);
        List<Trip> trips = withAmbient(recorded, usualC);
        List<Lesson> lessons = trips.stream().map(Lesson::new).toList();
        Core core = CoreTrainer.train(lessons, inputs, progress.part(0, 0.3));
        Forests forests = withTrees ? ForestFit.fit(lessons, core, seed) : null;
        PaperNetwork network = paper == null
                ? null
                : NetworkFit.fit(trips, core, paper, PAPER_BUDGET_STEPS, seed, progress.part(0.3, 1));
        List<Route> routes = trips.stream().map(Trip::route).toList();
        UsualDriving usual = UsualDriving.mixed(CoreTrainer.REFERENCE_CAR).with(routes, CoreTrainer.REFERENCE_CAR);
        HiddenWork hidden = HiddenWork.usual(CoreTrainer.REFERENCE_CAR).with(routes, CoreTrainer.REFERENCE_CAR);
        return new RangeModel(
                routes.get(0).stepS(),
                core,
                forests,
                network,
                new Spread(0, 0),
                new Spread(0, 0),
                extents(trips),
                usual,
                usualC,
                core.percentPerAh() > 0 ? Trip.meanVoltageV(trips) / core.percentPerAh() / 1000 : 0,
                null,
                CoarsePlans.assumed(hidden, new Spread(0, 0)));
    }

    private static List<Trip> withAmbient(List<Trip> trips, double usualC) {
        return trips.stream()
                .map(trip -> trip.withRoute(trip.route().orAmbient(usualC)))
                .toList();
    }

    /** A fleet that records no temperature is taken to drive in mild air, and weather then acts as physics has it. */
    private static double usualAmbientC(List<Trip> trips) {
        return trips.stream()
                .flatMapToDouble(trip -> Arrays.stream(trip.route().ambientC()))
                .filter(ambientC -> !Double.isNaN(ambientC))
                .average()
                .orElse(Term.COMFORT_C);
    }

    private static List<Extent> extents(List<Trip> trips) {
        List<Extent> all = new ArrayList<>();
        for (Trip trip : trips) {
            List<Extent> own = Extent.of(trip.route(), trip.startPercent(), trip.startPercent() - trip.dropPercent());
            if (all.isEmpty()) {
                all.addAll(own);
            }
            all.replaceAll(extent -> extent.union(own.get(extent.quantity().index())));
        }
        return List.copyOf(all);
    }
}
