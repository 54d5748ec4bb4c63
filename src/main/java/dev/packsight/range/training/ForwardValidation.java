package dev.packsight.range.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import dev.packsight.range.model.CoarsePlans;
import dev.packsight.range.model.Course;
import dev.packsight.range.model.HabitFit;
import dev.packsight.range.model.Habits;
import dev.packsight.range.model.HiddenWork;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Spread;
import dev.packsight.range.model.Trip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Later trips, forecast from earlier ones at each {@link LegLength}. Their errors set a model's intervals and are its
 * evaluation.
 */
@API(status = INTERNAL)
public final class ForwardValidation {
    private static final int RECENT_TRIPS = 20;
    /** Coverage is counted in periods, each with the intervals that the periods before it would have set. */
    private static final int PERIODS = 4;

    private record Plan(double coarseness, HeldOut forecast) {}

    private record Case(int rank, Map<LegLength, Plan> plans) {}

    private final List<Trip> trips;
    private final List<Case> cases;

    /** From trips in order of time, and a way to fit a model to some of them. */
    ForwardValidation(List<Trip> trips, BiFunction<List<Trip>, Progress, RangeModel> fit, Progress progress) {
        this.trips = trips;
        List<ForwardSplit> splits = ForwardSplit.of(trips);
        cases = Parallel.map(
                        splits.size(),
                        progress,
                        (i, part) -> forecast(
                                trips, splits.get(i), fit.apply(splits.get(i).training(), part)))
                .stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Case::rank))
                .toList();
    }

    public boolean holdsOutVehicles() {
        return ForwardSplit.holdsOutVehicles(trips);
    }

    /** In order of time. */
    public List<HeldOut> forecasts(LegLength length) {
        return plans(length).map(Plan::forecast).toList();
    }

    /** The share of the trips inside an interval that was set before them; NaN with too few. */
    public double coveragePercent(LegLength length) {
        List<HeldOut> all = forecasts(length);
        double covered = 0;
        int first = Math.max(1, all.size() / PERIODS);
        for (int from = first; from < all.size(); from += first) {
            Spread spread = SpreadFit.fit(all.subList(0, from));
            covered += all.subList(from, Math.min(all.size(), from + first)).stream()
                    .filter(trip -> trip.error() <= spread.halfWidth(trip.moved()))
                    .count();
        }
        return all.size() > first ? 100 * covered / (all.size() - first) : Double.NaN;
    }

    /** The same trips by the points per km of their vehicle's last twenty, or of the fleet's if it has none. */
    public List<HeldOut> recentUsePerKm() {
        return cases.stream()
                .map(one -> {
                    Trip trip = trips.get(one.rank());
                    List<Integer> own = earlier(trips, one.rank(), RECENT_TRIPS);
                    List<Trip> recent = own.isEmpty()
                            ? trips.subList(0, one.rank())
                            : own.stream().map(trips::get).toList();
                    return new HeldOut(
                            trip.dropPercent(), Baseline.constant(recent).applyAsDouble(trip), 0);
                })
                .toList();
    }

    /** The model with the intervals that these errors call for. */
    RangeModel calibrated(RangeModel model) {
        List<HeldOut> fine = forecasts(LegLength.STEP);
        List<HeldOut> counted =
                fine.stream().flatMap(trip -> trip.ofCharge().stream()).toList();
        Spread spread = SpreadFit.fit(fine);
        RangeModel spreads =
                model.withSpreads(spread, 2 * counted.size() > fine.size() ? SpreadFit.fit(counted) : spread);
        HiddenWork hidden = model.coarsePlans().hiddenWork();
        if (cases.isEmpty()) {
            return spreads.withCoarse(CoarsePlans.assumed(hidden, spread));
        }
        List<LegLength> lengths = Arrays.stream(LegLength.values())
                .sorted(Comparator.comparingDouble(this::coarseness))
                .toList();
        List<Spread> fitted =
                lengths.stream().map(length -> SpreadFit.fit(forecasts(length))).toList();
        return spreads.withCoarse(new CoarsePlans(
                hidden,
                lengths.stream().mapToDouble(this::coarseness).toArray(),
                fitted.stream().mapToDouble(Spread::floorPercent).toArray(),
                fitted.stream().mapToDouble(Spread::share).toArray()));
    }

    private double coarseness(LegLength length) {
        return plans(length).mapToDouble(Plan::coarseness).average().orElseThrow();
    }

    private Stream<Plan> plans(LegLength length) {
        return cases.stream().map(one -> Objects.requireNonNull(one.plans().get(length)));
    }

    /** As a request would be answered on that day: the vehicle's habits come from all its trips before this one. */
    private static List<Case> forecast(List<Trip> trips, ForwardSplit split, RangeModel model) {
        List<HabitFit.Evidence> evidence = model.evidence(trips);
        Map<String, HiddenWork> hiddenByVehicle = new HashMap<>();
        List<Case> cases = new ArrayList<>();
        for (int rank : split.test()) {
            Trip trip = trips.get(rank);
            List<Integer> earlier = earlier(trips, rank, RangeModel.PROFILE_TRIPS);
            Habits habits = new HabitFit(
                            trip.battery(),
                            evidence.isEmpty()
                                    ? evidence
                                    : earlier.stream().map(evidence::get).toList())
                    .now(trip.driver());
            HiddenWork hidden = hiddenByVehicle.computeIfAbsent(
                    trip.battery(),
                    absent -> model.coarsePlans()
                            .hiddenWork()
                            .with(
                                    earlier.stream()
                                            .map(own -> trips.get(own).route())
                                            .toList(),
                                    CoreTrainer.REFERENCE_CAR));
            Map<LegLength, Plan> plans = new EnumMap<>(LegLength.class);
            for (LegLength length : LegLength.values()) {
                Route route = length.plan(trip.route()).orAmbient(model.usualAmbientC());
                Course course = Course.of(model, route, trip.startPercent(), habits, hidden, 1);
                plans.put(length, new Plan(route.coarseness(), HeldOut.of(model, trip, course, habits)));
            }
            cases.add(new Case(rank, plans));
        }
        return cases;
    }

    /** The ranks of the same vehicle's latest trips before one, oldest first. */
    private static List<Integer> earlier(List<Trip> trips, int rank, int most) {
        List<Integer> own = IntStream.range(0, rank)
                .filter(other ->
                        trips.get(other).battery().equals(trips.get(rank).battery()))
                .boxed()
                .toList();
        return own.subList(Math.max(0, own.size() - most), own.size());
    }
}
