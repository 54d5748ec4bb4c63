package dev.packsight.fade;

import static dev.packsight.fade.MadeUpFleet.estimate;
import static dev.packsight.fade.MadeUpFleet.value;
import static dev.packsight.fade.MadeUpFleet.width;
import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceTest;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What-ifs and odd input, which need no training. */
class FadePriorTest extends ServiceTest {
    private static final String FADE = "/v1/batteries/b/fade";

    @BeforeEach
    void createCar() {
        createBatteries("car", MadeUpFleet.CAR, "b");
    }

    @Test
    void theExampleOfSwaggerComparesScenariosMoreSharplyThanItKnowsEach() {
        JsonNode example = withKey(null).get("/v3/api-docs").ok().at("/components/schemas/FadeRequest/example");

        JsonNode answer = api.post("/v1/battery-types/car/fade", example).ok();

        assertThat(answer.get("model").isNull()).isTrue();
        assertThat(codes(answer)).contains("untrained-prior");
        assertThat(width(answer, "/scenarios/0/difference/sohPercent/1")).isZero();
        for (int i = 1; i < 4; i++) {
            JsonNode scenario = answer.at("/scenarios/" + i);
            assertThat(value(scenario, "/difference/sohPercent/1")).isNegative();
            assertThat(value(scenario, "/difference/endOfLifeDays")).isNegative();
            assertThat(width(scenario, "/difference/sohPercent/1")).isLessThan(width(scenario, "/points/1/sohPercent"));
        }
        assertThat(answer.at("/usage/network")
                        .valueStream()
                        .map(node -> node.get("family").asString()))
                .hasSize(21)
                .containsOnly("gamma", "beta", "rayleigh", "normal");
    }

    @Test
    void aWhatIfStartsFromTheBatterysOwnUse() {
        api.upload(
                        "/v1/checkups",
                        MadeUpFleet.csv(
                                "b", 8, 0.4, 30, 1, "ageDays", "equivalentFullCycles", "odometerKm", "temperatureC"))
                .ok();

        JsonNode answer = api.post(FADE, """
                {"at": [{"ageDays": 2000}], "scenarios": [{"name": "same", "usage": {"gridServices": []}},
                  {"name": "fast", "usage": {"chargerShares": {"l3": 100}}}, {"name": "parked", "usage": {"distanceKmPerYear": 0}}]}""").ok();

        assertThat(answer.at("/scenarios/0/usage/equivalentFullCyclesPerDay").asDouble())
                .isCloseTo(0.4, within(0.01));
        assertThat(answer.at("/scenarios/0/usage/conditions/temperatureC").asDouble())
                .isCloseTo(30, within(0.2));
        assertThat(value(answer, "/scenarios/1/difference/sohPercent/0"))
                .isLessThan(value(answer, "/scenarios/0/difference/sohPercent/0"));
        assertThat(estimate(answer, "/scenarios/2/difference/sohPercent/0").low())
                .isPositive();
    }

    @Test
    void oneCheckupOfUnknownAgeGetsAWideAnswer() {
        checkups("{\"time\": \"2024-06-01\", \"sohPercent\": 88}");

        JsonNode answer = api.post(FADE, "{\"at\": [{\"time\": \"2024-06-01\"}, {\"time\": \"2028-06-01\"}]}")
                .ok();

        assertThat(codes(answer)).contains("few-checkups", "age-unknown", "temperature-assumed");
        assertThat(value(answer, "/points/0/sohPercent")).isCloseTo(88, within(0.7));
        assertThat(width(answer, "/points/1/sohPercent")).isGreaterThan(5);
        assertThat(estimate(answer, "/endOfLife/ageDays").low()).isPositive();
        assertThat(api.post(FADE, "{\"at\": [{\"time\": \"2024-01-01\"}]}").problem(422))
                .contains("at[0].time", "first reading");
        assertThat(api.post(FADE, "{\"at\": [{\"equivalentFullCycles\": 5}]}").problem(422))
                .contains("ageDays");
    }

    @Test
    void capacityThatRisesStillEndsInTheFuture() {
        checkups(
                "{\"ageDays\": 100, \"sohPercent\": 90}, {\"ageDays\": 300, \"sohPercent\": 93}, {\"ageDays\": 500, \"sohPercent\": 97}");

        JsonNode answer = api.post(FADE, "{}").ok();

        assertThat(codes(answer)).contains("capacity-rises");
        assertThat(answer.at("/endOfLife/ageDays/low").asDouble(Double.POSITIVE_INFINITY))
                .isGreaterThan(500);
        assertThat(value(answer, "/points/10/sohPercent")).isLessThan(value(answer, "/points/0/sohPercent"));
    }

    @Test
    void aBatteryPastItsEndSaysWhenThatCameAndASpikeIsLeftOut() {
        checkups(IntStream.range(0, 11)
                .mapToObj(i -> "{\"ageDays\": %d, \"sohPercent\": %d}".formatted(200 * i, i == 2 ? 20 : 100 - 3 * i))
                .collect(Collectors.joining(",")));

        JsonNode answer = api.post(FADE, "{}").ok();

        assertThat(codes(answer)).contains("end-of-life-reached", "outliers-left-out");
        assertThat(value(answer, "/endOfLife/ageDays")).isCloseTo(1333, within(80.0));
        assertThat(answer.at("/warranty/claimProbability").asDouble()).isEqualTo(1);
    }

    @Test
    void anEndThatMayNeverComeIsNull() {
        JsonNode answer = api.post(
                        FADE, "{\"usage\": {\"temperatureC\": -40, \"meanSocPercent\": 10, \"cyclesPerDay\": 0}}")
                .ok();

        assertThat(answer.at("/endOfLife/ageDays").isNull()).isTrue();
        assertThat(codes(answer)).contains("beyond-horizon", "outside-training-range");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"usage": {"chargerShares": {"l1": 0.5, "l2": 0.2}}}                       | 400 | usage.chargerShares add up to 0.7
            {"usage": {"distanceKmPerYear": 1, "cyclesPerDay": 1}}                     | 400 | mixes
            {"usage": {"temperatureC": 298}}                                           | 400 | temperatureC
            {"usage": {"temperatureC": 20, "hourlyTemperatureC": [20]}}                | 400 | both
            {"usage": {"speedTrace": {"speedKmh": [0, 0, 0]}}}                         | 400 | hardly moves
            {"usage": {"speedTrace": {"stepS": 1}}}                                    | 400 | speedKmh
            {"usage": {"gridServices": [{"kind": "wind"}]}}                            | 400 | gridServices[0].kind
            {"scenarios": [{"name": "a"}, {"name": "a"}]}                              | 400 | scenarios[1].name
            {"at": [{}]}                                                               | 400 | at[0]
            {"at": [{"ageDays": -1}]}                                                  | 400 | ageDays
            {"at": [{"ageDays": 1e300}]}                                               | 422 | 100 years
            {"at": [{"equivalentFullCycles": 9}], "usage": {"cyclesPerDay": 0}}        | 422 | not reached
            """)
    void whatCannotBeIsRefusedByName(String request, int status, String named) {
        assertThat(api.post(FADE, request).problem(status)).contains(named);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"temperatureC\": 100, \"chargeCRate\": 30, \"dischargeCRate\": 30, \"cyclesPerDay\": 10000}",
                "{\"chargeCRate\": 0, \"dischargeCRate\": 0, \"depthOfDischargePercent\": 0, \"meanSocPercent\": 0, \"cyclesPerDay\": 1}",
                "{\"distanceKmPerYear\": 1000000, \"speedTrace\": {\"speedMps\": [100, 0], \"stepS\": 0.01}, \"hourlyTemperatureC\": [-60, 100]}",
                "{\"distanceKmPerYear\": 0, \"gridServices\": [{\"kind\": \"solar\", \"powerKw\": 0}], \"hourlyTemperatureC\": [0]}",
                "{\"speedTrace\": {\"speedKmh\": [90, 90, 90]}, \"gridServices\": [{\"kind\": \"peak-shaving\", \"powerKw\": 4000, \"hours\": 24}]}"
            })
    void theMostExtremeUseGetsAFiniteAnswerAndNoNegativeLife(String usage) {
        Answer answer = api.post(FADE, "{\"usage\": " + usage + "}");

        assertThat(answer.ok().at("/endOfLife/ageDays/low").asDouble(0)).isNotNegative();
        assertThat(value(answer.ok(), "/points/10/sohPercent")).isBetween(0.0, 100.0);
        assertThat(answer.text()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void anAppMayAskOfABatteryButNotOfAType() {
        Api app = withKey(
                api.post("/v1/keys", Map.of("role", "app")).ok().get("key").asString());

        app.post(FADE, "{}").ok();
        app.post("/v1/battery-types/car/fade", "{}").problem(403);
    }

    private void checkups(String rows) {
        api.post("/v1/batteries/b/checkups", "[" + rows + "]").ok();
    }
}
