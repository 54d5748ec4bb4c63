package dev.packsight.fade;

import static dev.packsight.fade.MadeUpFleet.estimate;
import static dev.packsight.fade.MadeUpFleet.value;
import static dev.packsight.fade.MadeUpFleet.width;
import static dev.packsight.support.Answers.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.Catalog;
import dev.packsight.fade.law.Pace;
import dev.packsight.history.checkups.CheckupHistory;
import dev.packsight.numerics.Estimate;
import dev.packsight.support.ServiceTest;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/** Training and forecasting, as a user goes about them. */
class FadeTest extends ServiceTest {
    private static final String[] ALL = {"time", "ageDays", "equivalentFullCycles", "odometerKm", "temperatureC"};
    private static final String YEARS = "{\"at\": [{\"ageDays\": 400}, {\"ageDays\": 1100}, {\"ageDays\": 2500}]}";
    private static final String SOH = "/points/1/sohPercent";
    private static final Map<String, Object> BRIEFLY = Map.of("options", Map.of("iterations", 200, "splits", false));

    @Test
    void aTrainedFleetForecastsABatteryThatItNeverSaw(
            @Autowired CheckupHistory checkups, @Autowired Fades fades, @Autowired Catalog catalog) {
        createBatteries("car", MadeUpFleet.CAR);
        MadeUpFleet.upload(api, "car", ALL);
        api.train("car", "fade", Map.of());
        JsonNode version = api.get("/v1/battery-types/car/models/fade/active").ok();
        assertThat(version.at("/diagnostics/maxRHat").asDouble()).isBetween(0.99, 1.01);
        assertThat(version.at("/diagnostics/splits")).hasSize(5);
        assertThat(version.at("/diagnostics/refits").asInt()).isEqualTo(19);
        assertThat(version.at("/diagnostics/unconvergedRefits").asInt()).isLessThan(3);
        assertThat(version.at("/evaluation/baselines"))
                .hasSize(3)
                .allSatisfy(baseline -> assertThat(
                                baseline.at("/metrics/meanErrorPercent").asDouble())
                        .isGreaterThan(version.at("/evaluation/model/metrics/meanErrorPercent")
                                .asDouble()));

        api.upload("/v1/checkups?type=car", MadeUpFleet.csv("new", 3, 0.4, 30, 1, ALL))
                .ok();
        JsonNode answer = api.post("/v1/batteries/new/fade", YEARS).ok();
        assertThat(answer.at("/model/version").asInt()).isEqualTo(1);
        assertThat(value(answer, SOH)).isCloseTo(MadeUpFleet.sohPercent(1100, 0.4, 30), within(0.8));
        assertThat(width(answer, "/points/0/sohPercent")).isLessThan(width(answer, SOH));
        assertThat(width(answer, SOH)).isLessThan(width(answer, "/points/2/sohPercent"));
        double endDays = value(answer, "/endOfLife/ageDays");
        assertThat(MadeUpFleet.sohPercent(endDays, 0.4, 30)).isCloseTo(80, within(1.5));
        assertThat(value(answer, "/endOfLife/equivalentFullCycles")).isCloseTo(0.4 * endDays, within(1.0));
        assertThat(value(answer, "/endOfLife/odometerKm")).isCloseTo(80 * endDays, within(100.0));
        assertThat(answer.at("/warranty/endsAtAgeDays").asDouble()).isCloseTo(160_000 / 80.0, within(1.0));
        assertThat(answer.at("/causes/stresses/0/stress").asString()).isEqualTo("temperature");

        api.upload("/v1/checkups?type=car&overwrite=true", MadeUpFleet.csv("new", 9, 0.4, 30, 1.5, ALL))
                .ok();
        JsonNode updated = api.post("/v1/batteries/new/fade", YEARS).ok();
        assertThat(value(updated, SOH)).isLessThan(value(answer, SOH) - 4);
        assertThat(updated.at("/warranty/claimProbability").asDouble())
                .isGreaterThan(0.9)
                .isGreaterThan(answer.at("/warranty/claimProbability").asDouble());

        FadeOutlook outlook =
                fades.outlook(catalog.battery(fleet, "new"), checkups.checkups(catalog.battery(fleet, "new")));
        double ageDays = outlook.clock().ageDays();
        assertThat(outlook.sohPercent().value())
                .isCloseTo(100 - 1.5 * (100 - MadeUpFleet.sohPercent(ageDays, 0.4, 30)), within(1.0));
        assertThat(outlook.warranty().claimProbability())
                .isEqualTo(updated.at("/warranty/claimProbability").asDouble());
        assertThat(Estimate.ofDraws(outlook.ownDaysLeft()).value() + ageDays)
                .isCloseTo(value(updated, "/endOfLife/ageDays"), within(30.0));

        JsonNode fromUseAlone = api.post("/v1/battery-types/car/fade", """
                {"at": [{"ageDays": 1000}], "scenarios": [{"name": "a", "usage": {"temperatureC": 25, "cyclesPerDay": 0.3}},
                                                          {"name": "b", "usage": {"temperatureC": -5, "cyclesPerDay": 0.3}}]}""").ok();
        assertThat(value(fromUseAlone, "/scenarios/0/points/0/sohPercent"))
                .isCloseTo(MadeUpFleet.sohPercent(1000, 0.3, 25), within(0.7));
        assertThat(codes(fromUseAlone.at("/scenarios/0"))).doesNotContain("outside-training-range");
        assertThat(codes(fromUseAlone.at("/scenarios/1"))).contains("outside-training-range");
    }

    @ParameterizedTest
    @CsvSource({
        "time, time, '\"2022-12-16\"'",
        "ageDays, ageDays, 1080",
        "cycle, cycle, 541",
        "equivalentFullCycles, equivalentFullCycles, 540",
        "odometerKm, odometerKm, 108000"
    })
    void anyOneMeasureOfALifeTrainsAndForecasts(String column, String axis, String place) {
        createBatteries("t", "{\"ratedCapacityAh\": 100}");
        for (int i = 0; i < 3; i++) {
            api.upload("/v1/checkups?type=t", MadeUpFleet.csv("b" + i, 13, 0.5, 25, 1, column))
                    .ok();
        }
        api.train("t", "fade", BRIEFLY);
        api.upload("/v1/checkups?type=t", MadeUpFleet.csv("new", 4, 0.5, 25, 1, column))
                .ok();

        JsonNode answer = api.post(
                        "/v1/batteries/new/fade?version=1", "{\"at\": [{\"%s\": %s}]}".formatted(axis, place))
                .ok();

        assertThat(value(answer, "/points/0/capacityAh")).isCloseTo(MadeUpFleet.sohPercent(1080, 0.5, 25), within(1.0));
        assertThat(answer.at("/endOfLife/" + axis).isObject()).isTrue();
        assertThat(answer.at("/endOfLife/odometerKm").isNull()).isEqualTo(!axis.equals("odometerKm"));
        assertThat(codes(answer)).contains("temperature-assumed");
    }

    @Test
    void aFitThatHasNotConvergedWaitsAndTheSameSeedGivesTheSameArtifact() {
        createBatteries("car", MadeUpFleet.CAR);
        MadeUpFleet.upload(api, "car", ALL);
        api.train("car", "fade", BRIEFLY);
        api.train("car", "fade", BRIEFLY);

        String versions = "/v1/battery-types/car/models/fade/";
        assertThat(api.get(versions + "1").ok().at("/promotion/reason").asString())
                .contains("not converged");
        assertThat(api.post("/v1/batteries/car-0/fade", "{}").ok().get("model").isNull())
                .isTrue();
        assertThat(codes(api.post("/v1/batteries/car-0/fade?version=1", "{}").ok()))
                .contains("not-converged");
        assertThat(api.get(versions + "1/artifact").text())
                .isEqualTo(api.get(versions + "2/artifact").text());
    }

    @Test
    void thePapersLawTrainedOnCellsServesTheirPack() {
        createBatteries("cell", "{\"ratedCapacityAh\": 3}");
        MadeUpFleet.upload(api, "cell", "ageDays", "equivalentFullCycles", "temperatureC");
        api.train("cell", "fade", Map.of("options", Map.of("method", "paper", "splits", false)));
        createBatteries("pack", "{\"ratedCapacityAh\": 150, \"cellType\": \"cell\"}", "p");

        JsonNode answer = api.post("/v1/batteries/p/fade", """
                {"at": [{"equivalentFullCycles": 400}], "usage": {"temperatureC": 27, "cyclesPerDay": 0.5}}""").ok();

        assertThat(answer.get("modelType").asString()).isEqualTo("cell");
        assertThat(codes(answer)).contains("cell-model", "no-checkups");
        assertThat(estimate(answer, "/points/0/capacityAh").covers(1.5 * MadeUpFleet.sohPercent(800, 0.5, 27)))
                .isTrue();
        assertThat(width(answer, "/points/0/sohPercent")).isLessThan(8);
        assertThat(api.post("/v1/batteries/p/fade?version=1", "{}")
                        .ok()
                        .at("/model/version")
                        .asInt())
                .isEqualTo(1);
        api.post("/v1/batteries/p/fade?version=2", "{}").problem(404);
    }

    @Test
    void aScenarioChangesOnlyWhatItNamesAndAnyOneCanBeTheReference() {
        createBatteries("car", MadeUpFleet.CAR);
        api.upload("/v1/checkups?type=car", MadeUpFleet.csv("own", 9, 0.56, 20, 1, ALL))
                .ok();
        String request = """
                {"reference": "%s", "scenarios": [{"name": "same", "usage": {"gridServices": [], "distanceKmPerYear": 40908}},
                 {"name": "fast", "usage": {"chargerShares": {"l3": 1}}}, {"name": "hot", "usage": {"temperatureC": 30}}]}""";

        JsonNode answer =
                api.post("/v1/batteries/own/fade", request.formatted("same")).ok();
        JsonNode turned =
                api.post("/v1/batteries/own/fade", request.formatted("hot")).ok();

        assertThat(answer.get("battery").asString()).isEqualTo("own");
        assertThat(value(answer, "/scenarios/0/endOfLife/ageDays"))
                .isCloseTo(value(answer, "/endOfLife/ageDays"), within(30.0));
        assertThat(answer.at("/scenarios/1/usage/distanceKmPerYear").asDouble()).isCloseTo(40_908, within(1.0));
        assertThat(estimate(answer, "/scenarios/1/difference/endOfLifeDays").high())
                .isNegative();
        assertThat(value(turned, "/scenarios/0/difference/endOfLifeDays"))
                .isPositive()
                .isCloseTo(-value(answer, "/scenarios/2/difference/endOfLifeDays"), within(1e-6));
        assertThat(api.post("/v1/batteries/own/fade", request.formatted("none")).problem(400))
                .contains("reference");
    }

    @Test
    void aHeldOutPastKnowsNothingOfTheLaterUse(@Autowired CheckupHistory checkups, @Autowired Catalog catalog) {
        createBatteries("car", MadeUpFleet.CAR, "p");
        api.post(
                        "/v1/batteries/p/checkups",
                        IntStream.rangeClosed(0, 9)
                                .mapToObj(i -> Map.of(
                                        "ageDays",
                                        100 * i,
                                        "equivalentFullCycles",
                                        10 * i + 90 * Math.max(0, i - 3),
                                        "temperatureC",
                                        i > 3 ? 40 : 10,
                                        "sohPercent",
                                        100 - i))
                                .toList())
                .ok();
        Battery battery = catalog.battery(fleet, "p");
        Norms norms = Norms.ofUsualCar(battery.type());

        Pace known = Biographer.write(battery, checkups.checkups(battery), norms)
                .heldOut(battery, norms)
                .pastAt()
                .apply(4)
                .life()
                .usual();

        assertThat(known.cyclesPerDay()).isCloseTo(0.1, within(1e-9));
        assertThat(known.stress().temperatureC()).isEqualTo(10);
    }

    @Test
    void tooFewCheckupsCannotTrain() {
        createBatteries("car", MadeUpFleet.CAR);
        api.upload("/v1/checkups?type=car", MadeUpFleet.csv("one", 1, 0.4, 30, 1, ALL))
                .ok();

        assertThat(api.post("/v1/battery-types/car/models/fade", "{}").problem(422))
                .contains("check-ups");
    }
}
