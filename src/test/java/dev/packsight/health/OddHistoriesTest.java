package dev.packsight.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Check-ups that lack dates, an age or a sensible course. */
class OddHistoriesTest extends FleetTest {

    @BeforeEach
    void createType() {
        createBatteries(
                "pack",
                "{\"ratedCapacityAh\": 100, \"warranty\": {\"years\": 8, \"distanceKm\": 160000, \"sohPercent\": 70}}",
                "b");
    }

    @Test
    void aCellThatHasLostNothingIsNotWatched() {
        JsonNode report = report(8, "cycle", i -> 1 + 100 * i, i -> 100);

        assertThat(report.get("status").asString()).isEqualTo("ok");
        assertThat(reasons(report)).doesNotContain("chance that its life ends");
    }

    @Test
    void cyclesLeftAreSaidRoughly() {
        assertThat(reasons(report(11, "cycle", i -> 1 + 100 * i, i -> 100 - 1.2 * i)))
                .containsPattern("about (\\d\\d0|\\d,\\d00) cycles left");
    }

    @Test
    void aYoungPackWithMonthsLeftIsWatched() {
        pack("young", 0.5, years -> 100 - 28 * years);
        api.post(
                        path("young") + "/checkups",
                        IntStream.of(30, 90, 150)
                                .mapToObj(ago -> Map.of("time", daysAgo(ago), "sohPercent", 86 + 28 * ago / 365.25))
                                .toList())
                .ok();

        assertThat(row("young").get("status").asString()).isEqualTo("watch");
        assertThat(reasons(row("young"))).contains("ends within 12 months");
    }

    @Test
    void anOdometerPastTheLimitEndsTheWarrantyWithoutDates() {
        JsonNode report = report(11, "odometerKm", i -> 20_000 * i, i -> 100 - 3.2 * i);

        assertThat(report.at("/warranty/inForce").asBoolean()).isFalse();
        assertThat(claims()).isEmpty();
        assertThat(report.get("warnings").findValuesAsString("code")).contains("undated");
        assertThat(report.at("/fade/endOfLife/odometerKm/value").asDouble()).isBetween(110_000.0, 140_000.0);
    }

    @Test
    void aGuessedAgeDoesNotEndTheWarranty() {
        JsonNode report = report(1, "time", i -> TODAY, i -> 60);

        assertThat(reasons(report)).contains("claim, if its warranty still runs");
        assertThat(claims()).containsExactly("b");
    }

    @Test
    void aPackThatCanBeClaimedIsLikelyToBe() {
        JsonNode warranty =
                report(11, "cycle", i -> 1 + 100 * i, i -> 100 - 3.2 * i).get("warranty");

        assertThat(warranty.get("claimable").asBoolean()).isTrue();
        assertThat(warranty.get("claimProbability").asDouble()).isGreaterThan(0.95);
    }

    @Test
    void aWarrantysEndIsCalledAGuessWithoutAnAge() {
        assertThat(reasons(report(10, "time", i -> daysAgo(150 * (9 - i)), i -> 100 - 4 * i)))
                .contains("claim before", "a guess until its inServiceSince is set");
    }

    @Test
    void datesThatHavePassedSinceTheLastDataAreNamed() {
        pack("lapsed", "pack", daysAgo(2000), 4, fadingTo(65));
        pack("forgotten", "pack", daysAgo(9000), 4, fadingTo(87));

        assertThat(reasons(row("lapsed"))).contains("claim before", "That date has passed");
        assertThat(reasons(row("forgotten"))).contains("its life will have ended around");
    }

    @Test
    void dataFromTheFutureIsNamed() {
        assertThat(reasons(report(1, "time", i -> daysAgo(-900), i -> 90))).contains("which is still to come");
    }

    @Test
    void theRowSaysWhenItsCapacityIsInDoubtUntilASecondReadingAgrees() {
        IntToDoubleFunction drop = i -> i < 7 ? 100 - 0.5 * i : 60;
        report(8, "time", i -> daysAgo(30 * (8 - i)), drop);
        assertThat(reasons(row("b"))).contains("another check-up will settle it");

        JsonNode report = report(9, "time", i -> daysAgo(30 * (8 - i)), drop);

        assertThat(reasons(report)).doesNotContain("settle");
        assertThat(report.at("/sohPercent/high").asDouble()).isLessThan(63);
    }

    @Test
    void theRowPointsAtANewPack() {
        report(11, "time", i -> daysAgo(150 * (10 - i)), i -> i < 7 ? 100 - 4 * i : 107 - i);

        assertThat(reasons(row("b"))).contains("a new pack an id of its own");
    }

    @Test
    void theRowPointsAtAWrongUnit() {
        report(1, "time", i -> TODAY, i -> 9);

        assertThat(reasons(row("b"))).contains("Check ratedCapacityAh");
    }

    private JsonNode report(int count, String axis, IntFunction<Object> place, IntToDoubleFunction sohPercent) {
        api.post(
                        "/v1/batteries/b/checkups",
                        IntStream.range(0, count)
                                .mapToObj(i -> Map.of(axis, place.apply(i), "sohPercent", sohPercent.applyAsDouble(i)))
                                .toList())
                .ok();
        return api.get("/v1/batteries/b/health").ok();
    }

    private List<String> claims() {
        return api.get("/v1/replacement-plan").ok().get("warrantyClaims").findValuesAsString("battery");
    }

    private static String reasons(JsonNode row) {
        return row.get("reasons").toString();
    }

    private static Instant daysAgo(int days) {
        return TODAY.minus(Duration.ofDays(days));
    }
}
