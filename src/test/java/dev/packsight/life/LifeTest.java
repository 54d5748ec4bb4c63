package dev.packsight.life;

import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.support.ServiceTest;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The life model as a user meets it, on simulated packs. */
class LifeTest extends ServiceTest {
    private static final String LIFE = "/v1/batteries/new/life";
    private static final String MODELS = "/v1/battery-types/nimh/models/life";
    private static final String QUICK = "{\"options\": {\"sweeps\": 5, \"folds\": 3}}";
    private static final Logbook UNSEEN = Packs.pack("new", 360, 77);

    @Test
    void aPackThatItNeverSawIsForecastWithItsWholeDistribution() {
        train(QUICK);
        UNSEEN.curvesAlone().upload(api, "nimh");

        JsonNode late = api.get(LIFE + "?atCycle=335").ok();
        assertThat(late.at("/cyclesRemaining/value").asDouble()).isCloseTo(25, within(20.0));
        assertThat(late.at("/evidence/capacity").asBoolean()).isFalse();
        assertThat(late.at("/evidence/temperature").asBoolean()).isTrue();
        assertThat(late.get("replace").asBoolean()).isTrue();
        assertThat(late.at("/model/version").asInt()).isEqualTo(1);
        assertThat(late.get("warnings")).isEmpty();
        assertThat(mass(late, Long.MAX_VALUE)).isCloseTo(1, within(1e-4));
        assertThat(late.at("/modes/0/cycles").asDouble())
                .isBetween(
                        late.at("/cyclesRemaining/low").asDouble(),
                        late.at("/cyclesRemaining/high").asDouble());
        long edge = late.at("/distribution/20/toCycles").asLong();
        assertThat(api.get(LIFE + "?atCycle=335&withinCycles=" + edge)
                        .ok()
                        .get("probabilityOfFailure")
                        .asDouble())
                .isCloseTo(mass(late, edge), within(1e-4));

        assertThat(api.get(LIFE + "?atCycle=100").ok().get("replace").asBoolean())
                .isFalse();
        assertThat(api.get(LIFE + "?atCycle=335&failureCost=1")
                        .ok()
                        .get("replace")
                        .asBoolean())
                .isFalse();
        assertThat(api.get(LIFE + "?atCycle=335&cycleCost=1000")
                        .ok()
                        .get("replace")
                        .asBoolean())
                .isFalse();

        JsonNode version = api.get(MODELS + "/1").ok();
        assertThat(version.at("/evaluation/baselines").findValuesAsString("method"))
                .contains("mean life minus age", "linear", "k-means", "kNN", "paper");
        assertThat(version.at("/diagnostics/decisions/0/thresholds")).isNotEmpty();

        List<JsonNode> behaviours = api.list("/v1/battery-types/nimh/life/behaviours?limit=7");
        assertThat(behaviours).hasSize(version.at("/diagnostics/behaviours").asInt());
        assertThat(behaviours.stream()
                        .mapToDouble(one -> one.get("sharePercent").asDouble())
                        .sum())
                .isCloseTo(100, within(0.01));
        JsonNode first = api.get("/v1/battery-types/nimh/life/behaviours/1").ok();
        assertThat(first.at("/curve/voltageV/0").asDouble()).isCloseTo(17.7, within(0.3));
        assertThat(first.at("/curve/timeConstantS").asDouble()).isBetween(300.0, 600.0);
        assertThat(api.get("/v1/battery-types/nimh/life/behaviours/9999").problem(404))
                .contains("1 to");
    }

    @Test
    void laterDataNeverChangesAnEarlierAnswer() {
        train(QUICK);
        api.train("nimh", "life", "{\"options\": {\"method\": \"paper\", \"sweeps\": 5, \"folds\": 2}}");
        UNSEEN.only(cycle -> cycle < 250).upload(api, "nimh");
        UNSEEN.only(cycle -> cycle == 250).curvesAlone().upload(api, "nimh");
        JsonNode byDefault = api.get(LIFE + "?version=1").ok();
        JsonNode byPaper = api.get(LIFE + "?version=2").ok();
        assertThat(byDefault.at("/evidence/capacity").asBoolean()).isTrue();
        assertThat(byPaper.get("cyclesRemaining")).isNotEqualTo(byDefault.get("cyclesRemaining"));

        UNSEEN.upload(api, "nimh");
        api.post("/v1/batteries/new/checkups", "[{\"cycle\": 250, \"sohPercent\": 60}]")
                .ok();
        retire("new", 250, "failed");

        assertThat(api.get(LIFE + "?version=1&atCycle=250").ok()).isEqualTo(byDefault);
        assertThat(api.get(LIFE + "?version=2&atCycle=250").ok()).isEqualTo(byPaper);
        JsonNode now = api.get(LIFE).ok();
        assertThat(now.at("/cyclesRemaining/high").asDouble()).isZero();
        assertThat(now.get("replace").asBoolean()).isTrue();
        assertThat(codes(now)).containsExactly("life-ended");
    }

    @Test
    void thinOrOddRecordsAreAnsweredWithAWarningOrRefusedWithTheCause() {
        train(QUICK);
        Logbook pack = UNSEEN.curvesAlone().only(cycle -> cycle <= 330);
        JsonNode voltageAlone = ask(
                pack.named("cold").map(one -> new Logbook.Entry(one.cycle(), null, one.timeS(), one.voltageV(), null)));
        assertThat(codes(voltageAlone)).containsExactly("no-temperature");
        assertThat(voltageAlone.at("/cyclesRemaining/value").asDouble()).isCloseTo(30, within(25.0));

        JsonNode joinedLate = ask(pack.named("late").only(cycle -> cycle >= 320));
        assertThat(joinedLate.at("/evidence/sinceNew").asBoolean()).isFalse();
        assertThat(joinedLate.at("/cyclesRemaining/value").asDouble()).isCloseTo(30, within(25.0));

        JsonNode odd = ask(pack.named("odd")
                .only(cycle -> cycle == 100)
                .map(one -> new Logbook.Entry(
                        100,
                        null,
                        one.timeS(),
                        Arrays.stream(one.timeS())
                                .map(t -> 17.2 + 0.4 * Math.sin(t / 150))
                                .toArray(),
                        one.temperatureC())));
        assertThat(codes(odd)).contains("unfamiliar-curve");
        assertThat(odd.at("/behaviour/id").isNull()).isTrue();

        JsonNode before = ask(pack.only(cycle -> cycle <= 200));
        String twoSamples = "[{\"cycle\": 230, \"rest\": {\"timeS\": [0, 900], \"voltageV\": [17.6, 17.0]}}]";
        api.post("/v1/batteries/new/cycles", twoSamples).ok();
        JsonNode carried = api.get(LIFE).ok();
        assertThat(codes(carried)).containsExactly("earlier-rest");
        assertThat(carried.at("/cyclesRemaining/value").asDouble())
                .isCloseTo(before.at("/cyclesRemaining/value").asDouble() - 30, within(3.0));

        createBatteries("nimh", Packs.TYPE, "bare");
        assertThat(api.get("/v1/batteries/bare/life").problem(422)).contains("no cycles");
        api.post("/v1/batteries/bare/cycles", "[{\"cycle\": 1, \"capacityAh\": 3}]")
                .ok();
        assertThat(api.get("/v1/batteries/bare/life").problem(422)).contains("no rest");
        api.post("/v1/batteries/bare/cycles", twoSamples).ok();
        assertThat(api.get("/v1/batteries/bare/life").problem(422)).contains("too few samples");
        assertThat(api.get(LIFE + "?atCycle=999").problem(422)).contains("is 230");
        assertThat(api.get(LIFE + "?atCycle=-1").problem(400)).contains("atCycle");
        assertThat(api.get(LIFE + "?withinCycles=0").problem(400)).contains("withinCycles");
        assertThat(api.get(LIFE + "?failureCost=NaN").problem(400)).contains("failureCost");
    }

    @Test
    void aRestInRawSamplesIsReadLikeAnUploadedOne() {
        train(QUICK);
        Logbook pack = UNSEEN.curvesAlone().only(cycle -> cycle >= 328 && cycle <= 330);
        StringBuilder csv = new StringBuilder("time,cycle,voltageV,currentA,temperatureC\n");
        Instant clock = Instant.parse("2026-01-01T00:00:00Z");
        for (Logbook.Entry entry : pack.entries()) {
            for (int minute = 0; minute < 60; minute++, clock = clock.plusSeconds(60)) {
                csv.append("%s,%d,%s,2.6,30\n".formatted(clock, entry.cycle(), 16 + minute / 30.0));
            }
            for (int i = 0; i < entry.timeS().length; i++) {
                csv.append("%s,%d,%s,0,%s\n"
                        .formatted(
                                clock.plusMillis((long) (1000 * entry.timeS()[i])),
                                entry.cycle(),
                                entry.voltageV()[i],
                                entry.temperatureC()[i]));
            }
            clock = clock.plusSeconds(60 + (long) entry.timeS()[entry.timeS().length - 1]);
            for (int minute = 0; minute < 60; minute++, clock = clock.plusSeconds(60)) {
                csv.append("%s,%d,%s,-2.6,30\n".formatted(clock, entry.cycle(), 16 - minute / 30.0));
            }
        }
        api.put("/v1/batteries/logged", Map.of("type", "nimh")).ok();
        api.upload("/v1/batteries/logged/samples", csv.toString().getBytes(StandardCharsets.UTF_8))
                .ok();

        JsonNode logged = api.get("/v1/batteries/logged/life").ok();
        assertThat(logged.at("/evidence/restCycle").asInt()).isEqualTo(330);
        assertThat(logged.get("behaviour").get("id"))
                .isEqualTo(ask(pack).get("behaviour").get("id"));
        assertThat(logged.get("warnings")).isEmpty();
    }

    @Test
    void trainingSaysWhatIsMissing() {
        createBatteries("nimh", Packs.TYPE, "a");
        assertThat(api.get("/v1/batteries/a/life").problem(422)).contains("POST " + MODELS);
        assertThat(api.post(MODELS, "{}").problem(422)).contains("single battery", "No battery has a rest");
        Logbook young = UNSEEN.curvesAlone().only(cycle -> cycle <= 30);
        Stream.of("a", "b", "c").forEach(id -> young.named(id).upload(api, "nimh"));
        assertThat(api.post(MODELS, "{}").problem(422))
                .contains("No battery is dead yet", "2.400 Ah")
                .doesNotContain("Upload");
        retire("a", 30, "failed");
        retire("b", 28, "removed");
        assertThat(api.post(MODELS, "{}").problem(422)).contains("Only one battery is dead");
        assertThat(api.post(MODELS, "{\"options\": {\"method\": \"best\"}}").problem(400))
                .contains("default or paper");

        api.post("/v1/batteries/c/checkups", "[{\"cycle\": 25, \"sohPercent\": 79}]")
                .ok();
        api.train("nimh", "life", "{}");
        JsonNode diagnostics = api.get(MODELS + "/1").ok().get("diagnostics");
        assertThat(diagnostics.get("dead").asInt()).isEqualTo(2);
        assertThat(diagnostics.get("censored").asInt()).isEqualTo(1);
        assertThat(diagnostics.get("rests").asInt()).isEqualTo(30 + 28 + 25);
        assertThat(codes(api.get("/v1/batteries/b/life?atCycle=10").ok())).contains("few-deaths");

        api.train("nimh", "life", "{}");
        assertThat(api.get(MODELS + "/2/artifact").text())
                .isEqualTo(api.get(MODELS + "/1/artifact").text());
    }

    /** Six packs, at every sixth cycle. */
    private void train(String request) {
        createBatteries("nimh", Packs.TYPE);
        Packs.likeThePapers(1).stream()
                .limit(6)
                .forEach(pack -> pack.only(cycle -> cycle % 6 == 1 || cycle == pack.death())
                        .upload(api, "nimh"));
        api.train("nimh", "life", request);
    }

    private JsonNode ask(Logbook pack) {
        pack.upload(api, "nimh");
        return api.get("/v1/batteries/" + pack.id() + "/life").ok();
    }

    private void retire(String id, int cycle, String reason) {
        api.put("/v1/batteries/" + id, Map.of("type", "nimh", "retired", Map.of("cycle", cycle, "reason", reason)))
                .ok();
    }

    private static double mass(JsonNode answer, long upToCycles) {
        return answer.get("distribution")
                .valueStream()
                .filter(bin -> bin.get("toCycles").asLong() <= upToCycles)
                .mapToDouble(bin -> bin.get("probability").asDouble())
                .sum();
    }
}
