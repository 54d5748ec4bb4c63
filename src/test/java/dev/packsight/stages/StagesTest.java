package dev.packsight.stages;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class StagesTest extends StagesSteps {

    private static final String MODELS = "/v1/battery-types/cell/models/stages";

    private final Random random = new Random(1);

    @BeforeEach
    void createType() {
        createBatteries("cell", "{\"ratedCapacityAh\": 2}");
    }

    @Test
    void aBatteryThatTrainingNeverSawIsDividedWhereItChanged() {
        train("{}");
        upload("new", "cycles", Discharge.cycles(life(60, 31, curve -> curve.withMoreResistance(0.025))));

        JsonNode answer = stages("new", "");

        assertThat(firstCycles(answer)).containsExactly(1, 31);
        assertThat(answer.at("/basis").asString()).isEqualTo("discharges");
        assertThat(answer.at("/model/version").asInt()).isEqualTo(1);
        assertThat(answer.at("/stages/0/lastCycle").asInt()).isEqualTo(30);
        assertThat(answer.at("/stages/0/fadePercentPer100Cycles/value").asDouble())
                .isCloseTo(10, within(1.0));
        assertThat(answer.at("/stages/0/resistanceMilliohm/value").asDouble()).isCloseTo(80, within(1.0));
        assertThat(answer.at("/stages/1/resistanceMilliohm/value").asDouble()).isCloseTo(105, within(1.0));
        assertThat(answer.at("/stages/1/boundary/cause").asString()).isEqualTo("ageing");
        assertThat(answer.at("/stages/1/boundary/changes").findValuesAsString("quantity"))
                .containsExactlyInAnyOrder("resistanceMilliohm", "meanVoltageV");
        assertThat(answer.at("/cycles/30/statistic").asDouble())
                .isGreaterThan(answer.at("/cycles/30/limit").asDouble());
        assertThat(answer.get("knee").isNull()).isTrue();
        assertThat(codes(answer)).isEmpty();
        assertThat(api.get(MODELS + "/1")
                        .ok()
                        .at("/evaluation/model/metrics/heatingFoundPercent")
                        .asDouble())
                .isGreaterThan(80);
    }

    @Test
    void laterCyclesChangeNoEarlierAnswer() {
        List<Map<String, Object>> cycles = Discharge.cycles(life(70, 26, curve -> curve.withHeating(1.2)));
        upload("a", "cycles", cycles.subList(0, 27));
        JsonNode early = stages("a", "");

        upload("a", "cycles", cycles.subList(27, 70));

        assertThat(stages("a", "?atCycle=28")).isEqualTo(early);
        assertThat(firstCycles(stages("a", "?atCycle=27"))).containsExactly(1);
        assertThat(stages("a", "").at("/stages/1/boundary")).isEqualTo(early.at("/stages/1/boundary"));
        assertThat(early.at("/stages/1/boundary/confirmedAtCycle").asInt()).isEqualTo(27);
    }

    @Test
    void aNewLoggerIsNoNewStage() {
        train("{}");
        upload("a", "cycles", Discharge.cycles(life(60, 26, Discharge::withHalvedInterval)));

        assertThat(firstCycles(stages("a", ""))).containsExactly(1);
    }

    @Test
    void capacityThatReturnsInALongRestIsRecovery() {
        List<Map<String, Object>> cycles = Discharge.cycles(life(40, 26, curve -> curve.withCapacity(1.04)));
        for (int i = 0; i < cycles.size(); i++) {
            cycles.get(i)
                    .put(
                            "start",
                            Instant.parse("2025-01-01T00:00:00Z")
                                    .plus(Duration.ofHours(5L * i + (i < 25 ? 0 : 100)))
                                    .toString());
        }
        upload("a", "cycles", cycles);

        JsonNode answer = stages("a", "");

        assertThat(answer.at("/stages/1/boundary/cause").asString()).isEqualTo("recovery");
        assertThat(answer.at("/stages/1/boundary/restHours").asDouble()).isEqualTo(100);
        assertThat(answer.at("/cycles/25/recovered").asBoolean()).isTrue();
    }

    @Test
    void aLastingNewCutOffIsAChangeOfConditions() {
        upload("a", "cycles", Discharge.cycles(life(50, 26, curve -> curve.cutOff(80))));

        JsonNode answer = stages("a", "");

        assertThat(firstCycles(answer)).containsExactly(1, 26);
        assertThat(answer.at("/stages/1/boundary/cause").asString()).isEqualTo("conditions");
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "paper"})
    void faultyCurvesGiveAnAnswerFromWhatRemains(String method) {
        train("{\"options\": {\"method\": \"" + method + "\"}}");
        List<Discharge> cut = life(40, 99, curve -> curve);
        cut.set(20, cut.get(20).cutOff(60));
        cut.set(21, cut.get(21).cutOff(3));
        upload("cut", "cycles", Discharge.cycles(cut));
        upload(
                "cold",
                "cycles",
                Discharge.cycles(life(40, 22, c -> new Discharge(c.timeS(), c.voltageV(), c.currentA(), null))));
        upload("stuck", "cycles", Discharge.cycles(life(40, 1, curve -> curve.withHeating(0))));
        upload(
                "bare",
                "cycles",
                Discharge.cycles(life(40, 1, c -> new Discharge(c.timeS(), c.voltageV(), null, null))));

        assertThat(stages("cut", "").get("warnings").toString()).contains("discharges-left-out", "cycles 21, 22");
        assertThat(codes(stages("cold", ""))).contains("temperature-not-used");
        assertThat(codes(stages("stuck", ""))).contains("temperature-not-used");
        assertThat(codes(stages("bare", ""))).contains("current-not-used", "no-resistance");
        for (String id : List.of("cut", "cold", "stuck", "bare")) {
            JsonNode answer = stages(id, "");
            assertThat(answer.get("method").asString()).isEqualTo(method);
            assertThat(answer.at("/cycles/16/statistic").isNumber()).isTrue();
            assertThat(method.equals("paper") || firstCycles(answer).size() == 1)
                    .as(id)
                    .isTrue();
        }
    }

    @Test
    void tooLittleIsRefusedByName() {
        upload("few", "cycles", Discharge.cycles(life(6, 99, curve -> curve)));
        assertThat(api.post(MODELS, "{}").problem(422)).contains("15 cycles", "8 check-ups");
        upload(
                "flat",
                "cycles",
                Discharge.cycles(life(
                        20,
                        1,
                        c -> new Discharge(
                                c.timeS(),
                                Arrays.stream(c.voltageV()).map(v -> 3.7).toArray(),
                                c.currentA(),
                                null))));

        assertThat(api.get("/v1/batteries/few/stages").problem(422)).contains("15 cycles", "6 usable discharges");
        assertThat(api.get("/v1/batteries/flat/stages").problem(422)).contains("constant voltage");
        assertThat(api.get("/v1/batteries/few/stages?atCycle=-1").problem(400)).contains("atCycle");
        assertThat(api.get("/v1/batteries/few/stages?basis=trips").problem(400)).contains("basis");
        assertThat(api.post(MODELS, "{\"options\": {\"restarts\": 3}}").problem(400))
                .contains("paper");
        assertThat(api.post(MODELS, "{\"options\": {\"falseAlarmRate\": 2}}").problem(400))
                .contains("falseAlarmRate");
    }

    @ParameterizedTest
    @CsvSource({"default, 8", "paper, 7"})
    void theArtifactRepeatsAndTheDefaultNeedsNoSeed(String method, int secondSeed) {
        String request = "{\"seed\": %d, \"options\": {\"method\": \"" + method + "\"}}";
        train(request.formatted(7));
        api.train("cell", "stages", request.formatted(secondSeed));

        assertThat(api.get(MODELS + "/2/artifact").ok())
                .isEqualTo(api.get(MODELS + "/1/artifact").ok());
        assertThat(stages("known-1", "?version=2").get("cycles"))
                .isEqualTo(stages("known-1", "?version=1").get("cycles"));
    }

    @Test
    void checkupsAloneGiveAKneeBeforeAndAfterTraining() {
        uploadCapacities(
                "a",
                IntStream.rangeClosed(1, 600)
                        .mapToDouble(cycle ->
                                2 - 2e-4 * cycle - 2e-3 * Math.max(0, cycle - 450) + 0.003 * random.nextGaussian())
                        .toArray());
        JsonNode untrained = stages("a", "");
        api.train("cell", "stages", "{}");

        JsonNode answer = stages("a", "");

        assertThat(untrained.get("model").isNull()).isTrue();
        assertThat(codes(untrained)).contains("untrained-prior");
        assertThat(answer.get("knee")).isEqualTo(untrained.get("knee"));
        assertThat(answer.get("basis").asString()).isEqualTo("checkups");
        assertThat(answer.at("/knee/cycle/value").asDouble()).isCloseTo(450, within(10.0));
        assertThat(firstCycles(answer))
                .hasSize(2)
                .last()
                .satisfies(cycle -> assertThat(cycle).isBetween(450, 475));
        assertThat(stages("a", "?atCycle=450").get("knee").isNull()).isTrue();
    }

    @Test
    void checkupsWithoutCyclesAreCountedAndSaySo() {
        upload(
                "a",
                "checkups",
                IntStream.range(0, 30)
                        .mapToObj(month -> Map.of(
                                "ageDays", 30 * month, "sohPercent", 100 - 0.2 * month - 1.5 * Math.max(0, month - 20)))
                        .toList());

        JsonNode answer = stages("a", "");

        assertThat(codes(answer)).contains("checkups-counted");
        assertThat(answer.at("/knee/ageDays/value").asDouble()).isCloseTo(600, within(15.0));
        assertThat(answer.at("/knee/cycle").isNull()).isTrue();
        assertThat(answer.at("/stages/0/fadePercentPerYear/value").asDouble()).isCloseTo(2.4, within(0.5));
    }

    @Test
    void datedCheckupsThatOutlastTheRecordedCyclesKeepTheirOwnPlaces() {
        Instant start = Instant.parse("2023-01-01T00:00:00Z");
        upload("a", "cycles", List.of(Map.of("cycle", 1, "start", start.toString(), "ambientC", 20)));
        upload(
                "a",
                "checkups",
                IntStream.range(0, 30)
                        .mapToObj(month -> Map.of(
                                "time",
                                start.plus(Duration.ofDays(30L * month)).toString(),
                                "sohPercent",
                                100 - 0.2 * month - 1.5 * Math.max(0, month - 20)))
                        .toList());

        JsonNode answer = stages("a", "");

        assertThat(answer.get("cycles")).hasSize(30);
        assertThat(Instant.parse(answer.at("/knee/time").asString()))
                .isBetween(start.plus(Duration.ofDays(585)), start.plus(Duration.ofDays(615)));
    }

    @Test
    void aBasisThatTheBatteryLacksIsNamedAsTheCause() {
        uploadCapacities(
                "a", IntStream.range(0, 20).mapToDouble(i -> 2 - 0.001 * i).toArray());

        assertThat(api.get("/v1/batteries/a/stages?basis=discharges").problem(422))
                .contains("20 check-ups", "With basis=discharges nothing else counts");
    }

    @Test
    void chargesAreComparedOverACommonWindow() {
        upload(
                "van",
                "cycles",
                IntStream.rangeClosed(1, 60)
                        .mapToObj(cycle -> Map.of("cycle", cycle, "charge", charge(cycle < 41 ? 2 : 1.85)))
                        .toList());
        api.train("cell", "stages", "{}");

        JsonNode answer = stages("van", "");

        assertThat(answer.get("basis").asString()).isEqualTo("charges");
        assertThat(answer.at("/chargeWindow/fromV").asDouble()).isBetween(3.55, 3.85);
        assertThat(firstCycles(answer))
                .hasSize(2)
                .last()
                .satisfies(cycle -> assertThat(cycle).isBetween(41, 44));
        assertThat(answer.at("/stages/1/boundary/changes/0/quantity").asString())
                .isEqualTo("windowChargeAh");
    }

    /** At 1 A, from and to a state of charge that is never the same. */
    private Map<String, double[]> charge(double capacityAh) {
        double from = 0.1 + 0.3 * random.nextDouble();
        double to = 0.8 + 0.2 * random.nextDouble();
        double[] timeS = IntStream.range(0, (int) ((to - from) * capacityAh * 60))
                .mapToDouble(i -> 60.0 * i)
                .toArray();
        return Map.of(
                "timeS", timeS,
                "currentA", Arrays.stream(timeS).map(s -> 1).toArray(),
                "voltageV",
                        Arrays.stream(timeS)
                                .map(s -> 3.5 + 0.7 * (from + s / 3600 / capacityAh) + 0.0005 * random.nextGaussian())
                                .toArray());
    }

    private void train(String request) {
        upload("known-1", "cycles", Discharge.cycles(life(40, 99, curve -> curve)));
        upload("known-2", "cycles", Discharge.cycles(life(40, 99, curve -> curve)));
        api.train("cell", "stages", request);
    }

    private List<Discharge> life(int cycles, int changedFrom, UnaryOperator<Discharge> change) {
        List<Discharge> life = new ArrayList<>();
        for (int cycle = 1; cycle <= cycles; cycle++) {
            Discharge curve = Discharge.simulated(cycle, random);
            life.add(cycle < changedFrom ? curve : change.apply(curve));
        }
        return life;
    }
}
