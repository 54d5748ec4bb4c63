package dev.packsight.range;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.history.samples.Span;
import dev.packsight.numerics.Progress;
import dev.packsight.numerics.Ridge;
import dev.packsight.physics.RoadLoad;
import dev.packsight.range.ekfn.EkfnTrainer;
import dev.packsight.range.model.InputEffect;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Term;
import dev.packsight.range.model.Trip;
import dev.packsight.range.training.Baseline;
import dev.packsight.range.training.Fold;
import dev.packsight.range.training.HeldOut;
import dev.packsight.range.training.RangeTrainer;
import dev.packsight.range.training.WithInputs;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/**
 * Real trips in five folds (fold = rank in time mod 5). The default model is measured as a client would: each fold is a
 * fleet that holds only its training trips, and plans of 50 s legs are posted to it. The other methods run in process
 * on the same uploaded trips and folds.
 */
class RealTripsEvaluation extends ServiceTest {

    private static final int FOLDS = 5;
    private static final double MAX_SILENCE_S = 60;

    @Autowired
    private Catalog catalog;

    @Autowired
    private SampleHistory samples;

    private record Recorded(Span span, Trip trip) {}

    private record Outcome(double errorPercent, double bestBaselinePercent, int trips, long covered) {}

    @Test
    void bmwI3() throws IOException {
        TreeSet<Instant> starts = new TreeSet<>();
        List<String> index = Files.readAllLines(TestData.path("bmw-i3/trips.csv"));
        Outcome outcome = evaluate("BMW i3", battery -> files(starts), client -> {
            client.put("/v1/battery-types/car", "{\"ratedCapacityAh\": 60}").ok();
            client.put("/v1/batteries/i3", "{\"type\": \"car\"}").ok();
            for (String line : index.subList(1, index.size())) {
                String[] cells = line.split(",", 3);
                Instant start = LocalDateTime.parse(cells[1])
                        .atZone(ZoneId.of("Europe/Berlin"))
                        .toInstant();
                starts.add(start);
                client.upload("/v1/batteries/i3/samples?start=" + start, TestData.bytes("bmw-i3/" + cells[0]))
                        .ok();
            }
        });

        assertThat(outcome.trips()).isEqualTo(42);
        assertThat(outcome.errorPercent()).isLessThan(5.5).isLessThan(0.95 * outcome.bestBaselinePercent());
        assertThat(outcome.covered()).isGreaterThanOrEqualTo(34);
    }

    @Test
    void nissanLeafs() {
        byte[] file = TestData.bytes("ved-leaf/trips.csv.gz");
        Outcome outcome = evaluate("Nissan Leaf", this::tripIds, client -> {
            client.put("/v1/battery-types/car", "{\"ratedCapacityAh\": 66}").ok();
            client.upload("/v1/samples?type=car", file).ok();
        });

        assertThat(outcome.trips()).isEqualTo(315);
        assertThat(outcome.errorPercent()).isLessThan(22.1).isLessThan(0.95 * outcome.bestBaselinePercent());
        assertThat(outcome.covered() / 315.0).isBetween(0.85, 0.95);
    }

    private Outcome evaluate(String name, Function<Battery, List<Span>> recordings, Consumer<Api> upload) {
        upload.accept(api);
        List<Recorded> recorded = protocolTrips(recordings);
        List<Trip> trips = recorded.stream().map(Recorded::trip).toList();
        List<HeldOut> results = new ArrayList<>();
        long covered = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            Api client = newFleet(fleet + "-" + fold);
            upload.accept(client);
            List<Recorded> test = new ArrayList<>();
            for (int rank = fold; rank < recorded.size(); rank += FOLDS) {
                test.add(recorded.get(rank));
            }
            test.forEach(one -> client.delete("/v1/batteries/%s/samples?from=%s&to=%s"
                            .formatted(
                                    one.trip().battery(),
                                    one.span().from(),
                                    one.span().to()))
                    .ok());
            client.train("car", "range", "{}");
            for (Recorded one : test) {
                Trip trip = one.trip();
                JsonNode arrival = client.post("/v1/batteries/" + trip.battery() + "/range", plan(trip))
                        .ok()
                        .get("arrivalSocPercent");
                double actual = trip.startPercent() - trip.dropPercent();
                results.add(new HeldOut(
                        trip.dropPercent(),
                        trip.startPercent() - arrival.get("value").asDouble(),
                        0));
                covered += arrival.get("low").asDouble() <= actual + 1e-3
                                && actual - 1e-3 <= arrival.get("high").asDouble()
                        ? 1
                        : 0;
            }
        }
        System.out.printf("%n| %s, %d trips | Error, %% | RMSE, points |%n|---|---|---|%n", name, trips.size());
        print("default, through HTTP; intervals cover " + covered, results);
        double best = otherMethods(trips);
        blockedSplits(trips);
        api.train("car", "range", "{}");
        System.out.printf(
                "| Training on all trips, s | %s | |%n",
                api.get("/v1/battery-types/car/models/range/1").ok().findValue("trainingS"));
        return new Outcome(HeldOut.errorPercent(results), best, trips.size(), covered);
    }

    /** Prints the paper's models and the baselines, and returns the best baseline's error. */
    private static double otherMethods(List<Trip> trips) {
        for (EkfnTrainer.Method method : List.of(EkfnTrainer.Method.EKFN_I, EkfnTrainer.Method.EKFN_M)) {
            print(
                    method.name(),
                    new RangeTrainer(method, List.of(), 0)
                            .train(trips, Progress.NONE)
                            .heldOut());
        }
        RangeTrainer trainer = new RangeOptions(null, null, null, null).trainer(0);
        for (Set<String> given :
                List.of(Set.<String>of(), Set.of(InputEffect.AUXILIARY), Set.of(InputEffect.AUXILIARY, Route.SURGE))) {
            print("default, in process, given " + new TreeSet<>(given), withInputs(trainer, trips, given));
        }
        print(
                "the default's terms alone, by ridge",
                Fold.crossValidate(trips, Progress.NONE, RealTripsEvaluation::termsAlone));
        Map<Baseline, List<HeldOut>> baselines = trainer.baselines(trips, Progress.NONE);
        baselines.forEach((baseline, heldOut) -> print(baseline.label(), heldOut));
        return baselines.values().stream()
                .mapToDouble(HeldOut::errorPercent)
                .min()
                .orElseThrow();
    }

    /** Extrapolation: the quarter of the trips that is most extreme in one respect is forecast from the rest. */
    private static void blockedSplits(List<Trip> trips) {
        Map<String, ToDoubleFunction<Route>> orders = new TreeMap<>(Map.of(
                "longest", Route::distanceKm,
                "fastest", route -> route.distanceKm() / route.steps(),
                "coldest", route -> -route.ambientC()[0],
                "warmest", route -> route.ambientC()[0]));
        orders.forEach((name, order) -> {
            List<Trip> test = trips.stream()
                    .sorted(Comparator.comparingDouble(trip -> order.applyAsDouble(trip.route())))
                    .skip(trips.size() * 3L / 4)
                    .toList();
            List<Trip> known =
                    trips.stream().filter(trip -> !test.contains(trip)).toList();
            RangeModel model = new RangeTrainer(null, List.of(), 0)
                    .train(known, Progress.NONE)
                    .model();
            List<HeldOut> results = HeldOut.of(model, known, test);
            long covered = results.stream()
                    .filter(trip -> trip.error() <= model.spread().halfWidth(trip.moved()))
                    .count();
            print("the %s quarter held out; intervals cover %d of %d".formatted(name, covered, test.size()), results);
        });
    }

    /** An ablation: the default's hidden layer without its priors, current, gauge, habits or trees. */
    private static List<HeldOut> termsAlone(Fold fold) {
        RoadLoad car = new RoadLoad(1500, 0.3, 2.3, 0.01);
        Ridge ridge = Ridge.fit(
                fold.training().stream()
                        .flatMap(trip -> Arrays.stream(Term.of(trip.route(), car)))
                        .toArray(double[][]::new),
                fold.training().stream()
                        .map(Trip::socPercent)
                        .flatMapToDouble(soc -> IntStream.range(1, soc.length).mapToDouble(i -> soc[i - 1] - soc[i]))
                        .toArray(),
                1);
        return fold.test().stream()
                .map(trip -> new HeldOut(
                        trip.dropPercent(),
                        Arrays.stream(Term.of(trip.route(), car))
                                .mapToDouble(ridge::predict)
                                .sum(),
                        0))
                .toList();
    }

    private static List<HeldOut> withInputs(RangeTrainer trainer, List<Trip> trips, Set<String> given) {
        return Fold.crossValidate(
                trips,
                Progress.NONE,
                fold -> WithInputs.of(
                        trainer.train(fold.training(), Progress.NONE).model(), fold.training(), fold.test(), given));
    }

    /** Trips of two steps or more, from a recording (a file, or a trip id) with no silence over a minute. */
    private List<Recorded> protocolTrips(Function<Battery, List<Span>> recordings) {
        TripCutter cutter = new TripCutter(50, List.of(InputEffect.AUXILIARY));
        List<Recorded> recorded = new ArrayList<>();
        for (Battery battery : catalog.batteriesOf(catalog.type(fleet, "car"))) {
            for (Span span : recordings.apply(battery)) {
                Samples rows = samples.read(battery, span);
                double[] timesS = rows.elapsedS();
                if (IntStream.range(1, timesS.length).allMatch(i -> timesS[i] - timesS[i - 1] <= MAX_SILENCE_S)) {
                    cutter.cut(battery.id(), null, rows).forEach(trip -> recorded.add(new Recorded(span, trip)));
                }
            }
        }
        recorded.sort(Comparator.comparing(one -> one.span().from()));
        return recorded;
    }

    private static List<Span> files(TreeSet<Instant> starts) {
        return starts.stream()
                .map(start -> Span.of(
                        start,
                        Objects.requireNonNullElse(starts.higher(start), start.plusSeconds(86_400))
                                .minusMillis(1)))
                .toList();
    }

    private List<Span> tripIds(Battery battery) {
        Samples all = samples.read(battery, Span.ALL);
        String[] ids = all.texts(Channel.TRIP);
        Map<String, Span> spans = new LinkedHashMap<>();
        for (int row = 0; row < ids.length; row++) {
            spans.merge(ids[row], new Span(all.timesMicros()[row], all.timesMicros()[row]), Span::union);
        }
        return List.copyOf(spans.values());
    }

    private static Map<String, Object> plan(Trip trip) {
        Route route = trip.route();
        List<Map<String, Double>> legs = IntStream.range(0, route.steps())
                .mapToObj(step -> Map.of(
                        "distanceKm",
                        route.speedMs()[step] * 50 / 1000,
                        "durationS",
                        50.0,
                        "climbM",
                        route.climbM()[step]))
                .toList();
        return Map.of(
                "socPercent",
                trip.startPercent(),
                "ambientC",
                Arrays.stream(route.ambientC()).average().orElseThrow(),
                "legs",
                legs);
    }

    private static void print(String method, List<HeldOut> results) {
        System.out.printf("| %s | %.2f | %.2f |%n", method, HeldOut.errorPercent(results), HeldOut.rmse(results));
    }
}
