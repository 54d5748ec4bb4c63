package dev.packsight.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.support.ServiceTest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Every figure is read from one forecast, so none contradicts another, in any fleet. */
class FiguresAgreeTest extends ServiceTest {

    private static final Instant CUT_OFF = Instant.parse("2024-01-01T00:00:00Z");

    @ParameterizedTest
    @CsvSource({"1, 1, false", "2, 12, false", "3, 30, false", "4, 12, true"})
    void inASimulatedFleet(long seed, int cars, boolean trained) {
        PastFleet past = PastFleet.of(seed, cars, CUT_OFF);
        past.upload(api);
        if (trained) {
            api.train(PastFleet.TYPE, "fade", Map.of("options", Map.of("splits", false)));
        }
        List<JsonNode> rows = PastFleet.settledTable(api);
        assertThat(rows).hasSize(past.inService().size()).isNotEmpty();
        rows.forEach(row -> oneBatteryAgrees(row, trained));
        for (String from : List.of("", "&from=" + CUT_OFF)) {
            thePlanAddsUp(
                    api.get("/v1/replacement-plan?packPrice=8750&quarters=20" + from)
                            .ok(),
                    rows);
        }
    }

    private void oneBatteryAgrees(JsonNode row, boolean trained) {
        String path = "/v1/batteries/" + row.get("battery").asString();
        JsonNode report = api.get(path + "/health").ok();
        JsonNode fade = api.post(path + "/fade", "{}").ok();
        assertThat(fade.get("model").isNull()).isEqualTo(!trained);
        for (JsonNode other : List.of(row, report)) {
            for (String part : List.of("value", "low", "high")) {
                assertThat(Duration.between(
                                        time(other, "/endOfLife/time/" + part), time(fade, "/endOfLife/time/" + part))
                                .abs())
                        .isLessThan(Duration.ofMinutes(1));
            }
            assertThat(other.at("/warranty/claimProbability")).isEqualTo(fade.at("/warranty/claimProbability"));
        }
        JsonNode years = api.get(path + "/passport").ok().at("/batteryTechicalProperties/expectedLifetime");
        if (years.isNumber()) {
            assertThat(years.asDouble() * 365.25)
                    .isCloseTo(fade.at("/endOfLife/ageDays/value").asDouble(), within(1e-6));
        }
        // The warranted level lies under the end of life, so by the warranty's end it is never the likelier.
        double claim = fade.at("/warranty/claimProbability").asDouble();
        Instant covered = time(fade, "/warranty/endsAt");
        Map.of("low", 0.05, "value", 0.5, "high", 0.95)
                .forEach((part, share) -> assertThat(claim)
                        .isLessThanOrEqualTo(
                                time(fade, "/endOfLife/time/" + part).isAfter(covered) ? share : 1));
        assertThat(time(fade, "/warranty/reachesWarrantedAt")).isAfter(time(fade, "/endOfLife/time/value"));
    }

    private static void thePlanAddsUp(JsonNode plan, List<JsonNode> rows) {
        JsonNode before = plan.get("overdue");
        for (JsonNode quarter : plan.get("quarters")) {
            JsonNode soFar = quarter.get("cumulative");
            for (String mean : List.of("expectedPacks", "expectedCost")) {
                assertThat(before.get(mean).asDouble() + quarter.get(mean).asDouble())
                        .isCloseTo(soFar.get(mean).asDouble(), within(1e-6));
            }
            for (String bound : List.of("/packs/low", "/packs/value", "/packs/high")) {
                assertThat(soFar.at(bound).asInt())
                        .isGreaterThanOrEqualTo(before.at(bound).asInt())
                        .isGreaterThanOrEqualTo(quarter.at(bound).asInt());
            }
            assertThat(quarter.get("likelyPacks")
                            .valueStream()
                            .mapToDouble(pack -> pack.get("probability").asDouble())
                            .sum())
                    .isBetween(
                            quarter.get("expectedPacks").asDouble() - 0.05 * rows.size(),
                            quarter.get("expectedPacks").asDouble() + 1e-9);
            before = soFar;
        }
        assertThat(plan.get("total")).isEqualTo(before);
        assertThat(plan.at("/overdue/packs/high").asLong())
                .isLessThanOrEqualTo(rows.stream()
                        .filter(row -> !row.get("status").asString().equals("ok"))
                        .count());
    }

    private static Instant time(JsonNode answer, String pointer) {
        return answer.at(pointer).isString()
                ? Instant.parse(answer.at(pointer).asString())
                : Instant.MAX.minusSeconds(1);
    }
}
