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
 * fleet that holds only its training trips, and each trip is posted to it as 50 s legs, as 5-minute legs and as one leg. The other methods run in process
 * on the same uploaded trips and folds.
 */
class RealTripsEvaluation extends ServiceTest {

    private static final int FOLDS = 5;
    private static final List<Integer> LEG_STEPS = List.of(1, 6, 10_000);
    private static final double MAX_SILENCE_S = 60;

    @Autowired
    private Catalog catalog;

    @Autowired
    private SampleHistory samples;

    private record Recorded(Span span, Trip trip) {}

    /** The scores by the steps in a leg. */
    private record Outcome(Map<Integer, Scores> byLegSteps, List<Trip> trips) {
        Scores fine() {
            return byLegSteps.get(1);
        }
    }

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

        assertThat(outcome.trips()).hasSize(42);
        assertThat(outcome.fine().errorPercent()).isLessThan(5.5);
        outcome.byLegSteps().values().forEach(scores -> {
            assertThat(scores.biasPercent()).isBetween(-4.0, 4.0);
            assertThat(scores.coveragePercent()).isGreaterThanOrEqualTo(85);
        });
        compare(outcome);
    }

    @Test
    void nissanLeafs() {
        byte[] file = TestData.bytes("ved-leaf/trips.csv.gz");
        Outcome outcome = evaluate("Nissan Leaf", this::tripIds, client -> {
            client.put("/v1/battery-types/car", "{\"ratedCapacityAh\": 66}").ok();
            client.upload("/v1/samples?type=car", file).ok();
        });

        assertThat(outcome.trips()).hasSize(315);
        assertThat(outcome.fine().errorPercent()).isLessThan(22.28);
        outcome.byLegSteps().values().forEach(scores -> {
            assertThat(scores.biasPercent()).isBetween(-4.0, 4.0);
            assertThat(scores.coveragePercent()).isBetween(85.0, 95.0);
        });
        compare(outcome);
    }

    /** The other methods take most of the time; -Dbaselines=false leaves them out. */
    private static void compare(Outcome outcome) {
        if (Boolean.parseBoolean(System.getProperty("baselines", "true"))) {
            assertThat(outcome.fine().errorPercent()).isLessThan(0.95 * otherMethods(outcome.trips()));
            blockedSplits(outcome.trips());
        }
    }

    private Outcome evaluate(String name, Function<Battery, List<Span>> recordings, Consumer<Api> upload) {
        upload.accept(api);
        List<Recorded> recorded = protocolTrips(recordings);
        List<Trip> trips = recorded.stream().map(Recorded::trip).toList();
        Map<Integer, Scores> scores = new TreeMap<>();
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
                for (int legSteps : LEG_STEPS) {
                    JsonNode answer = client.post("/v1/batteries/" + trip.battery() + "/range", plan(trip, legSteps))
                            .ok();
                    scores.computeIfAbsent(legSteps, absent -> new Scores())
                            .addFall(trip.startPercent(), trip.dropPercent(), answer.get("arrivalSocPercent"));
                }
            }
        }
        scores.forEach((legSteps, own) -> own.print(name + ", through HTTP, legs of up to " + 50 * legSteps + " s"));
        api.train("car", "range", "{}");
        JsonNode version = api.get("/v1/battery-types/car/models/range/1").ok();
        System.out.printf(
                "Trained on all in %s s; forward in time: %s%n",
                version.findValue("trainingS"), version.at("/evaluation/model/metrics"));
        return new Outcome(scores, trips);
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
        // Beside the paper's method, the networks among the baselines get its budget.
        Map<Baseline, List<HeldOut>> baselines =
                new RangeTrainer(EkfnTrainer.Method.EKFN_M, List.of(), 0).baselines(trips, Progress.NONE);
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

    private static Map<String, Object> plan(Trip trip, int legSteps) {
        Route route = trip.route();
        List<Map<String, Double>> legs = new ArrayList<>();
        for (int from = 0; from < route.steps(); from += legSteps) {
            int to = Math.min(route.steps(), from + legSteps);
            legs.add(Map.of(
                    "distanceKm",
                    Arrays.stream(route.speedMs(), from, to).sum() * 50 / 1000,
                    "durationS",
                    50.0 * (to - from),
                    "climbM",
                    Arrays.stream(route.climbM(), from, to).sum()));
        }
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
