package dev.packsight.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.simulation.SimulatedCar;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceTest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The ranking and the plan of docs/health.md, on simulated fleets that are cut off at a past date. */
class FleetHealthEvaluation extends ServiceTest {
    private static final Instant CUT_OFF = Instant.parse("2024-01-01T00:00:00Z");

    /** The method was designed on the seeds below this one. */
    private static final int FIRST_SEED = 301;

    @Test
    void withNothingTrained() {
        evaluate(false, Integer.getInteger("fleets", 40), 300);
    }

    @Test
    void withFadeTrained() {
        evaluate(true, Integer.getInteger("fleets", 10), 300);
    }

    /** The first ten must end first, and the plan must cover nine quarters in ten. */
    private void evaluate(boolean trained, int fleets, int cars) {
        List<Integer> hits = new ArrayList<>();
        int hitsByHealth = 0;
        int covered = 0;
        double datesCovered = 0;
        double expected = 0;
        long ended = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + fleets; seed++) {
            Api own = newFleet(fleet + "-" + seed);
            PastFleet past = PastFleet.of(seed, cars, CUT_OFF);
            past.upload(own);
            if (trained) {
                own.train(PastFleet.TYPE, "fade", Map.of("options", Map.of("splits", false)));
                own.get("/v1/battery-types/" + PastFleet.TYPE + "/models/fade/active")
                        .ok();
            }
            List<JsonNode> rows = PastFleet.settledTable(own);
            datesCovered += shareOfDatesCovered(past, rows) / fleets;
            hits.add(amongFirstTen(past, rows.stream()));
            hitsByHealth += amongFirstTen(
                    past,
                    rows.stream()
                            .sorted(Comparator.comparingDouble(
                                    row -> row.at("/sohPercent/value").asDouble())));
            for (JsonNode quarter :
                    own.get("/v1/replacement-plan?from=" + CUT_OFF).ok().get("quarters")) {
                long truth = past.endingBetween(
                        Instant.parse(quarter.get("start").asString()),
                        Instant.parse(quarter.get("end").asString()));
                covered += quarter.at("/packs/low").asInt() <= truth
                                && truth <= quarter.at("/packs/high").asInt()
                        ? 1
                        : 0;
                expected += quarter.get("expectedPacks").asDouble();
                ended += truth;
            }
            System.out.println(seed + ": " + hits + ", " + covered + " quarters covered, " + Math.round(expected)
                    + " ends expected for " + ended);
        }
        double meanHits = hits.stream().mapToInt(Integer::intValue).average().orElseThrow();
        double coverage = covered / (8.0 * fleets);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d of %d cars | %.1f %s | %.1f | %.1f%% | %.0f against %d | %.0f%% |%n",
                trained ? "fade trained" : "nothing trained",
                fleets,
                cars,
                meanHits,
                hits,
                (double) hitsByHealth / fleets,
                100 * coverage,
                expected,
                ended,
                100 * datesCovered);
        assertThat(meanHits).isGreaterThanOrEqualTo(8);
        assertThat(coverage).isBetween(0.85, 0.95);
        assertThat(expected).isCloseTo(ended, within(0.1 * ended));
    }

    private static double shareOfDatesCovered(PastFleet past, List<JsonNode> rows) {
        Map<String, Instant> ends =
                past.cars().stream().collect(Collectors.toMap(SimulatedCar::id, SimulatedCar::trueEndOfLife));
        long covered = rows.stream()
                .filter(row -> {
                    Instant end = ends.get(row.get("battery").asString());
                    JsonNode low = row.at("/endOfLife/time/low");
                    JsonNode high = row.at("/endOfLife/time/high");
                    return low.isString()
                            && Instant.parse(low.asString()).isBefore(end)
                            && (!high.isString()
                                    || Instant.parse(high.asString()).isAfter(end));
                })
                .count();
        return (double) covered / rows.size();
    }

    private static int amongFirstTen(PastFleet past, Stream<JsonNode> rows) {
        Set<String> first =
                past.inService().stream().limit(10).map(SimulatedCar::id).collect(Collectors.toSet());
        return (int) rows.limit(10)
                .filter(row -> first.contains(row.get("battery").asString()))
                .count();
    }
}
