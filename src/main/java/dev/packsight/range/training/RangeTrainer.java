package dev.packsight.range.training;

import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.range.ekfn.EkfnTrainer;
import dev.packsight.range.model.Core;
import dev.packsight.range.model.Extent;
import dev.packsight.range.model.Forests;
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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Trains a range model. Five folds of whole trips score it, decide whether trees help, and set its intervals; the model
 * itself then learns from every trip.
 *
 * @param paper EKFN-I or EKFN-M to use the paper's networks, or null for the default
 * @param inputs the further channels to learn from, where the trips hold them
 * @param seed the source of all randomness
 */
public record RangeTrainer(EkfnTrainer.@Nullable Method paper, List<String> inputs, long seed) {

    private static final int PAPER_BUDGET_STEPS = 600_000;

    /**
     * A trained model and how it did.
     *
     * @param model the model
     * @param heldOut each trip's forecast by the fold that left it out; none if there was only one trip
     */
    public record Result(RangeModel model, List<HeldOut> heldOut) {}

    /** Learns from trips in order of time, all cut into steps of one length. */
    public Result train(List<Trip> trips, Progress progress) {
        boolean tryTrees = paper == null && trips.size() >= ForestFit.MIN_TRIPS;
        record Pair(HeldOut withTrees, HeldOut without) {}
        List<Pair> pairs = Fold.crossValidate(trips, progress.part(0, 0.8), fold -> {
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
        RangeModel model = fit(trips, useTrees, progress.part(0.8, 1));
        Spread spread = SpreadFit.fit(heldOut);
        List<HeldOut> counted =
                heldOut.stream().flatMap(trip -> trip.ofCharge().stream()).toList();
        Spread energy = 2 * counted.size() > heldOut.size() ? SpreadFit.fit(counted) : spread;
        return new Result(model.withSpreads(spread, energy), heldOut);
    }

    /** Each baseline's forecasts in the same folds. */
    public Map<Baseline, List<HeldOut>> baselines(List<Trip> recorded, Progress progress) {
        Baseline[] all = Baseline.values();
        List<List<HeldOut>> forecasts = Parallel.map(
                all.length,
                progress,
                (index, part) -> Fold.crossValidate(recorded, part, fold -> {
                    double usualC = usualAmbientC(fold.training());
                    ToDoubleFunction<Trip> drop =
                            all[index].fit(withAmbient(fold.training(), usualC), seed, fold.progress());
                    return withAmbient(fold.test(), usualC).stream()
                            .map(trip -> new HeldOut(trip.dropPercent(), drop.applyAsDouble(trip), 0))
                            .toList();
                }));
        Map<Baseline, List<HeldOut>> results = new EnumMap<>(Baseline.class);
        IntStream.range(0, all.length).forEach(index -> results.put(all[index], forecasts.get(index)));
        return results;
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
                null);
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
