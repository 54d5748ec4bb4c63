package dev.packsight.range;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.catalog.Catalog;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.history.samples.Samples;
import dev.packsight.support.ServiceTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** A fleet's way from trips to "will I make it?", through HTTP. */
class RangeTest extends ServiceTest {

    private static final String BARE_TYPE = "{\"ratedCapacityAh\": 60}";
    private static final String FULL_TYPE = """
            {"ratedCapacityAh": 60, "nominalVoltageV": 360,
             "vehicle": {"massKg": 1400, "dragCoefficient": 0.29, "frontalAreaM2": 2.4, "rollingResistance": 0.011}}""";
    private static final String COMMUTE = """
            {"socPercent": 80, "ambientC": 12, "legs": [{"distanceKm": 12, "speedKmh": 60}]}""";
    private static final String MODELS = "/v1/battery-types/car/models/range";

    private final Drives drives = new Drives(1);

    @Autowired
    private Catalog catalog;

    @Autowired
    private SampleHistory samples;

    @Autowired
    private TransactionTemplate transaction;

    @Test
    void physicsAnswersUntilAModelIsTrainedAndThenTheIntervalNarrows() {
        createBatteries("car", FULL_TYPE, "a");
        JsonNode physics = range("a", COMMUTE);
        assertThat(physics.get("model").isNull()).isTrue();
        assertThat(codes(physics)).containsExactly("untrained-prior");

        drive("a", 30, 1, "");
        api.train("car", "range", "{}");
        JsonNode trained = range("a", COMMUTE);

        assertThat(trained.at("/model/version").asInt()).isEqualTo(1);
        assertThat(codes(trained)).isEmpty();
        assertThat(trained.at("/arrivalSocPercent/low").asDouble())
                .isGreaterThan(physics.at("/arrivalSocPercent/low").asDouble());
        assertThat(trained.at("/arrivalSocPercent/high").asDouble())
                .isLessThan(physics.at("/arrivalSocPercent/high").asDouble());
        assertThat(trained.at("/energyKwh/value").asDouble())
                .isCloseTo(drop(trained) / 100 * Drives.PACK_KWH, within(0.05));
        JsonNode evaluation = api.get(MODELS + "/1").ok().get("evaluation");
        assertThat(evaluation.get("baselines")).hasSize(7);
        assertThat(evaluation.at("/model/metrics/errorPercent").asDouble())
                .isLessThan(
                        0.5 * evaluation.at("/baselines/0/metrics/errorPercent").asDouble());
    }

    @Test
    void legsAreExplainedAndATipSavesWhatTheChangedPlanDoes() {
        trainOn(25);
        String plan = """
                {"socPercent": 80, "ambientC": 0, "legs": [{"distanceKm": 0, "durationS": 600}, {"distanceKm": 2, "speedKmh": 40, "climbM": 120},
                 {"distanceKm": 8, "speedKmh": %d}, {"distanceKm": 8, "speedKmh": %<d}]}""";
        JsonNode answer = range("a", plan.formatted(120));

        assertThat(answer.get("legs")
                        .valueStream()
                        .map(leg -> leg.at("/factors/0/name").asString()))
                .containsExactly("cold", "climb", "speed", "speed");
        assertThat(answer.at("/legs/3/socPercent")).isEqualTo(answer.get("arrivalSocPercent"));
        assertThat(answer.at("/tips/0/message").asString()).startsWith("100 km/h instead of 120 on legs 3 to 4 saves");
        assertThat(answer.at("/tips/0/savesPercent/value").asDouble())
                .isCloseTo(drop(answer) - drop(range("a", plan.formatted(100))), within(0.01));
        assertThat(answer.get("tips").findValuesAsString("code")).contains("switch-off");
    }

    @Test
    void withoutAPlanItGivesTheRangeFromTheLatestSample() {
        trainOn(15);
        JsonNode latest = range("a", "{}");
        double warm = range("a", "{\"socPercent\": 80, \"ambientC\": 20}")
                .at("/remainingRangeKm/value")
                .asDouble();

        assertThat(latest.at("/basis/socPercent").asDouble())
                .isCloseTo(
                        samples.latest(catalog.battery(fleet, "a"), Channel.SOC_PERCENT)
                                .get(Channel.SOC_PERCENT)
                                .value(),
                        within(1e-9));
        assertThat(codes(latest)).contains("old-reading");
        assertThat(warm).isBetween(90.0, 150.0);
        assertThat(range("a", "{\"socPercent\": 80, \"ambientC\": 20, \"reservePercent\": 40}")
                        .at("/remainingRangeKm/value")
                        .asDouble())
                .isCloseTo(warm / 2, within(2.0));
        assertThat(range("a", "{\"socPercent\": 80, \"ambientC\": 0}")
                        .at("/remainingRangeKm/value")
                        .asDouble())
                .isLessThan(0.9 * warm);
    }

    @Test
    void newTripsOfAVehicleOrADriverCountWithoutRetraining() {
        trainOn(40);
        createBatteries("car", BARE_TYPE, "loaded", "shared");
        double typical = drop(range("loaded", COMMUTE));
        double before = drop(range("a", COMMUTE));

        drive("loaded", 10, 1.3, "");
        drive("a", 8, 1.3, "");
        for (int week = 0; week < 5; week++) {
            drive("shared", 1, 1.25, "hasty");
            drive("shared", 1, 1, "calm");
        }

        assertThat(drop(range("loaded", COMMUTE)) / typical).isBetween(1.2, 1.4);
        assertThat(drop(range("a", COMMUTE)) / before).isBetween(1.15, 1.4);
        for (String vehicle : List.of("shared", "a")) {
            assertThat(drop(range(vehicle, by("hasty")))).isGreaterThan(1.04 * drop(range(vehicle, by("calm"))));
        }
        assertThat(codes(range("a", by("nobody")))).containsExactly("unknown-driver");
    }

    @Test
    void aDriversTripsInAnotherVehicleAndADeletionCountAtOnce() {
        trainOn(10);
        createBatteries("car", BARE_TYPE, "other");
        JsonNode before = range("a", by("new"));
        drive("other", 3, 1.3, "new");
        JsonNode after = range("a", by("new"));
        assertThat(after.at("/basis/driverTrips").asInt()).isEqualTo(3);
        assertThat(drop(after)).isGreaterThan(1.03 * drop(before));
        api.delete("/v1/batteries/other").ok();
        assertThat(range("a", by("new"))).isEqualTo(before);
    }

    @Test
    void aFurtherChannelCountsOnlyWhenTheOptionsNameIt() {
        createBatteries("car", BARE_TYPE, "a");
        for (int week = 0; week < 12; week++) {
            drive("a", 1, 1, "");
            drive("a", 1, 1.3, "");
        }
        api.train("car", "range", "{}");
        api.train("car", "range", "{\"options\": {\"inputs\": [\"trailerKg\"]}}");
        String plan = COMMUTE.replace("60}", "60, \"inputs\": {\"trailerKg\": %d}}");

        assertThat(api.post("/v1/batteries/a/range?version=1", plan.formatted(0))
                        .problem(400))
                .contains("legs[0].inputs", "trailerKg", "options.inputs");
        assertThat(drop(api.post("/v1/batteries/a/range?version=2", plan.formatted(300))
                        .ok()))
                .isGreaterThan(1.15
                        * drop(api.post("/v1/batteries/a/range?version=2", plan.formatted(0))
                                .ok()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{\"method\": \"paper\", \"stepS\": 100}",
                "{\"method\": \"paper\", \"variant\": \"ekfn-i\", \"stepS\": 200}"
            })
    void eachMethodAnswersAndRepeatsItsArtifact(String options) {
        createBatteries("car", BARE_TYPE, "a");
        drive("a", 30, 1, "");
        api.train("car", "range", "{\"seed\": 5, \"options\": " + options + "}");
        api.train("car", "range", "{\"seed\": 5, \"options\": " + options + "}");

        assertThat(api.get(MODELS + "/2/artifact").text())
                .isEqualTo(api.get(MODELS + "/1/artifact").text());
        JsonNode answer = range("a", COMMUTE);
        assertThat(drop(answer)).isBetween(5.0, 10.0);
        assertThat(answer.at("/legs/0/factors")).isNotEmpty();
    }

    @Test
    void aPlanBeyondAllExperienceIsAnsweredWithWarnings() {
        trainOn(10);
        JsonNode answer = range("a", """
                {"socPercent": 90, "ambientC": -20, "legs": [{"distanceKm": 0.1, "durationS": 50, "climbM": 90}, {"distanceKm": 300, "speedKmh": 150}]}""");

        assertThat(answer.at("/arrivalSocPercent/value").asDouble()).isZero();
        assertThat(answer.get("probabilityOfArrival").asDouble()).isLessThan(0.02);
        assertThat(codes(answer)).contains("outside-training-range", "grade-limited", "below-reserve");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"socPercent": 140}                                               | socPercent is '140.0'
            {"soc": 50}                                                       | soc
            {"legs": [null]}                                                  | legs[0]
            {"legs": [{"distanceKm": -1, "durationS": 50}]}                   | legs[0].distanceKm
            {"legs": [{"distanceKm": 1}]}                                     | legs[0] has neither
            {"legs": [{"durationS": 50}]}                                     | legs[0] has no distanceKm
            {"legs": [{"distanceKm": 1, "speedKmh": 0}]}                      | legs[0] has a speedKmh of 0
            {"legs": [{"distanceKm": 1200, "durationS": 50}]}                 | over 400 km/h
            {"legs": [{"distanceKm": 1, "durationS": 50, "speedKmh": 20}]}    | disagree
            {"legs": [{"distanceKm": 0, "durationS": 1e300}]}                 | more than 7 days
            {"legs": [{"distanceKm": 1, "speedKmh": 50, "inputs": {"auxiliaryKw": 2250}}]} | kilowatts
            """)
    void aBadPlanIsRefusedByName(String plan, String cause) {
        createBatteries("car", FULL_TYPE, "a");

        assertThat(api.post("/v1/batteries/a/range", plan).problem(400)).contains(cause);
    }

    @Test
    void tooLittleDataOrBadOptionsAreRefusedAndLeaveNoVersion() {
        createBatteries("car", BARE_TYPE, "a");
        createBatteries("described", FULL_TYPE, "b");
        assertThat(api.post("/v1/batteries/a/range", COMMUTE).problem(422)).contains("vehicle and nominalVoltageV");
        assertThat(api.post("/v1/batteries/b/range", "{}").problem(422)).contains("Give socPercent");
        assertThat(api.post(MODELS, "{}").problem(422)).contains("no trips", "socPercent");

        drive("a", 2, 1, "");
        assertThat(api.post(MODELS, "{\"options\": {\"stepS\": 60}}").problem(400))
                .contains("50, 100 or 200");
        assertThat(api.post(MODELS, "{\"options\": {\"method\": \"lstm\"}}").problem(400))
                .contains("default or paper");
        assertThat(api.post(MODELS, "{\"options\": {\"inputs\": [\"currentA\"]}}")
                        .problem(400))
                .contains("currentA");
        JsonNode job = api.awaitEnd(
                api.post(MODELS, "{\"options\": {\"inputs\": [\"windMs\"]}}").ok());
        assertThat(job.at("/problem/detail").asString()).contains("windMs");
        assertThat(api.list(MODELS)).isEmpty();
    }

    private void trainOn(int trips) {
        createBatteries("car", BARE_TYPE, "a");
        drive("a", trips, 1, "");
        api.train("car", "range", "{}");
    }

    private void drive(String battery, int trips, double thirst, String driver) {
        List<Samples> recorded =
                Stream.generate(() -> drives.next(thirst, driver)).limit(trips).toList();
        transaction.executeWithoutResult(status -> samples.write(catalog.lock(fleet, battery), recorded, false));
    }

    private JsonNode range(String battery, String plan) {
        return api.post("/v1/batteries/" + battery + "/range", plan).ok();
    }

    private static String by(String driver) {
        return COMMUTE.replace("\"legs\"", "\"driver\": \"" + driver + "\", \"legs\"");
    }

    private static double drop(JsonNode answer) {
        return answer.at("/basis/socPercent").asDouble()
                - answer.at("/arrivalSocPercent/value").asDouble();
    }
}
