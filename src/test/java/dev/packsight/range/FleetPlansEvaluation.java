package dev.packsight.range;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.ServiceTest;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * Five real fleet vehicles, through HTTP and forward in time. A model is trained on what precedes the last third of a
 * vehicle's trips. Each later trip is asked as one leg, and each later run between charges with no plan, once all that
 * precedes it is uploaded.
 */
class FleetPlansEvaluation extends ServiceTest {
    private final Scores plans = new Scores();
    private final Scores recentUse = new Scores();
    private final Scores runs = new Scores();
    private final Scores constantRate = new Scores();
    private double leastCoveragePercent = 100;

    private interface Feed {
        void upload(ScutLog log, int from, int to);
    }

    @Test
    void fromFullTelemetry() throws IOException {
        evaluate((log, from, to) -> log.upload(api, from, to), true);

        assertThat(plans.size()).isEqualTo(329);
        assertThat(plans.errorPercent()).isLessThanOrEqualTo(11.1).isLessThan(recentUse.errorPercent());
        assertThat(plans.biasPercent()).isBetween(-3.0, 3.0);
        assertThat(plans.coveragePercent()).isBetween(85.0, 95.0);
        assertThat(leastCoveragePercent).isGreaterThanOrEqualTo(75);
        assertThat(runs.errorPercent()).isLessThanOrEqualTo(constantRate.errorPercent());
        assertThat(runs.coveragePercent()).isGreaterThanOrEqualTo(85);
        assertThat(runs.width()).isLessThanOrEqualTo(1.5);
    }

    @Test
    void fromPolls() throws IOException {
        evaluate((log, from, to) -> log.uploadPolls(api, from, to), true);

        assertThat(plans.errorPercent()).isLessThan(13);
        // Polls cannot tell what standing used, so it is put down to driving, which errs on the safe side.
        assertThat(plans.biasPercent()).isBetween(-8.0, 3.0);
        assertThat(plans.coveragePercent()).isGreaterThanOrEqualTo(85);
        assertThat(runs.coveragePercent()).isGreaterThanOrEqualTo(85);
    }

    @Test
    void untrained() throws IOException {
        evaluate((log, from, to) -> log.upload(api, from, to), false);

        assertThat(plans.biasPercent()).isBetween(-5.0, 5.0);
        assertThat(plans.coveragePercent()).isGreaterThanOrEqualTo(85);
    }

    private void evaluate(Feed feed, boolean trained) throws IOException {
        for (int number : ScutLog.NUMBERS) {
            ScutLog log = ScutLog.of(number);
            log.create(api);
            List<ScutLog.Part> trips = log.trips();
            int first = trips.get(2 * trips.size() / 3).from();
            feed.upload(log, 0, first);
            if (trained) {
                api.train(log.id(), "range", "{}");
                System.out.println(api.get("/v1/battery-types/" + log.id() + "/models/range/1")
                        .ok()
                        .at("/evaluation/model/metrics"));
            } else {
                log.describe(api);
            }
            score(log, feed, first);
        }
        plans.print("one leg, all vehicles");
        recentUse.print("points per km over the last 20 trips");
        runs.print("no plan, the cars");
        constantRate.print("km per point over the earlier runs");
    }

    private void score(ScutLog log, Feed feed, int first) {
        List<ScutLog.Part> trips = log.trips();
        List<ScutLog.Part> allRuns = log.runs();
        List<ScutLog.Part> asked = Stream.concat(trips.stream(), allRuns.stream())
                .filter(part -> part.from() >= first)
                .sorted(Comparator.comparingInt(ScutLog.Part::from))
                .toList();
        Scores ownPlans = new Scores();
        Scores ownRuns = new Scores();
        int uploaded = first;
        for (ScutLog.Part part : asked) {
            feed.upload(log, uploaded, part.from());
            uploaded = part.from();
            double soc = part.first().socPercent();
            int rank = trips.indexOf(part);
            if (rank >= 0) {
                Map<String, Double> leg = Map.of("distanceKm", part.km(), "durationS", part.durationS());
                ownPlans.addFall(
                        soc,
                        part.fall(),
                        ask(log, Map.of("socPercent", soc, "legs", List.of(leg)))
                                .get("arrivalSocPercent"));
                recentUse.add(part.fall(), part.km() * percentPerKm(trips.subList(rank - 20, rank)));
            } else if (log.number() != 8) {
                ownRuns.add(
                        part.km(),
                        ask(
                                        log,
                                        Map.of(
                                                "socPercent",
                                                soc,
                                                "reservePercent",
                                                part.last().socPercent()))
                                .get("remainingRangeKm"));
                constantRate.add(part.km(), part.fall() / percentPerKm(allRuns.subList(0, allRuns.indexOf(part))));
            }
        }
        ownPlans.print("one leg, vehicle " + log.number());
        if (ownRuns.size() > 0) {
            ownRuns.print("no plan, vehicle " + log.number());
        }
        leastCoveragePercent = Math.min(leastCoveragePercent, ownPlans.coveragePercent());
        plans.addAll(ownPlans);
        runs.addAll(ownRuns);
    }

    private JsonNode ask(ScutLog log, Map<String, Object> plan) {
        return api.post("/v1/batteries/" + log.id() + "/range", plan).ok();
    }

    private static double percentPerKm(List<ScutLog.Part> parts) {
        return parts.stream().mapToDouble(ScutLog.Part::fall).sum()
                / parts.stream().mapToDouble(ScutLog.Part::km).sum();
    }
}
