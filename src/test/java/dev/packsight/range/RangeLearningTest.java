package dev.packsight.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Progress;
import dev.packsight.range.model.Forecast;
import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.Plan;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Route;
import dev.packsight.range.model.Trip;
import dev.packsight.range.training.Baseline;
import dev.packsight.range.training.HeldOut;
import dev.packsight.range.training.RangeTrainer;
import dev.packsight.range.training.WithInputs;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Training and forecasts on simulated trips, without the service. */
class RangeLearningTest {

    private static final RangeTrainer TRAINER = new RangeOptions(null, null, null, null).trainer(1);
    private static final List<Trip> KNOWN = new Drives(1).trips(90, samples -> samples);
    private static final List<Trip> UNSEEN = new Drives(2).trips(150, samples -> samples);
    private static final RangeModel MODEL = TRAINER.train(KNOWN, Progress.NONE).model();
    private static final Forecaster FORECASTER = new Forecaster(MODEL, MODEL.profile("car", null, KNOWN));

    /** A gauge with ripples finer than the model's bands, which only trees can learn. */
    private static final List<Trip> QUIRKY = Drives.quirky().stream()
            .map(trip -> new TripCutter(50, List.of("auxiliaryKw"))
                    .cut("car", null, trip)
                    .get(0))
            .toList();

    private static final RangeModel WITH_TREES =
            TRAINER.train(QUIRKY, Progress.NONE).model();

    @Test
    void forecastsUnseenTripsWithIntervalsThatHold() {
        List<HeldOut> forecasts = HeldOut.of(MODEL, KNOWN, UNSEEN);

        assertThat(HeldOut.errorPercent(forecasts)).isLessThan(7);
        // One training set of this size fixes its coverage only to within about five points. These trips never meet the
        // new conditions that the interval also allows for, so it holds more than nine in ten of them.
        double coverage = IntStream.range(10, 16)
                .mapToDouble(seed -> {
                    List<Trip> known = new Drives(seed).trips(70, samples -> samples);
                    RangeModel model = TRAINER.train(known, Progress.NONE).model();
                    return coverage(model, HeldOut.of(model, known, UNSEEN));
                })
                .average()
                .orElseThrow();
        assertThat(coverage).isBetween(0.9, 0.985);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aFewTripsGiveWideIntervalsThatStillHold(int count) {
        RangeModel model = TRAINER.train(KNOWN.subList(0, count), Progress.NONE).model();

        assertThat(model.spread().share()).isGreaterThan(1.5 * MODEL.spread().share());
        assertThat(coverage(model, HeldOut.of(model, KNOWN.subList(0, count), UNSEEN)))
                .isGreaterThan(0.85);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void wholePercentWithOrWithoutCurrentStillBeatsConstantUse(boolean withCurrent) {
        List<Trip> trips = new Drives(1).trips(70, samples -> Drives.coarse(samples, withCurrent));
        double constant =
                HeldOut.errorPercent(TRAINER.baselines(trips, Progress.NONE).get(Baseline.CONSTANT));

        assertThat(HeldOut.errorPercent(TRAINER.train(trips, Progress.NONE).heldOut()))
                .isLessThan(constant);
    }

    @Test
    void aKnownLoadAndASpeedTraceEachLowerTheError() {
        double bare = error(Set.of());
        double withLoad = error(Set.of("auxiliaryKw"));

        assertThat(withLoad).isLessThan(0.9 * bare);
        assertThat(error(Set.of("auxiliaryKw", Route.SURGE))).isLessThan(withLoad);
    }

    @Test
    void theAnswerHardlyDependsOnHowThePlanIsCut() {
        double whole = drop(10, new Leg(10, 600, 60));

        for (int parts : new int[] {2, 12, 17, 60, 120, 600}) {
            Leg[] legs = new Leg[parts];
            Arrays.fill(legs, new Leg(10.0 / parts, 600.0 / parts, 60.0 / parts));
            assertThat(drop(10, legs)).isCloseTo(whole, within(0.02 * whole));
        }
    }

    @Test
    void farOutsideTheTrainingTripsItStaysNearThePhysicsAndSaysSo() {
        // The simulation's own rules, for steady driving with its usual heater.
        for (double[] far : new double[][] {{150, 20, 0, 20}, {50, 20, 1500, 20}, {60, 60, 0, -20}, {70, 120, 0, 20}}) {
            double hours = far[1] / far[0];
            double wheelKw = Drives.CAR.powerW(far[0] / 3.6, 0, far[2] / far[1] / 1000, 1.2) / 1000;
            double expected = 100 * hours * (wheelKw / 0.88 + 0.4 + 0.13 * Math.max(0, 17 - far[3])) / Drives.PACK_KWH;
            Forecast forecast =
                    FORECASTER.forecast(new Plan(90, far[3], 0, List.of(new Leg(far[1], 3600 * hours, far[2]))));

            assertThat(forecast.course().drop()).as(Arrays.toString(far)).isBetween(0.8 * expected, 1.35 * expected);
            assertThat(forecast.outside()).isNotEmpty();
        }
    }

    @Test
    void aSummitCanStrandAVehicleThatWouldArriveWithCharge() {
        double up = drop(15, new Leg(15, 1200, 1200));
        Forecast forecast = FORECASTER.forecast(
                new Plan(80, 15, 82 - up, List.of(new Leg(15, 1200, 1200), new Leg(15, 1200, -1200))));

        assertThat(forecast.arrivalSocPercent().value()).isGreaterThan(82 - up).isLessThan(80);
        assertThat(forecast.probabilityOfArrival()).isLessThan(0.5);
        assertThat(forecast.reserveAtKm()).isBetween(13.0, 15.0);
    }

    @Test
    void theReserveAtEitherEndOfTheIntervalHasItsProbability() {
        List<Leg> legs = List.of(new Leg(12, 700, 0));
        Estimate arrival = FORECASTER.forecast(new Plan(80, 10, 0, legs)).arrivalSocPercent();

        assertThat(FORECASTER.forecast(new Plan(80, 10, arrival.low(), legs)).probabilityOfArrival())
                .isCloseTo(0.95, within(0.005));
        assertThat(FORECASTER.forecast(new Plan(80, 10, arrival.high(), legs)).probabilityOfArrival())
                .isCloseTo(0.05, within(0.005));
    }

    @Test
    void theArtifactIsTheSameOnOneThreadAndOnSeveral() throws Exception {
        Callable<RangeModel> training =
                () -> TRAINER.train(QUIRKY, Progress.NONE).model();
        byte[] expected = JsonMapper.shared().writeValueAsBytes(WITH_TREES);
        assertThat(WITH_TREES.forests()).isNotNull();
        for (int threads : new int[] {1, 3}) {
            // A parallel stream runs in the pool of its caller, and trainings side by side would show any shared state.
            ForkJoinPool pool = new ForkJoinPool(threads);
            try {
                for (Future<RangeModel> model : pool.invokeAll(Collections.nCopies(Math.min(2, threads), training))) {
                    assertThat(JsonMapper.shared().writeValueAsBytes(model.get()))
                            .isEqualTo(expected);
                }
            } finally {
                pool.shutdown();
            }
        }
    }

    @Test
    void aFasterColderOrSteeperLegNeverCostsLessThoughTreesAreUsed() {
        Forecaster forecaster = new Forecaster(WITH_TREES, WITH_TREES.profile("car", null, QUIRKY));
        List<IntFunction<Plan>> sweeps = List.of(
                i -> new Plan(80, 10, 0, List.of(new Leg(8, 8 * 3600 / (70.0 + i), 0))),
                i -> new Plan(80, 20 - i / 2.0, 0, List.of(new Leg(8, 500, 0))),
                i -> new Plan(80, 10, 0, List.of(new Leg(8, 500, 5 * i - 200))));
        for (IntFunction<Plan> sweep : sweeps) {
            assertThat(IntStream.range(0, 90)
                            .mapToDouble(i ->
                                    forecaster.forecast(sweep.apply(i)).course().drop())
                            .toArray())
                    .isSorted();
        }
    }

    @Test
    void aLoadSensorThatIsOffForWholeTripsIsDoubtedButALargeLoadStillCounts() {
        Random random = new Random(4);
        Function<Samples, Samples> offset = samples -> {
            double errorKw = 0.6 * random.nextGaussian();
            return Drives.changed(samples, "auxiliaryKw", kw -> kw + errorKw);
        };
        List<Trip> known = new Drives(1).trips(70, offset);
        RangeModel model = TRAINER.train(known, Progress.NONE).model();
        assertThat(model.core().inputs().get(0).doubt())
                .isGreaterThan(MODEL.core().inputs().get(0).doubt() + 0.1);
        Forecaster forecaster = new Forecaster(model, model.profile("car", null, known));
        double[] kwh = DoubleStream.of(1, 4, 7)
                .mapToObj(kw -> new Leg(30, 3600, 0, Double.NaN, Map.of("auxiliaryKw", kw)))
                .mapToDouble(leg -> forecaster
                        .forecast(new Plan(90, 10, 0, List.of(leg)))
                        .energyKwh()
                        .value())
                .toArray();
        assertThat(kwh).isSorted();
        assertThat(kwh[2] - kwh[1]).isGreaterThan(1.5);
    }

    @Test
    void aPackThatStartsEmptyOrBelowItsReserveHasNoChance() {
        Forecast empty = FORECASTER.forecast(new Plan(0, 15, 0, List.of(new Leg(0.5, 50, 0))));
        assertThat(empty.probabilityOfArrival()).isZero();
        assertThat(empty.arrivalSocPercent().high()).isZero();
        assertThat(empty.energyKwh().low()).isNotNegative();
        assertThat(FORECASTER
                        .forecast(new Plan(9.9, 15, 10, List.of(new Leg(5, 400, -500))))
                        .probabilityOfArrival())
                .isZero();
    }

    @Test
    void aNoisyGaugeDoesNotWidenTheEnergy() {
        List<Trip> trips = new Drives(1)
                .trips(70, samples -> Drives.changed(samples, "socPercent", soc -> 3 * Math.floor(soc / 3)));
        RangeModel model = TRAINER.train(trips, Progress.NONE).model();
        assertThat(model.energySpread().halfWidth(8))
                .isLessThan(0.7 * model.spread().halfWidth(8));
    }

    private static double drop(double ambientC, Leg... legs) {
        return 80
                - FORECASTER
                        .forecast(new Plan(80, ambientC, 0, List.of(legs)))
                        .arrivalSocPercent()
                        .value();
    }

    private static double error(Set<String> given) {
        return HeldOut.errorPercent(WithInputs.of(MODEL, KNOWN, UNSEEN, given));
    }

    private static double coverage(RangeModel model, List<HeldOut> forecasts) {
        return forecasts.stream()
                        .filter(trip -> trip.error() <= model.spread().halfWidth(trip.moved()))
                        .count()
                / (double) forecasts.size();
    }
}
