package dev.packsight.health.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.health.FleetTest;
import dev.packsight.health.assessment.Ending;
import dev.packsight.health.assessment.Remarks;
import dev.packsight.health.assessment.Status;
import dev.packsight.health.assessment.TimeLeft;
import dev.packsight.health.assessment.Verdict;
import dev.packsight.health.summaries.Summaries;
import dev.packsight.health.summaries.Summary;
import dev.packsight.numerics.Estimate;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ReplacementPlanTest extends FleetTest {

    @Test
    void packsFallDueWhenTheirCurvesSayAndCostTheirPrice() {
        createBatteries("pack", PACK, "empty");
        pack("dead", 4, fadingTo(70));
        pack("good", 4, fadingTo(97));
        for (int i = 0; i < 4; i++) {
            // They reach 80% in about nine months.
            pack("soon-" + i, 4, fadingTo(81.7));
        }

        JsonNode plan =
                api.get("/v1/replacement-plan?packPrice=9000&quarters=12").ok();

        assertThat(plan.get("batteries").asInt()).isEqualTo(6);
        assertThat(plan.get("unplanned").asInt()).isEqualTo(1);
        assertThat(plan.at("/overdue/packs/value").asInt()).isEqualTo(1);
        assertThat(plan.get("quarters")).hasSize(12);
        assertThat(plan.at("/quarters/0/packs/value").asInt()).isZero();
        assertThat(plan.at("/quarters/7/cumulative/packs/value").asInt()).isEqualTo(5);
        assertThat(plan.at("/total/cost/value").asDouble()).isEqualTo(45_000);
        assertThat(plan.get("quarters")
                                .valueStream()
                                .mapToDouble(
                                        quarter -> quarter.get("expectedPacks").asDouble())
                                .sum()
                        + plan.at("/overdue/expectedPacks").asDouble())
                .isCloseTo(plan.at("/total/expectedPacks").asDouble(), within(1e-9));
        assertThat(plan.get("warnings").findValuesAsString("code")).contains("unplanned", "untrained-prior");
    }

    @Test
    void onlyPacksThatWillFailWhileCoveredAreClaims() {
        createBatteries("pack", "{\"ratedCapacityAh\": 100, \"warranty\": {\"years\": 8, \"sohPercent\": 75}}");
        pack("now", 4, fadingTo(72));
        pack("later", 3, fadingTo(78));
        pack("sound", 4, fadingTo(95));
        pack("expired", 9, fadingTo(78));

        JsonNode claims = api.get("/v1/replacement-plan").ok().get("warrantyClaims");

        assertThat(claims.findValuesAsString("battery")).containsExactly("now", "later");
        assertThat(claims.findValuesAsString("claimable")).containsExactly("true", "false");
    }

    @Test
    void aPackThatWasSoundLongAgoIsDueATestAndNotOverdue() {
        createBatteries("pack", PACK);
        pack("old", "pack", TODAY.minus(Duration.ofDays(12 * 365)), 4, years -> 100 - 3 * years);

        JsonNode plan = api.get("/v1/replacement-plan").ok();

        assertThat(row("old").get("status").asString()).isEqualTo("ok");
        assertThat(plan.at("/overdue/expectedPacks").asDouble()).isZero();
        assertThat(plan.at("/quarters/0/likelyPacks/0/battery").asString()).isEqualTo("old");
        assertThat(plan.at("/quarters/0/likelyPacks/0/unconfirmed").asBoolean()).isTrue();
    }

    @Test
    void quartersAreThoseOfTheCalendarAndBadParametersAreNamed() {
        JsonNode plan =
                api.get("/v1/replacement-plan?from=2023-11-15&quarters=2").ok();

        assertThat(plan.get("quarters").findValuesAsString("quarter")).containsExactly("2023-Q4", "2024-Q1");
        assertThat(plan.get("quarters").findValuesAsString("end"))
                .containsExactly("2024-01-01T00:00:00Z", "2024-04-01T00:00:00Z");
        assertThat(api.get("/v1/replacement-plan?quarters=0").problem(400)).contains("quarters");
        assertThat(api.get("/v1/replacement-plan?packPrice=NaN").problem(400)).contains("packPrice");
    }

    @Test
    void doubtThatPacksShareWidensTheCountAndTheirOwnAveragesOut() {
        double[] days = IntStream.range(0, Ending.DRAWS)
                .mapToDouble(draw -> draw % 2 == 0 ? 10 : 1000)
                .toArray();
        Planner shared = new Planner(TODAY, TODAY, 1, null);
        Planner own = new Planner(TODAY, TODAY, 1, null);
        Random random = new Random(1);
        for (int pack = 0; pack < 100; pack++) {
            Summary summary = new Summary(
                    "p" + pack,
                    "t",
                    List.of(),
                    new Verdict(Status.WATCH, 0, Remarks.none()),
                    100,
                    null,
                    null,
                    null,
                    null,
                    null,
                    new TimeLeft("fade", TODAY.minus(Duration.ofDays(20)), null, null),
                    null,
                    null);
            shared.add(new Summaries.Forecast(summary, days));
            own.add(new Summaries.Forecast(
                    summary,
                    Arrays.stream(days).map(day -> days[random.nextInt(2)]).toArray()));
        }

        Estimate together = shared.plan(List.of()).overdue().packs();
        Estimate apart = own.plan(List.of()).overdue().packs();

        assertThat(together.high() - together.low()).isEqualTo(100);
        // Binomial(100, 1/2) has its 5th and 95th percentiles at 42 and 58.
        assertThat(apart.low()).isCloseTo(42, within(1.0));
        assertThat(apart.high()).isCloseTo(58, within(1.0));
    }

    @Test
    void intervalsOfCountsHoldAboutNineInTen() {
        double held = 0;
        for (int mean = 2; mean <= 21; mean++) {
            var poisson = new PoissonDistribution(mean);
            Estimate interval = CountInterval.of(IntStream.range(0, 400)
                    .mapToDouble(i -> poisson.inverseCumulativeProbability((i + 0.5) / 400))
                    .toArray());
            held += poisson.cumulativeProbability((int) interval.low() - 1, (int) interval.high()) / 20;
        }

        assertThat(held).isCloseTo(0.9, within(0.01));
    }
}
