package dev.packsight.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class WarrantyAdviceTest extends FleetTest {

    private static final String COVERED = """
            {"ratedCapacityAh": 100, "warranty": {"years": 8, "distanceKm": 160000, "sohPercent": 75}}""";

    @Test
    void aPackJustBeforeItsClaimIsNotToBePaidFor() {
        createBatteries("pack", COVERED);
        pack("p", 3, years -> 100 - 7.8 * years);

        JsonNode row = row("p");

        assertThat(row.at("/warranty/advice").asString()).isEqualTo("wait");
        assertThat(row.at("/warranty/warrantedPercent").asDouble()).isEqualTo(75);
        assertThat(Instant.parse(row.at("/warranty/reachesWarrantedAt").asString()))
                .isBetween(TODAY, TODAY.plus(Duration.ofDays(150)));
        assertThat(row.get("reasons").toString()).contains("Wait for the warranty", "warranted capacity of 75%");
    }

    @Test
    void aWarrantyThatEndedSinceTheLastDataIsNoClaim() {
        createBatteries("pack", COVERED);
        pack("p", "pack", TODAY.minus(Duration.ofDays(6 * 365)), 4, fadingTo(70));

        JsonNode plan = api.get("/v1/replacement-plan").ok();

        assertThat(row("p").at("/warranty/advice").asString()).isEqualTo("ended");
        assertThat(plan.get("warrantyClaims")).isEmpty();
        assertThat(plan.get("warranted").asInt()).isZero();
    }

    @Test
    void theEndByDistanceFollowsThePresentMileage() {
        createBatteries("pack", COVERED, "p");
        // 10,000 km a year for three years, and then 50,000 for one.
        api.post(
                        "/v1/batteries/p/checkups",
                        IntStream.rangeClosed(0, 16)
                                .mapToObj(quarter -> Map.of(
                                        "ageDays",
                                        quarter * 365.25 / 4,
                                        "odometerKm",
                                        2500 * quarter + 10_000 * Math.max(0, quarter - 12),
                                        "sohPercent",
                                        100 - quarter / 2.0))
                                .toList())
                .ok();

        JsonNode fade = api.post("/v1/batteries/p/fade", "{}").ok();

        assertThat(fade.at("/usage/distanceKmPerYear").asDouble()).isCloseTo(50_000, within(1.0));
        assertThat(fade.at("/warranty/endsAtAgeDays").asDouble())
                .isCloseTo((4 + 80_000 / 50_000.0) * 365.25, within(1.0));
    }
}
